package plan

import (
	"cmp"
	"fmt"
	"slices"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/core/policies/strategy"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/experiment"
)

func (d *draft) setForwarding() error {
	f := d.cfg.Forwarding
	d.plan.Forwarding = &pb.Forwarding{
		NfdAggregation: f.Aggregation == experiment.NFD, PitLimit: uint32(f.PITLimit), FaceCheck: f.FaceCheck,
		Multipath: f.Routes == experiment.Multipath,
	}
	routers := d.with(pb.Role_ROLE_ROUTER)
	if err := d.override("forwarding", routers, experiment.ForwardingOverride{Strategy: &f.Strategy, Guard: &f.Guard, Software: &f.Software}); err != nil {
		return err
	}
	for i, o := range f.Overrides {
		key := fmt.Sprintf("forwarding.overrides.%d", i)
		chosen, err := d.overridden(key, o.At)
		if err == nil {
			err = d.override(key, chosen, o)
		}
		if err != nil {
			return err
		}
	}
	// A router without these takes a shorter way through the forwarder, to the same effect.
	for _, v := range routers {
		n := d.plan.Nodes[v]
		if n.Strategy.Name == strategy.BestRoute && !d.plan.Forwarding.Multipath {
			n.Strategy = nil
		}
		if n.Guard.Name == experiment.NoGuard {
			n.Guard = nil
		}
	}
	return nil
}

func (d *draft) override(key string, routers []int, o experiment.ForwardingOverride) (err error) {
	var program *pb.Software
	if o.Software != nil {
		if program, err = d.program(key+".software", *o.Software); err != nil {
			return err
		}
	}
	strategy, guard := plannedPolicy(o.Strategy), plannedPolicy(o.Guard)
	for _, v := range routers {
		n := d.plan.Nodes[v]
		n.Strategy, n.Guard = cmp.Or(strategy, n.Strategy), cmp.Or(guard, n.Guard)
		if o.Forge != nil {
			n.Forge = float64(*o.Forge)
		}
		if o.Software != nil {
			n.Software = program
		}
	}
	return nil
}

func (d *draft) hasGuard() bool {
	return slices.ContainsFunc(d.plan.Nodes, func(n *pb.Node) bool { return n.Guard != nil })
}

// needsOrigins reports whether any router's policy asks which host an Interest came from.
func (d *draft) needsOrigins(registry *policies.Registry) bool {
	asks := func(kind policies.Kind, of func(*pb.Node) *pb.Policy) bool {
		return slices.ContainsFunc(distinct(d.plan.Nodes, of), func(p *pb.Policy) bool { return registry.AsksForOrigins(kind, p) })
	}
	return slices.ContainsFunc(distinct(d.plan.Nodes, (*pb.Node).GetCache), registry.NeedsOrigins) ||
		asks(policies.Strategy, (*pb.Node).GetStrategy) || asks(policies.Guard, (*pb.Node).GetGuard)
}
