package results

import (
	"cmp"
	"slices"
)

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
