package docker

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/moby/moby/api/types/mount"
	"golang.org/x/sync/errgroup"

	"ndnlab/internal/child"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/docker/engine"
	"ndnlab/orchestrator/internal/backend/emulation"
	"ndnlab/orchestrator/internal/backend/worker"
)

// Run implements backend.Backend.
func (b *containers) Run(ctx context.Context, job backend.Job) (outcome backend.Outcome, err error) {
	if err := worker.Check(job.Plan); err != nil {
		return outcome, err
	}
	began, run := time.Now(), engine.NewRun()
	nodes := make([]*runningContainer, len(job.Plan.GetNodes()))
	defer func() {
		ended := time.Now()
		for _, node := range nodes {
			if node != nil {
				node.close()
			}
		}
		err = errors.Join(err, b.engine.Remove(ctx, run))
		outcome.Teardown += time.Since(ended)
	}()

	if err := b.startNodes(ctx, run, job, nodes); err != nil {
		return outcome, err
	}
	shaping := emulation.NewShaping(job.Plan, job.TimeScale, b.netem)
	offset, err := b.wire(ctx, run, &rpc.WireRequest{Plan: job.Plan, Shaping: shaping}, nodes)
	if err != nil {
		return outcome, err
	}
	var agents []emulation.Agent
	for i, node := range nodes {
		conn, err := child.Connect(node.conn)
		if err != nil {
			return outcome, err
		}
		defer func() { _ = conn.Close() }()
		agents = append(agents, emulation.Agent{Name: fmt.Sprintf("container %s-%d", run, i), Conn: conn, Nodes: []uint32{uint32(i)}, ClockOffset: offset})
	}
	built := time.Since(began)

	outcome, err = emulation.Run(ctx, job, shaping, agents)
	outcome.Setup += built
	if err != nil {
		err = b.explain(ctx, run, began.Add(offset), nodes, err)
	}
	return outcome, err
}

func (b *containers) startNodes(ctx context.Context, run engine.Run, job backend.Job, nodes []*runningContainer) error {
	needs := capabilities(job, b.netem)
	starts, ctx := errgroup.WithContext(ctx)
	starts.SetLimit(engine.Parallel)
	for i, node := range job.Plan.GetNodes() {
		starts.Go(func() (err error) {
			if err := ctx.Err(); err != nil {
				return err
			}
			nodes[i], err = b.start(ctx, run, spec{
				name: strconv.Itoa(i), node: node.GetName(), role: child.ContainerAgent, capabilities: needs[i], limits: b.limits(),
			})
			if err != nil {
				return fmt.Errorf("starting the container of %s: %w", node.GetName(), err)
			}
			return nil
		})
	}
	return starts.Wait()
}

// capabilities lists what each node needs. Most need none.
func capabilities(job backend.Job, netem bool) [][]string {
	reshaped := make([]bool, 2*len(job.Plan.GetLinks())) // by direction
	for direction := range reshaped {
		reshaped[direction] = netem && job.Plan.Shape(direction).GetLoss() > 0 // it is added after the link check
	}
	for _, change := range job.Plan.GetChanges() {
		for direction := range change.Shapes() {
			reshaped[direction] = true
		}
	}
	needs := make([][]string, len(job.Plan.GetNodes()))
	for i, node := range job.Plan.GetNodes() {
		if slices.ContainsFunc(node.GetFaces(), func(direction uint32) bool { return reshaped[direction] }) {
			needs[i] = append(needs[i], "NET_ADMIN")
		}
		if slices.Contains(job.Capture, node.GetName()) {
			needs[i] = append(needs[i], "NET_RAW")
		}
	}
	return needs
}

// wire makes the links, and returns the engine's clock minus ours.
func (b *containers) wire(ctx context.Context, run engine.Run, request *rpc.WireRequest, nodes []*runningContainer) (offset time.Duration, err error) {
	var mounts []mount.Mount
	for i, node := range nodes {
		path := fmt.Sprint("/nodes/", i)
		request.Namespaces = append(request.Namespaces, path)
		mounts = append(mounts, mount.Mount{Type: mount.TypeBind, Source: fmt.Sprintf("/proc/%d/ns/net", node.pid), Target: path})
	}
	err = b.withWorker(ctx, run, mounts, func(w *worker.Worker) (err error) {
		if err := w.Wire(ctx, request); err != nil {
			return err
		}
		offset, err = w.ClockOffset(ctx)
		return err
	})
	return offset, err
}
