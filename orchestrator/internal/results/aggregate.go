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
	Values []string
	Runs   Counts
	// Metrics has every metric of aggregate.csv by name, such as "hit_ratio",
	// "pollution" and "rtt_mean_ms".
	Metrics map[string]Estimate
	// Loss is the warning of the run that lost the largest share of its requests, if any has one.
	Loss string
	// Flooded is set if a run had Interest flooding.
	Flooded bool
	// Groups is empty unless the experiment has some.
	Groups []Group
}

// Estimate gives one of the cell's Metrics.
func (c Cell) Estimate(metric string) Estimate { return c.Metrics[metric] }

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
	read  func(runRow) float64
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
	for _, c := range runMetrics() {
		a.metrics = append(a.metrics, series{statistic: statistic{metric: c.name}, read: c.number})
	}
	for _, p := range published {
		a.published = append(a.published, series{statistic: statistic{metric: p.Metric, published: p}, read: readerOfOurs(p)})
	}
	return a
}

// readerOfOurs returns a function that reads our value of what was published from a run.
func readerOfOurs(p Published) func(runRow) float64 {
	if p.ofNetwork() {
		return named(runMetrics(), p.Metric).number
	}
	read := named(routerMetrics(), p.Metric).number
	return func(r runRow) float64 {
		if i := slices.IndexFunc(r.routers, func(r router) bool { return r.name == p.Node }); i >= 0 {
			return read(r.routers[i])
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
			before := s.tally.n
			if s.tally.Add(s.read(r)); r.Status == Degraded {
				s.degraded += s.tally.n - before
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
