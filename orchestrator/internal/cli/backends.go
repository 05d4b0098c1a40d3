package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/netns"
	"ndnlab/orchestrator/internal/backend/sim"
	"ndnlab/orchestrator/internal/backend/wiring"
	"ndnlab/orchestrator/internal/backend/worker"
)

const (
	backendAuto   = "auto"
	backendNetns  = "netns"
	backendDocker = "docker"
	backendSwarm  = "swarm"
	backendSim    = "sim"

	agentsPerCore = "per-core"
	agentsPerNode = "per-node"
)

// backendFlags choose where runs happen.
type backendFlags struct {
	name, agents, shaper string
	containers           containerFlags
}

func (f *backendFlags) register(cmd *cobra.Command) {
	choiceFlag(cmd, &f.name, "backend", "where to run; auto is netns, or sim where namespaces are unavailable",
		backendAuto, backendNetns, backendDocker, backendSwarm, backendSim)
	choiceFlag(cmd, &f.agents, "agents", "a process per core, or one per node", agentsPerCore, agentsPerNode)
	choiceFlag(cmd, &f.shaper, "shaper", "what delays packets; auto is netem where the kernel has it", wiring.Auto, wiring.Netem, wiring.DelayLine)
}

// resolve replaces auto by a backend, and says so if that is not emulation.
func (f *backendFlags) resolve(notices io.Writer) {
	if f.name != backendAuto {
		return
	}
	f.name = backendNetns
	if _, err := netns.Probe(); err != nil {
		f.name = backendSim
		fmt.Fprintf(notices, "notice: running on sim, in virtual time, because this host cannot emulate a network: %v\n", err)
	}
}

func (f *backendFlags) netnsOptions() netns.Options {
	return netns.Options{PerNode: f.agents == agentsPerNode, Shaper: f.shaper}
}

// check refuses a plan that the backend could not run on this host.
func (f *backendFlags) check(plan *pb.Plan) error {
	switch f.name {
	case backendSim:
		return sim.Check(plan)
	case backendNetns:
		return cmp.Or(sim.CheckElsewhere(plan), netns.Check(plan, f.netnsOptions()))
	case backendDocker, backendSwarm:
		return cmp.Or(sim.CheckElsewhere(plan), worker.Check(plan))
	}
	return nil
}

func (f *backendFlags) open(ctx context.Context, registry *policies.Registry, runs int) (backend.Backend, error) {
	switch f.name {
	case backendSim:
		return sim.New(registry), nil
	case backendNetns:
		return netns.New(f.netnsOptions())
	case backendDocker:
		return f.openDocker(ctx)
	case backendSwarm:
		return f.openSwarm(ctx, runs)
	}
	return nil, errors.ErrUnsupported
}
