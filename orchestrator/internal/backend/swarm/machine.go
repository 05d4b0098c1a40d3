package swarm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"slices"

	swarmtypes "github.com/moby/moby/api/types/swarm"
	"github.com/moby/moby/client"

	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend/docker/engine"
	"ndnlab/orchestrator/internal/backend/worker"
)

// machine is a member of the swarm.
type machine struct {
	id, name  string
	processor string // as uname names it
	address   string // where the orchestrator finds it

	// Once its worker runs.
	*rpc.Machine
	worker  *worker.Worker
	overlay string  // the worker's address among the others
	cores   float64 // divided among the machines that share one kernel
}

// listMachines returns those that Swarm would give a worker, by name.
func listMachines(ctx context.Context, manager *engine.Engine) ([]*machine, error) {
	nodes, err := manager.NodeList(ctx, client.NodeListOptions{})
	if err != nil {
		return nil, fmt.Errorf("listing the swarm's machines: %w", err)
	}
	namesakes := map[string]int{}
	for _, node := range nodes.Items {
		namesakes[node.Description.Hostname]++
	}
	var machines []*machine
	for _, node := range nodes.Items {
		if node.Status.State != swarmtypes.NodeStateReady || node.Spec.Availability != swarmtypes.NodeAvailabilityActive ||
			node.Description.Platform.OS != "linux" {
			continue
		}
		m := &machine{id: node.ID, name: node.Description.Hostname, processor: node.Description.Platform.Architecture, address: node.Status.Addr}
		if namesakes[m.name] > 1 {
			m.name += "-" + node.ID
		}
		// A manager may see itself at no address, but always advertises one.
		if node.ManagerStatus != nil {
			if host, _, err := net.SplitHostPort(node.ManagerStatus.Addr); err == nil {
				m.address = host
			}
		}
		machines = append(machines, m)
	}
	if len(machines) == 0 {
		return nil, errors.New("no machine of the swarm is ready and active: see `docker node ls`, and run `docker node update --availability active NAME`")
	}
	slices.SortFunc(machines, func(a, b *machine) int { return cmp.Compare(a.name, b.name) })
	return machines, nil
}

// describeMachines has each worker measure its machine. It asks one at a time, because
// machines that share cores would spoil each other's measurements.
func describeMachines(ctx context.Context, machines []*machine) (err error) {
	sharers := map[string]float64{}
	for _, m := range machines {
		if m.Machine, err = m.worker.Describe(ctx); err != nil {
			return err
		}
		sharers[m.GetKernel()]++
	}
	for _, m := range machines {
		m.cores = m.GetCores() / sharers[m.GetKernel()]
	}
	return nil
}
