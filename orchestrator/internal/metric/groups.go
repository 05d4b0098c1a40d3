package metric

import (
	"cmp"
	"slices"
	"time"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
)

// Group is a row of groups.csv: the hosts of a group, or those of one role that are in none.
type Group struct {
	Name, Role string
	index      uint32     // as in pb.Node
	Attack     *pb.Attack // nil for consumers
	Hosts
	rtt        histogram.Histogram
	activities []*pb.Activity
}

// groupName is the name of a host's group, or "consumers" or "attackers" if it is in none.
func groupName(plan *pb.Plan, node *pb.Node) string {
	return cmp.Or(plan.GroupOf(node).GetName(), RoleOf(node)+"s")
}

// gatherGroups lists consumers before attackers, and the hosts in no group before the groups.
func (m *Run) gatherGroups(activities []*pb.Activity) error {
	byName := map[string]*Group{}
	for _, node := range m.Plan.Nodes {
		_, attack := m.Plan.Behaviour(node)
		if attack == nil && node.Role != pb.Role_ROLE_CONSUMER {
			continue
		}
		name := groupName(m.Plan, node)
		if byName[name] == nil {
			byName[name] = &Group{Name: name, Role: RoleOf(node), index: node.Group, Attack: attack}
			m.Groups = append(m.Groups, byName[name])
		}
		byName[name].size++
	}
	slices.SortFunc(m.Groups, func(a, b *Group) int { return cmp.Or(cmp.Compare(b.Role, a.Role), cmp.Compare(a.index, b.index)) })
	for _, h := range m.hosts {
		if g := byName[h.Group]; g != nil {
			g.Members = append(g.Members, h)
			if err := g.rtt.Merge(h.Rtt); err != nil {
				return err
			}
		}
	}
	for _, a := range activities {
		if i := slices.IndexFunc(m.Groups, func(g *Group) bool { return g.Attack != nil && g.index == a.Group }); i >= 0 {
			m.Groups[i].activities = append(m.Groups[i].activities, a)
		}
	}
	for _, g := range m.Groups {
		g.p50, g.p99 = Quantile(&g.rtt, 0.5), Quantile(&g.rtt, 0.99)
		if g.external = len(g.Members) == 0; g.external {
			g.received = Sum(g.activities, (*pb.Activity).GetInterests)
		}
	}
	return nil
}

// Spells lists when a group attacked: as planned, or as measured where the plan cannot tell.
func (g *Group) Spells() (spells []*pb.Spell) {
	if kind := g.Attack.GetKind(); kind == pb.AttackKind_ATTACK_KIND_TRACE || kind == pb.AttackKind_ATTACK_KIND_EXTERNAL {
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
	if g.Attack.GetRate() == 0 {
		return nil
	}
	for i := range min(g.Attack.Pulses(), meter.MaxSpells) {
		if start, stop := g.Attack.Pulse(i); start < stop {
			spells = append(spells, &pb.Spell{StartNs: int64(start), EndNs: int64(stop)})
		}
	}
	return spells
}
