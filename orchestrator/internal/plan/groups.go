package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/trace"
)

// population is the hosts of one group, or those of a section that are in none.
type population struct {
	experiment.Members
	demand *experiment.Demand // of consumers
	attack *experiment.Attack // of attackers

	pool  []int // where it may take hosts, in the order of its preference
	count int   // how many it takes
	hosts []int

	planned  *pb.Group      // its behaviour; nil unless it is a group with hosts
	replay   *replay        // if it is an attack from a trace
	playback trace.Playback // how it plays that
}

func (p *population) String() string {
	if p.Name == "" {
		return "the " + p.Key + " in no group"
	}
	return "the group " + quote.Short(p.Name)
}

// takesAll tells a group that has no choice of hosts.
func (p *population) takesAll() bool {
	return p.Name != "" && len(p.At) > 0 && (p.Count == nil || p.count == len(p.pool))
}

// placeGroups gives each group its hosts. Groups without a choice go first, so that only
// a true overlap is refused. Attackers choose next, and then consumers among those left.
func (d *draft) placeGroups() error {
	d.owners = map[int]*population{}
	for _, g := range d.cfg.Demands() {
		d.consumers = append(d.consumers, &population{Members: g.Members, demand: &g.Demand})
	}
	for _, g := range d.cfg.Attacks() {
		d.attackers = append(d.attackers, &population{Members: g.Members, attack: &g.Attack})
	}
	groups := slices.Concat(d.attackers, d.consumers[1:])
	for _, p := range groups {
		if err := d.findPool(p); err != nil {
			return err
		}
	}
	turn := func(p *population) int {
		switch {
		case p.takesAll() && p.demand != nil:
			return 0
		case p.takesAll():
			return 1
		case p.attack != nil:
			return 2
		}
		return 3
	}
	// A narrow choice comes before a wide one, which could otherwise use it up by chance.
	slices.SortStableFunc(groups, func(a, b *population) int {
		return cmp.Or(cmp.Compare(turn(a), turn(b)), cmp.Compare(len(a.pool), len(b.pool)))
	})
	for _, p := range groups {
		if p.Empty() {
			continue
		}
		take := d.takeConsumers
		if p.attack != nil {
			take = d.takeAttackers
		}
		if err := d.checkOverlap(p); err != nil {
			return err
		}
		if err := take(p); err != nil {
			return err
		}
	}
	d.consumers[0].hosts = d.where(func(v int) bool { return d.is(v, pb.Role_ROLE_CONSUMER) && d.owners[v] == nil })
	d.numberGroups()
	d.attachHelpers()
	return nil
}

// findPool finds a group's pool and count, while all requesting hosts are still consumers.
func (d *draft) findPool(p *population) (err error) {
	if p.attack != nil {
		p.pool, err = d.candidates(p)
	} else {
		p.pool, err = d.selectConsumers(p)
	}
	if err != nil && p.Name != "" {
		return fmt.Errorf("%w (in %s)", err, p)
	}
	if p.count = len(p.pool); p.Count != nil && p.attack != nil {
		p.count = p.Count.Of(len(d.with(pb.Role_ROLE_CONSUMER)))
	} else if p.Count != nil {
		p.count = p.Count.Of(len(p.pool))
	}
	return err
}

// selectConsumers lists a group's pool from the end that attackers take last, so that
// a sweep over their number leaves the group as it is for as long as it can.
func (d *draft) selectConsumers(p *population) ([]int, error) {
	const consumer = pb.Role_ROLE_CONSUMER
	order := d.attackOrder("attackers")
	slices.Reverse(order)
	if len(p.At) == 0 {
		return order, nil
	}
	selected := map[int]bool{}
	for _, term := range p.At {
		nodes, err := d.choose(p.Key+".at", experiment.Selector{term}, "router or consumer", pb.Role_ROLE_ROUTER, consumer)
		if err != nil {
			return nil, err
		}
		if nodes = slices.DeleteFunc(d.sites(nodes, consumer), d.isRouter); len(nodes) == 0 {
			return nil, d.cfg.Errorf(p.Key+".at", "%s selects nobody, since no consumer is there; put some there with consumers.at", quote.Short(term))
		}
		for _, v := range nodes {
			selected[v] = true
		}
	}
	return slices.DeleteFunc(order, func(v int) bool { return !selected[v] }), nil
}

func (d *draft) checkOverlap(p *population) error {
	if !p.takesAll() {
		return nil
	}
	for _, v := range slices.Sorted(slices.Values(p.pool)) {
		if other := d.owners[v]; other != nil {
			return d.cfg.Errorf(p.Key+".at", "%s overlaps %s: both select %s, and a host is in one group at most; change the at of one",
				p, other, d.name(v))
		}
	}
	return nil
}

func (d *draft) takeConsumers(p *population) error {
	free := slices.DeleteFunc(slices.Clone(p.pool), func(v int) bool { return d.owners[v] != nil })
	if p.Count != nil && p.Count.Share > 0 {
		honest := slices.DeleteFunc(slices.Clone(p.pool), func(v int) bool { return !d.is(v, pb.Role_ROLE_CONSUMER) })
		p.count = p.Count.Of(len(honest))
		if len(free) > 0 && d.onlyRounding(p.count-len(free)) {
			p.count = min(p.count, len(free))
		}
	}
	if p.count > len(free) {
		return d.tooFew(p, len(free))
	}
	p.hosts = free[:p.count]
	for _, v := range p.hosts {
		d.owners[v] = p
	}
	return nil
}

// onlyRounding reports whether hosts may be missing just because percentages that add up
// to no more than 100 were each rounded up, as with two halves of five.
func (d *draft) onlyRounding(missing int) bool {
	total, shares := 0.0, 0
	for _, p := range d.consumers {
		if p.Count != nil && p.Count.Share > 0 {
			total, shares = total+float64(p.Count.Share), shares+1
		}
	}
	return total < 1+1e-9 && 2*missing <= shares
}

// tooFew refuses a count for which only so many hosts are free, and names who has the others.
func (d *draft) tooFew(p *population, free int) error {
	var rivals []string
	for _, other := range slices.Concat(d.consumers, d.attackers) {
		if other != p && slices.ContainsFunc(p.pool, func(v int) bool { return d.owners[v] == other }) {
			rivals = append(rivals, other.String())
		}
	}
	key := p.Key + ".count"
	switch {
	case len(rivals) > 0:
		return d.cfg.Errorf(key, "%s would need %s and can have %d, because of an overlap with %s; lower a count, change an at or raise consumers.count",
			p, quote.Count(p.count, "host"), free, strings.Join(rivals, " and "))
	case p.Name != "":
		return d.cfg.Errorf(key, "%s needs %s but selects %d; lower its count, widen its at or raise consumers.count",
			p, quote.Count(p.count, "host"), free)
	}
	return d.cfg.Errorf(key, "%s cannot take the place of %s; lower it, widen attackers.at or raise consumers.count",
		quote.Count(p.count, "attacker"), quote.Count(free, "host"))
}

// numberGroups enters the groups that have hosts in the plan. Their behaviour follows later.
func (d *draft) numberGroups() {
	for _, p := range slices.Concat(d.consumers, d.attackers) {
		if p.Name == "" || len(p.hosts) == 0 {
			continue
		}
		d.plan.Groups = append(d.plan.Groups, &pb.Group{Name: p.Name})
		p.planned = d.plan.Groups[len(d.plan.Groups)-1]
		for _, v := range p.hosts {
			d.plan.Nodes[v].Group = uint32(len(d.plan.Groups))
		}
	}
}

// behaviour returns what the plan has a population do. It must have hosts.
func (d *draft) behaviour(p *population) (*pb.Demand, *pb.Attack) {
	return d.plan.Behaviour(d.plan.Nodes[p.hosts[0]])
}

// nonEmpty lists the populations that have hosts.
func nonEmpty(all []*population) []*population {
	return slices.DeleteFunc(slices.Clone(all), func(p *population) bool { return len(p.hosts) == 0 })
}
