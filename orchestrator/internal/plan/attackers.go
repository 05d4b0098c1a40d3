package plan

import (
	"slices"

	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/experiment"
)

// candidates lists where attackers may be, in the order in which they are taken:
// consumers, and then selected routers that have none. The order does not depend
// on the count, so more attackers are the same ones and others.
func (d *draft) candidates(p *population) ([]int, error) {
	const consumer = pb.Role_ROLE_CONSUMER
	// The first group takes the hosts that the section would. The others draw for
	// themselves, so that they mostly stay put when another's count changes.
	stream := "attackers"
	if slices.Index(d.attackers, p) > 1 {
		stream += " " + p.Name
	}
	key, at := p.Key+".at", p.At
	if len(at) == 0 {
		key, at = "attackers.at", d.cfg.Attackers.At
	}
	if len(at) == 0 {
		nodes := d.attackOrder(stream)
		if there := d.usualAttackers(); p.Name == "" && len(there) > 0 {
			nodes = nodes[:len(there)]
		}
		return nodes, nil
	}
	nodes, err := d.choose(key, at, "router or consumer", pb.Role_ROLE_ROUTER, consumer)
	nodes = d.orderForAttack(d.sites(nodes, consumer), stream)
	hosts := slices.DeleteFunc(slices.Clone(nodes), d.isRouter)
	return append(hosts, slices.DeleteFunc(nodes, func(v int) bool { return !d.isRouter(v) })...), err
}

// usualAttackers lists the consumers at the router that the topology sets aside for attacks.
func (d *draft) usualAttackers() []int {
	if d.attackAt == "" {
		return nil
	}
	return d.sites(d.around(d.index[d.attackAt], pb.Role_ROLE_CONSUMER), pb.Role_ROLE_CONSUMER)
}

// attackOrder lists all consumers in the order in which attackers without an at take them.
func (d *draft) attackOrder(stream string) []int {
	there := d.usualAttackers()
	sorted := slices.Sorted(slices.Values(there))
	others := slices.DeleteFunc(d.with(pb.Role_ROLE_CONSUMER), func(v int) bool { return contains(sorted, v) })
	return append(d.orderForAttack(there, stream), d.orderForAttack(others, stream)...)
}

// orderForAttack reorders nodes: the last first if the topology says where attacks are, and else at random.
func (d *draft) orderForAttack(nodes []int, stream string) []int {
	if d.attackAt != "" {
		slices.Reverse(nodes)
	} else {
		d.seed.Stream("", stream).Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
	}
	return nodes
}

// isClient tells a host that has lines of its own in the trace.
func (d *draft) isClient(v int) bool {
	return d.recorded != nil && !d.isRouter(v) && d.recorded.HasClient(d.name(v))
}

// spareClients removes the trace's clients from the candidates. As attackers they
// would not replay their lines. The outcome is the same in every repeat.
func (d *draft) spareClients(p *population, candidates []int) ([]int, error) {
	clients := slices.DeleteFunc(slices.Clone(candidates), func(v int) bool { return !d.isClient(v) })
	if len(clients) == 0 {
		return candidates, nil
	}
	who := d.name(slices.Min(clients)) // the candidates are shuffled, and the message must not be
	if len(clients) > 1 {
		who += " and " + quote.Count(len(clients)-1, "other host")
	}
	if len(candidates)-len(clients) < p.count {
		key := p.Key + ".count"
		if len(p.At) > 0 {
			key = p.Key + ".at"
		}
		return nil, d.cfg.Errorf(key, "the trace has lines for %s, and an attacker does not replay them, which leaves %s for %s; "+
			"put %[4]s.at elsewhere, raise consumers.count, remove those lines, or deal all lines to the consumers with consumers.trace.client: none; "+
			"if they are the attack, move them to a file of their own under %[4]s.trace",
			who, quote.Count(len(candidates)-len(clients), "host"), quote.Count(p.count, "attacker"), p.Key)
	}
	d.notices.Note("no attacker takes the place of %s, since the trace has lines for them", who)
	return slices.DeleteFunc(candidates, d.isClient), nil
}

// available lists the candidates that attackers can have: those in no group, and then those
// of the consumers' groups, as long as each of these keeps a host.
func (d *draft) available(p *population) (free []int) {
	var grouped []int
	spared, pool := map[*population]bool{}, slices.Sorted(slices.Values(p.pool))
	for _, v := range slices.Backward(p.pool) {
		switch owner := d.owners[v]; {
		case owner == nil:
			free = append(free, v)
		case owner.attack != nil:
		case !spared[owner] && !slices.ContainsFunc(owner.hosts, func(w int) bool { return !contains(pool, w) }):
			spared[owner] = true
		default:
			spared[owner], grouped = true, append(grouped, v)
		}
	}
	slices.Reverse(free)
	slices.Reverse(grouped)
	return append(free, grouped...)
}

func (d *draft) takeAttackers(p *population) error {
	free := d.available(p)
	if p.count > len(free) {
		return d.tooFew(p, len(free))
	}
	free, err := d.spareClients(p, free)
	if err != nil {
		return err
	}
	name := d.numbered("attacker", "attacker-")
	for seat, v := range free[:p.count] {
		if d.isRouter(v) {
			if v = d.attach(v, name(), pb.Role_ROLE_ATTACKER); d.isClient(v) {
				return d.cfg.Errorf("consumers.trace", "its client %q is the name of an attacker, and attackers do not replay the trace; "+
					"rename the client, or move its lines to a file of their own under %s.trace", d.name(v), p.Key)
			}
		}
		if loser := d.owners[v]; loser != nil {
			loser.hosts = slices.DeleteFunc(loser.hosts, func(w int) bool { return w == v })
			d.notices.Note("attackers take the place of hosts in %s, since too few consumers are in no group", loser.String())
		}
		d.plan.Nodes[v].Role, d.plan.Nodes[v].Seat = pb.Role_ROLE_ATTACKER, uint32(seat)
		d.owners[v], p.hosts = p, append(p.hosts, v)
	}
	if len(d.with(pb.Role_ROLE_CONSUMER)) == 0 && len(d.cfg.External) == 0 {
		return d.cfg.Errorf(p.Key+".count", "with %s no consumer is left to measure; lower it or raise consumers.count",
			quote.Count(len(d.with(pb.Role_ROLE_ATTACKER)), "attacker"))
	}
	return nil
}

// attackersOf lists the hosts that make one kind of attack.
func (d *draft) attackersOf(kind string) []int {
	return d.where(func(v int) bool {
		p := d.owners[v]
		return p != nil && p.attack != nil && p.attack.Kind == kind && p.attack.Trace.File == ""
	})
}

// attachHelpers adds the accomplices and colluders that the attacks need.
func (d *draft) attachHelpers() {
	producers := d.with(pb.Role_ROLE_PRODUCER)
	if poisoners := d.attackersOf(experiment.LocalPoisoning); len(poisoners) > 0 {
		// A host with several links sends its Interests up the tree.
		tree := d.network(nil).Towards(producers[0])
		for _, v := range poisoners {
			accomplice := d.attach(d.router(tree.Parent[v]), d.name(v)+"-accomplice", pb.Role_ROLE_ACCOMPLICE)
			d.plan.Nodes[accomplice].Partner = uint32(v)
		}
	}
	if len(d.attackersOf(experiment.Colluding)) > 0 {
		// Beside the producers, useless content crosses the same caches as the real.
		name := d.numbered("colluder", "colluder-")
		for k := range d.cfg.Attackers.Colluders {
			colluder := d.attach(d.router(producers[k%len(producers)]), name(), pb.Role_ROLE_COLLUDER)
			d.plan.Nodes[colluder].Index = uint32(k)
		}
	}
}
