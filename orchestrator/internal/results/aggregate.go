package results

import (
	"cmp"
	"slices"

	"ndnlab/internal/pb"
)

// Overview is a result set at a glance.
type Overview struct {
	Keys     []string
	Cells    []Cell // those with a run in this shard
	Runs     Counts
	Warnings []string // those that only the results could show
}

// Cell sums up the repeats of one combination of swept values.
type Cell struct {
	Values  []string
	Runs    Counts
	Setting // with every metric of aggregate.csv
	// Loss is the warning of the run that lost the largest share of its requests, if any has one.
	Loss string
	// Groups is empty unless the experiment has some.
	Groups []Group
}

// Group sums up a group of hosts over the repeats of a cell.
type Group struct {
	Name, Role string
	Setting    // with the metrics of [GroupTable]
}

// addGroups takes in a run, if its experiment has groups.
func (c *Cell) addGroups(m *measurements) {
	if len(m.plan.Groups) == 0 {
		return
	}
	shown := In(GroupTable)
	for _, g := range m.groups {
		i := slices.IndexFunc(c.Groups, func(known Group) bool { return known.Name == g.name })
		if i < 0 {
			i, c.Groups = len(c.Groups), append(c.Groups, Group{Name: g.name, Role: g.role})
		}
		for _, of := range shown {
			c.Groups[i].Add(of.Name, of.OfHosts(g.Hosts))
		}
	}
}

// statistic is a row of aggregate.csv or published.csv.
type statistic struct {
	Estimate
	metric    string
	degraded  int // of N
	published Published
}

func estimateColumns() []column[statistic] {
	return []column[statistic]{
		numeric("n", func(s statistic) int { return s.N }),
		numeric("mean", func(s statistic) float64 { return s.Mean }),
		numeric("ci95_low", func(s statistic) float64 { return s.Low }),
		numeric("ci95_high", func(s statistic) float64 { return s.High }),
		numeric("degraded", func(s statistic) int { return s.degraded }),
	}
}

func aggregateColumns() []column[statistic] {
	return slices.Insert(estimateColumns(), 0, textual("metric", func(s statistic) string { return s.metric }))
}

func publishedColumns() []column[statistic] {
	return slices.Concat([]column[statistic]{
		textual("metric", func(s statistic) string { return s.metric }),
		textual("node", func(s statistic) string { return cmp.Or(s.published.Node, Network) }),
		numeric("published", func(s statistic) float64 { return s.published.Value }),
	}, estimateColumns(), []column[statistic]{
		numeric("difference", func(s statistic) float64 { return s.Mean - s.published.Value }),
		textual("source", func(s statistic) string { return s.published.Source }),
	})
}

// series follows one value over the repeats of a cell.
type series struct {
	statistic
	read  func(*measurements) float64
	tally Tally
}

// aggregator gathers the runs of one cell.
type aggregator struct {
	Cell
	metrics, published []series
	mostLost           float64
}

func newAggregator(values []string, published []Published) *aggregator {
	a := &aggregator{Cell: Cell{Values: values}}
	for _, m := range Columns(Summary) {
		a.metrics = append(a.metrics, series{statistic: statistic{metric: m.Name}, read: m.Of})
	}
	for _, p := range published {
		a.published = append(a.published, series{statistic: statistic{metric: p.Metric, published: p}, read: readerOfOurs(p)})
	}
	return a
}

// readerOfOurs returns a function that reads our value of what was published from a run.
func readerOfOurs(p Published) func(*measurements) float64 {
	m := Named(p.Metric)
	if p.ofNetwork() {
		return m.Of
	}
	return func(r *measurements) float64 {
		if i := slices.IndexFunc(r.routers, func(r router) bool { return r.name == p.Node }); i >= 0 {
			return m.OfRouters(r.routers[i : i+1])
		}
		return absent()
	}
}

func (a *aggregator) add(r runRow) {
	a.Runs.Add(r.Status)
	if r.measurements == nil {
		return
	}
	a.addGroups(r.measurements)
	a.Flooded = a.Flooded || r.plan.HasAttack(pb.AttackKind_ATTACK_KIND_INTEREST_FLOODING)
	if lost := r.lostShare(); lost > a.mostLost {
		a.mostLost, a.Loss = lost, r.loss()
	}
	for _, group := range [][]series{a.metrics, a.published} {
		for i := range group {
			s := &group[i]
			before := s.tally.N()
			if s.tally.Add(s.read(r.measurements)); r.Status == Degraded {
				s.degraded += s.tally.N() - before
			}
		}
	}
}

func statistics(group []series) []statistic {
	all := make([]statistic, len(group))
	for i, s := range group {
		all[i] = s.statistic
		all[i].Estimate = s.tally.Estimate()
	}
	return all
}
