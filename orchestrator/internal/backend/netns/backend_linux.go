package netns

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/emulation"
	"ndnlab/orchestrator/internal/backend/site"
	"ndnlab/orchestrator/internal/backend/wiring"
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
	netem, err := wiring.ChooseShaper(options.Shaper, host.Netem)
	if err != nil {
		return nil, err
	}
	return &namespaces{options: options, netem: netem, packetCost: host.PacketCost}, nil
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
	agents, sockets, opened, err := connect(teams, job.Files)
	defer closeAll(opened)
	if err != nil {
		return outcome, err
	}
	shaping := emulation.NewShaping(job.Plan, job.TimeScale, b.netem)
	w, err := build(ctx, order{Teams: teams, Files: job.Files}, job.Plan, shaping, sockets)
	if err != nil {
		return outcome, err
	}
	built := time.Since(began)

	outcome, err = emulation.Run(ctx, job, shaping, agents)
	ended := time.Now()
	w.stop()
	outcome.Setup += built
	outcome.Teardown += time.Since(ended)
	return outcome, err
}

// absolute keeps a path meaningful to programs that run in other folders.
func absolute(path string) (string, error) {
	if path == "" {
		return "", nil
	}
	return filepath.Abs(path)
}

// connect returns a connection for each team, and the sockets for their agents.
func connect(teams [][]int, files string) (agents []emulation.Agent, sockets []*os.File, opened []io.Closer, err error) {
	for i, team := range teams {
		ours, theirs, err := site.SocketPair()
		if err != nil {
			return nil, nil, opened, err
		}
		opened = append(opened, ours, theirs)
		conn, err := emulation.Connect(ours)
		if err != nil {
			return nil, nil, opened, err
		}
		opened, sockets = append(opened, conn), append(sockets, theirs)
		agents = append(agents, emulation.Agent{Name: fmt.Sprint("agent ", i+1), Conn: conn, Nodes: team, Files: files})
	}
	return agents, sockets, opened, nil
}

func closeAll[T io.Closer](files []T) {
	for _, file := range files {
		_ = file.Close()
	}
}

// Capacity implements backend.Backend.
func (b *namespaces) Capacity(plan *pb.Plan) float64 {
	return emulation.Capacity(plan, b.packetCost, runtime.GOMAXPROCS(0), b.options.PerNode)
}

// Slots is 1: runs side by side would disturb each other's timing.
func (*namespaces) Slots([]*pb.Plan) int { return 1 }

// Close has nothing to do: runs share nothing.
func (*namespaces) Close() error { return nil }
