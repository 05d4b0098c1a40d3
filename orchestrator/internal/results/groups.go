package results

import (
	"cmp"
	"slices"

	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
)

// group is a row of groups.csv: the hosts of a group, or those of one role that are in none.
type group struct {
	name, role string
	index      uint32     // as in pb.Node
	attack     *pb.Attack // nil for consumers
	size       int
	hosts      []host // none for an external program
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
			g.hosts = append(g.hosts, h)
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
	return nil
}

// requests counts those of the group's hosts. For an external program, it counts the Interests that its router received.
func (g *group) requests() float64 {
	if len(g.hosts) == 0 {
		return sum(g.activities, (*pb.Activity).GetInterests)
	}
	return sum(g.hosts, host.GetRequests)
}

func (g *group) satisfied() float64 { return sum(g.hosts, host.GetSatisfied) }

func groupColumns() []column[*group] {
	return slices.Concat([]column[*group]{
		textual("group", func(g *group) string { return g.name }),
		textual("role", func(g *group) string { return g.role }),
	}, groupMetrics(), []column[*group]{
		textual("attack", func(g *group) string {
			if g.attack == nil {
				return ""
			}
			return g.attack.Kind.Label()
		}),
	})
}

func groupMetrics() []column[*group] {
	total := func(name string, get func(host) uint64) column[*group] {
		return numeric(name, func(g *group) float64 { return optional(sum(g.hosts, get), len(g.hosts) > 0) })
	}
	return []column[*group]{
		numeric("hosts", func(g *group) int { return g.size }),
		numeric("requests", (*group).requests),
		numeric("satisfaction", func(g *group) float64 { return ratio(g.satisfied(), sum(g.hosts, host.GetRequests)) }),
		numeric("rtt_mean_ms", func(g *group) float64 {
			return ratio(sum(g.hosts, func(h host) float64 { return millis(h.RttSumNs) }), g.satisfied())
		}),
		numeric("rtt_p50_ms", func(g *group) float64 { return quantile(&g.rtt, 0.5) }),
		numeric("rtt_p99_ms", func(g *group) float64 { return quantile(&g.rtt, 0.99) }),
		numeric("hops_mean", func(g *group) float64 { return hopsMean(sum(g.hosts, host.GetHopsSum), g.satisfied()) }),
		total("satisfied", host.GetSatisfied),
		total("timeouts", host.GetTimeouts),
		total("nacked", host.GetNacked),
		total("abandoned", host.GetAbandoned),
		total("forged_received", host.GetForgedReceived),
	}
}

// Group sums up a group of hosts over the repeats of a cell.
type Group struct {
	Name, Role string
	// Metrics has the numeric columns of groups.csv by name.
	Metrics map[string]*Tally
}

// addGroups takes in a run, if its experiment has groups.
func (c *Cell) addGroups(m *measurements) {
	if len(m.plan.Groups) == 0 {
		return
	}
	for _, g := range m.groups {
		i := slices.IndexFunc(c.Groups, func(known Group) bool { return known.Name == g.name })
		if i < 0 {
			i, c.Groups = len(c.Groups), append(c.Groups, Group{g.name, g.role, map[string]*Tally{}})
		}
		for _, column := range groupMetrics() {
			tally := cmp.Or(c.Groups[i].Metrics[column.name], &Tally{})
			tally.Add(column.number(g))
			c.Groups[i].Metrics[column.name] = tally
		}
	}
}
