// Package docker owns the backend that gives each node a container.
//
// The containers have no Docker network. A short-lived worker, which is handed their
// namespaces and nothing else of the host, wires them as the netns backend would.
// Control goes over each container's standard input and output, so the orchestrator
// needs only the engine's API.
package docker

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/moby/moby/api/types/container"
	"github.com/moby/moby/api/types/mount"

	"ndnlab/internal/child"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/docker/engine"
	"ndnlab/orchestrator/internal/backend/docker/image"
	"ndnlab/orchestrator/internal/backend/emulation"
	"ndnlab/orchestrator/internal/backend/wiring"
	"ndnlab/orchestrator/internal/backend/worker"
)

// nodeLabel gives the name of a container's node.
const nodeLabel = "ndnlab.node"

const startTimeout = time.Minute // for one container

// Options are the user's choices.
type Options struct {
	Shaper string  // auto (or empty), netem or delay-line
	Image  string  // empty for one made from the running binary
	CPUs   float64 // for each node; 0 is no limit
	Memory int64   // bytes for each node; 0 is no limit
}

type containers struct {
	options Options
	engine  *engine.Engine
	image   string
	machine *rpc.Machine
	netem   bool
}

// Probe says why the backend cannot be used, and how to mend that.
func Probe(ctx context.Context) error {
	e, err := engine.Connect(ctx, "")
	if err != nil {
		return err
	}
	return e.Close()
}

// New removes what dead runs left, gives the engine the image, and tries a link there.
func New(ctx context.Context, options Options) (backend.Backend, error) {
	e, err := engine.Connect(ctx, "")
	if err != nil {
		return nil, err
	}
	b := &containers{options: options, engine: e}
	if err := b.prepare(ctx); err != nil {
		return nil, errors.Join(err, e.Close())
	}
	return b, nil
}

func (b *containers) prepare(ctx context.Context) (err error) {
	if err := b.checkLimits(); err != nil {
		return err
	}
	if err := b.engine.Reap(ctx); err != nil {
		return err
	}
	chosen, err := image.Choose(b.options.Image)
	if err != nil {
		return err
	}
	if _, err := chosen.Load(ctx, b.engine); err != nil {
		return err
	}
	b.image = chosen.Name

	run := engine.NewRun()
	err = b.withWorker(ctx, run, nil, func(w *worker.Worker) (err error) {
		b.machine, err = w.Describe(ctx)
		return err
	})
	if err = errors.Join(err, b.engine.Remove(ctx, run)); err != nil {
		return err
	}
	b.netem, err = wiring.ChooseShaper(b.options.Shaper, b.machine.GetNetem())
	return err
}

// checkLimits also refuses limits that the engine would drop with only a warning.
func (b *containers) checkLimits() error {
	const leastCPUs, leastMemory = 0.01, 16 << 20
	cpus, memory, system := b.options.CPUs, b.options.Memory, b.engine.System
	switch {
	case cpus != 0 && !(cpus >= leastCPUs && cpus <= float64(system.NCPU)):
		return fmt.Errorf("--cpus must be from %g to %d, the cores of %s", leastCPUs, system.NCPU, system.Name)
	case memory != 0 && memory < leastMemory:
		return fmt.Errorf("--memory must be at least %dMiB", leastMemory>>20)
	case cpus != 0 && !system.CPUCfsQuota:
		return fmt.Errorf("the engine on %s cannot limit CPU time: leave out --cpus", system.Name)
	case memory != 0 && !system.MemoryLimit:
		return fmt.Errorf("the engine on %s cannot limit memory: leave out --memory", system.Name)
	}
	return nil
}

func (b *containers) limits() container.Resources {
	return container.Resources{NanoCPUs: int64(b.options.CPUs * 1e9), Memory: b.options.Memory, MemorySwap: b.options.Memory}
}

// withWorker starts a worker, which is the only container that may enter namespaces, and calls
// use with it.
func (b *containers) withWorker(ctx context.Context, run engine.Run, mounts []mount.Mount, use func(*worker.Worker) error) error {
	c, err := b.start(ctx, run, spec{
		name: "worker", role: child.ContainerWorker, mounts: mounts,
		capabilities: []string{"NET_ADMIN", "SYS_ADMIN"},
	})
	if err != nil {
		return fmt.Errorf("starting the container that makes links: %w", err)
	}
	defer c.close()
	conn, err := child.Connect(c.conn)
	if err != nil {
		return err
	}
	greeting, cancel := context.WithTimeout(ctx, startTimeout)
	defer cancel()
	w, err := worker.Attend(greeting, "machine "+b.engine.System.Name, conn)
	if err != nil {
		return c.explain(err)
	}
	defer w.Close()
	return use(w)
}

// Capacity implements backend.Backend.
func (b *containers) Capacity(plan *pb.Plan) float64 {
	cost := time.Duration(b.machine.GetPacketCostNs())
	capacity := emulation.Capacity(plan, cost, b.machine.GetCores(), true)
	if b.options.CPUs > 0 {
		// With a core for each node, the busiest one sets the pace.
		capacity = min(capacity, b.options.CPUs*emulation.Capacity(plan, cost, float64(len(plan.GetNodes())), true))
	}
	return capacity
}

// Slots is 1: runs side by side would disturb each other's timing.
func (*containers) Slots([]*pb.Plan) int { return 1 }

// Close implements backend.Backend.
func (b *containers) Close() error { return b.engine.Close() }
