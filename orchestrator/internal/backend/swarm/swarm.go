// Package swarm owns the backend that runs plans on the machines of a Docker swarm.
//
// Swarm places a worker on each machine, for as long as the backend is open. A run
// is either split over all machines, with VXLAN for the links between them, or has
// one machine to itself while other runs have the others.
package swarm

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync/atomic"
	"time"

	swarmtypes "github.com/moby/moby/api/types/swarm"

	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/docker/engine"
	"ndnlab/orchestrator/internal/backend/emulation"
	"ndnlab/orchestrator/internal/backend/wiring"
)

// The ways to place runs on machines.
const (
	Auto   = "auto"   // spread a sweep of runs that each fit one machine; else split
	Split  = "split"  // each run over all machines
	Spread = "spread" // each run on one machine
)

// Options are the user's choices.
type Options struct {
	Shaper    string // auto (or empty), netem or delay-line
	PerNode   bool   // an agent process for each node, rather than for each core
	Placement string // empty is Auto
	Runs      int    // in the sweep, for Auto
	MTU       int    // of the network between the machines; 0 is Docker's 1,500

	// The machines get the image in one of three ways.
	Image    string   // they have or can pull this one
	Registry string   // the running binary's is pushed to this repository
	Engines  []string // or else it is loaded into the manager and these engines
}

func (o Options) check() error {
	const leastMTU, mostMTU = 576, 65535
	switch {
	case !slices.Contains([]string{"", Auto, Split, Spread}, o.Placement):
		return fmt.Errorf("unknown placement %q: use %s, %s or %s", o.Placement, Auto, Split, Spread)
	case o.MTU != 0 && (o.MTU < leastMTU || o.MTU > mostMTU):
		return fmt.Errorf("--mtu must be from %d to %d", leastMTU, mostMTU)
	case o.Image != "" && o.Registry != "":
		return errors.New("--registry is for the running binary's image: leave out either it or --image")
	}
	_, err := wiring.ChooseShaper(o.Shaper, true)
	return err
}

type cluster struct {
	options    Options
	manager    *engine.Engine
	run        engine.Run
	pool       *pool
	netem      bool
	deployTime atomic.Int64  // in nanoseconds; the first run adds it to its set-up time
	lastVNI    atomic.Uint32 // the kernel frees a run's numbers only some time after it
}

// Probe says why the backend cannot be used, and how to mend that.
func Probe(ctx context.Context) error {
	manager, err := connect(ctx)
	if err != nil {
		return err
	}
	return manager.Close()
}

func connect(ctx context.Context) (*engine.Engine, error) {
	e, err := engine.Connect(ctx, "")
	if err != nil {
		return nil, err
	}
	switch state := e.System.Swarm; {
	case e.Rootless():
		err = fmt.Errorf("the Docker engine on %s is rootless, so it has no overlay networks: "+
			"choose one that runs as root with DOCKER_HOST or `docker context use`", e.System.Name)
	case state.ControlAvailable:
		return e, nil
	case state.LocalNodeState == swarmtypes.LocalNodeStateLocked:
		err = fmt.Errorf("the swarm on %s is locked: run `docker swarm unlock`", e.System.Name)
	case state.LocalNodeState == swarmtypes.LocalNodeStateInactive:
		err = fmt.Errorf("the Docker engine on %s is in no swarm: run `docker swarm init` there, "+
			"and on each other machine the `docker swarm join` command that it prints", e.System.Name)
	default:
		err = fmt.Errorf("%s is not a manager of its swarm: run `export DOCKER_HOST=ssh://MANAGER`, "+
			"or `docker node promote %s` on a manager", e.System.Name, quote.Shell(e.System.Name))
	}
	return nil, errors.Join(err, e.Close())
}

// New removes what dead runs left, and starts a worker on every available machine.
func New(ctx context.Context, options Options) (backend.Backend, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	manager, err := connect(ctx)
	if err != nil {
		return nil, err
	}
	c := &cluster{options: options, manager: manager, run: engine.NewRun(), pool: newPool(nil)}
	if err := c.open(ctx); err != nil {
		return nil, errors.Join(err, c.Close())
	}
	return c, nil
}

func (c *cluster) open(ctx context.Context) error {
	if err := c.manager.Reap(ctx); err != nil {
		return err
	}
	machines, err := listMachines(ctx, c.manager)
	if err != nil {
		return err
	}
	c.pool = newPool(machines)
	image, err := c.distribute(ctx, machines)
	if err != nil {
		return err
	}
	began := time.Now()
	if err := c.deploy(ctx, image, machines); err != nil {
		return err
	}
	if err := describeMachines(ctx, machines); err != nil {
		return err
	}
	c.deployTime.Store(int64(time.Since(began)))

	// All links of all runs are shaped alike.
	c.netem = true
	for _, m := range machines {
		netem, err := wiring.ChooseShaper(c.options.Shaper, m.GetNetem())
		if err != nil {
			return fmt.Errorf("on machine %s, %w", m.name, err)
		}
		c.netem = c.netem && netem
	}
	return nil
}

// splits reports whether a run is to have all machines.
func (c *cluster) splits(plan *pb.Plan) bool {
	if placement := c.options.Placement; placement == Split || placement == Spread {
		return placement == Split
	}
	var load float64
	for _, node := range plan.GetNodes() {
		load += node.GetLoad()
	}
	return c.options.Runs <= 1 || load > c.capacity(plan, false)
}

// Capacity implements backend.Backend.
func (c *cluster) Capacity(plan *pb.Plan) float64 { return c.capacity(plan, c.splits(plan)) }

// splitShare is how much of their capacity machines keep when a run is split among them
// and its cut links are tunnels. It is measured with three engines on one machine.
const splitShare = 0.5

// capacity goes by the slowest cores and, for a run on one machine, the weakest
// machine: any of them may get the busiest node.
func (c *cluster) capacity(plan *pb.Plan, split bool) float64 {
	machines := c.pool.alive()
	if len(machines) == 0 {
		machines = c.pool.machines // the run is about to fail, and say why
	}
	var cost time.Duration
	var all float64
	fewest := machines[0].cores
	for _, m := range machines {
		cost, all, fewest = max(cost, time.Duration(m.GetPacketCostNs())), all+m.cores, min(fewest, m.cores)
	}
	cores, share := fewest, 1.0
	if split {
		cores = all
		if !c.options.PerNode { // beside a process for each node, tunnels cost little
			share = splitShare
		}
	}
	return share * emulation.Capacity(plan, cost, max(1, math.Floor(cores+1e-9)), c.options.PerNode) * min(1, cores)
}

// Slots implements backend.Backend.
func (c *cluster) Slots(plans []*pb.Plan) int {
	if slices.ContainsFunc(plans, c.splits) {
		return 1
	}
	return len(c.pool.machines)
}

// Close implements backend.Backend.
func (c *cluster) Close() error {
	for _, m := range c.pool.machines {
		if m.worker != nil {
			m.worker.Close()
		}
	}
	return errors.Join(c.manager.Remove(context.Background(), c.run), c.manager.Close())
}
