package netns

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"time"

	"ndnlab/internal/cgroup"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/emulation"
	"ndnlab/orchestrator/internal/backend/wiring"
	"ndnlab/orchestrator/internal/backend/worker"
)

type namespaces struct {
	options    Options
	netem      bool
	packetCost time.Duration
}

// New tries a real link, so its error is [Probe]'s where namespaces are unavailable.
func New(options Options) (backend.Backend, error) {
	host, err := probe()
	if err != nil {
		return nil, err
	}
	netem, err := wiring.ChooseShaper(options.Shaper, host.GetNetem())
	if err != nil {
		return nil, err
	}
	return &namespaces{options: options, netem: netem, packetCost: time.Duration(host.GetPacketCostNs())}, nil
}

// Run implements backend.Backend.
func (b *namespaces) Run(ctx context.Context, job backend.Job) (outcome backend.Outcome, err error) {
	began := time.Now()
	teams, err := hostLimits().fit(job.Plan, b.options)
	if err != nil {
		return outcome, err
	}
	if job.Files, err = absolute(job.Files); err != nil {
		return outcome, err
	}
	shaping := emulation.NewShaping(job.Plan, job.TimeScale, b.netem)
	w, part, err := build(ctx, &rpc.HostRequest{Plan: job.Plan, Shaping: shaping, Teams: teams, Files: []byte(job.Files)})
	if err != nil {
		return outcome, cmp.Or(context.Cause(ctx), err)
	}
	var agents []emulation.Agent
	for i, conn := range part.Agents {
		agents = append(agents, emulation.Agent{Name: fmt.Sprint("agent ", i+1), Conn: conn, Nodes: teams[i].GetNodes(), Files: job.Files})
	}
	built := time.Since(began)

	outcome, err = emulation.Run(ctx, job, shaping, agents)
	ended := time.Now()
	w.stop() // quicker than having the worker take the network apart
	part.Close()
	outcome.Setup += built
	outcome.Teardown += time.Since(ended)
	return outcome, err
}

// build returns once a new worker has wired the whole network.
func build(ctx context.Context, request *rpc.HostRequest) (*process, *worker.Part, error) {
	execSocket, err := listenForExec()
	if err != nil {
		return nil, nil, err
	}
	w, err := launch(ctx, execSocket)
	_ = execSocket.Close()
	if err != nil {
		return nil, nil, err
	}
	part, err := w.Host(ctx, request)
	if err != nil {
		w.stop()
		return nil, nil, err
	}
	return w, part, nil
}

// absolute keeps a path meaningful to programs that run in other folders.
func absolute(path string) (string, error) {
	if path == "" {
		return "", nil
	}
	return filepath.Abs(path)
}

// Capacity implements backend.Backend.
func (b *namespaces) Capacity(plan *pb.Plan) float64 {
	return emulation.Capacity(plan, b.packetCost, cgroup.Cores(), b.options.PerNode)
}

// Slots is 1: runs side by side would disturb each other's timing.
func (*namespaces) Slots([]*pb.Plan) int { return 1 }

// Close has nothing to do: runs share nothing.
func (*namespaces) Close() error { return nil }
