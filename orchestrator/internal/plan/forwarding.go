package plan

import (
	"cmp"
	"fmt"
	"slices"

	"ndnlab/internal/core/policies"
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
		if d.traitsOf(n, policies.Strategy).Passive && !d.plan.Forwarding.Multipath {
			n.Strategy = nil
		}
		if d.traitsOf(n, policies.Guard).Passive {
			n.Guard = nil
		}
	}
	return nil
}

func (d *draft) override(key string, routers []int, o experiment.ForwardingOverride) (err error) {
	var program *pb.Software
	if o.Software != nil {
		if program, err = d.builder.program(*o.Software); err != nil {
			return d.cfg.Errorf(key+".software", "%w", err)
		}
	}
	strategy, guard := o.Strategy.Planned(), o.Guard.Planned()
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
