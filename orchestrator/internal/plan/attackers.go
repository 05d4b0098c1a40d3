package plan

import (
	"slices"

	"ndnlab/internal/pb"
	"ndnlab/internal/topology/graph"
	"ndnlab/orchestrator/internal/experiment"
)

// candidates lists where attackers may be, in the order in which they are taken:
// consumers, and then selected routers that have none. The order does not depend
// on the count, so more attackers are the same ones and others.
func (d *draft) candidates() ([]int, error) {
	const consumer = pb.Role_ROLE_CONSUMER
	nodes := d.with(consumer)
	if at := d.cfg.Attackers.At; len(at) > 0 {
		var err error
		if nodes, err = d.choose("attackers.at", at, "router or consumer", pb.Role_ROLE_ROUTER, consumer); err != nil {
			return nil, err
		}
	} else if d.attackAt != "" {
		if there := d.around(d.index[d.attackAt], consumer); len(there) > 0 {
			nodes = there
		}
	}
	nodes = d.sites(nodes, consumer)
	if d.attackAt != "" {
		slices.Reverse(nodes)
	} else {
		d.seed.Stream("", "attackers").Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
	}
	hosts := slices.DeleteFunc(slices.Clone(nodes), d.isRouter)
	return append(hosts, slices.DeleteFunc(nodes, func(v int) bool { return !d.isRouter(v) })...), nil
}

func (d *draft) placeAttackers() error {
	candidates, err := d.candidates()
	if err != nil {
		return err
	}
	a, consumers := d.cfg.Attackers, len(d.with(pb.Role_ROLE_CONSUMER))
	count := a.Count.Of(consumers)
	if count == 0 {
		return nil
	}
	if count > len(candidates) {
		return d.cfg.Errorf("attackers.count", "%s cannot take the place of %s; lower it, widen attackers.at or raise consumers.count",
			graph.Count(count, "attacker"), graph.Count(len(candidates), "host"))
	}
	name := d.numbered("attacker", "attacker-")
	for _, v := range candidates[:count] {
		if d.isRouter(v) {
			d.attach(v, name(), pb.Role_ROLE_ATTACKER)
		} else {
			d.plan.Nodes[v].Role = pb.Role_ROLE_ATTACKER
		}
	}
	if len(d.with(pb.Role_ROLE_CONSUMER)) == 0 && len(d.cfg.External) == 0 {
		return d.cfg.Errorf("attackers.count", "with %s no consumer is left to measure; lower it or raise consumers.count",
			graph.Count(count, "attacker"))
	}
	switch a.Kind {
	case experiment.LocalPoisoning:
		// A host with several links sends its Interests up the tree.
		tree := d.network(nil).Towards(d.with(pb.Role_ROLE_PRODUCER)[0])
		for _, v := range d.with(pb.Role_ROLE_ATTACKER) {
			accomplice := d.attach(d.router(tree.Parent[v]), d.name(v)+"-accomplice", pb.Role_ROLE_ACCOMPLICE)
			d.plan.Nodes[accomplice].Partner = uint32(v)
		}
	case experiment.Colluding:
		// Beside the producers, useless content crosses the same caches as the real.
		producers, name := d.with(pb.Role_ROLE_PRODUCER), d.numbered("colluder", "colluder-")
		for k := range a.Colluders {
			colluder := d.attach(d.router(producers[k%len(producers)]), name(), pb.Role_ROLE_COLLUDER)
			d.plan.Nodes[colluder].Index = uint32(k)
		}
	}
	return nil
}
