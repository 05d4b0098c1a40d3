package results

import (
	"cmp"
	"slices"
	"time"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
)

// group is a row of groups.csv: the hosts of a group, or those of one role that are in none.
type group struct {
	name, role string
	index      uint32     // as in pb.Node
	attack     *pb.Attack // nil for consumers
	Hosts
	rtt        histogram.Histogram
	activities []*pb.Activity
}

// groupName is the name of a host's group, or "consumers" or "attackers" if it is in none.
func groupName(plan *pb.Plan, node *pb.Node) string {
	return cmp.Or(plan.GroupOf(node).GetName(), RoleOf(node)+"s")
}

// gatherGroups lists consumers before attackers, and the hosts in no group before the groups.
func (m *measurements) gatherGroups(activities []*pb.Activity) error {
	byName := map[string]*group{}
	for _, node := range m.plan.Nodes {
		_, attack := m.plan.Behaviour(node)
		if attack == nil && node.Role != pb.Role_ROLE_CONSUMER {
			continue
		}
		name := groupName(m.plan, node)
		if byName[name] == nil {
			byName[name] = &group{name: name, role: RoleOf(node), index: node.Group, attack: attack}
			m.groups = append(m.groups, byName[name])
		}
		byName[name].size++
	}
	slices.SortFunc(m.groups, func(a, b *group) int { return cmp.Or(cmp.Compare(b.role, a.role), cmp.Compare(a.index, b.index)) })
	for _, h := range m.hosts {
		if g := byName[h.group]; g != nil {
			g.members = append(g.members, h)
			if err := g.rtt.Merge(h.Rtt); err != nil {
				return err
			}
		}
	}
	for _, a := range activities {
		if i := slices.IndexFunc(m.groups, func(g *group) bool { return g.attack != nil && g.index == a.Group }); i >= 0 {
			m.groups[i].activities = append(m.groups[i].activities, a)
		}
	}
	for _, g := range m.groups {
		g.p50, g.p99 = quantile(&g.rtt, 0.5), quantile(&g.rtt, 0.99)
		if g.external = len(g.members) == 0; g.external {
			g.received = sum(g.activities, (*pb.Activity).GetInterests)
		}
	}
	return nil
}

// spells lists when a group attacked: as planned, or as measured where the plan cannot tell.
func (g *group) spells() (spells []*pb.Spell) {
	if kind := g.attack.GetKind(); kind == pb.AttackKind_ATTACK_KIND_TRACE || kind == pb.AttackKind_ATTACK_KIND_EXTERNAL {
		for _, a := range g.activities {
			spells = append(spells, a.Spells...)
		}
		slices.SortFunc(spells, func(a, b *pb.Spell) int { return cmp.Compare(a.StartNs, b.StartNs) })
		var joined meter.Spells
		for _, s := range spells {
			joined.Add(time.Duration(s.StartNs), time.Duration(s.EndNs))
		}
		return joined.List
	}
	if g.attack.GetRate() == 0 {
		return nil
	}
	for i := range min(g.attack.Pulses(), meter.MaxSpells) {
		if start, stop := g.attack.Pulse(i); start < stop {
			spells = append(spells, &pb.Spell{StartNs: int64(start), EndNs: int64(stop)})
		}
	}
	return spells
}
