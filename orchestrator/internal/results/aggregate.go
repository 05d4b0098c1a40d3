package results

import (
	"cmp"
	"slices"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/store"
)

// Overview is a result set at a glance.
type Overview struct {
	Keys     []string
	Cells    []Cell // those with a run in this shard
	Runs     store.Counts
	Warnings []string // those that only the results could show
}

// Cell sums up the repeats of one combination of swept values. Runs counts them all,
// and the rest covers those of [store.Counts.Averaged].
type Cell struct {
	Values         []string
	Runs           store.Counts
	metric.Setting // with every metric of aggregate.csv
	// Loss is the warning of the run that lost the largest share of its requests, if any has one.
	Loss string
	// Groups is empty unless the experiment has some.
	Groups []Group
}

// Group sums up a group of hosts over the repeats of a cell.
type Group struct {
	Name, Role     string
	metric.Setting // with the metrics of [metric.GroupTable]
}

// addGroups takes in a run, if its experiment has groups.
func (c *Cell) addGroups(m *metric.Run) {
	if len(m.Plan.Groups) == 0 {
		return
	}
	shown := metric.In(metric.GroupTable)
	for _, g := range m.Groups {
		i := slices.IndexFunc(c.Groups, func(known Group) bool { return known.Name == g.Name })
		if i < 0 {
			i, c.Groups = len(c.Groups), append(c.Groups, Group{Name: g.Name, Role: g.Role})
		}
		for _, of := range shown {
			c.Groups[i].Add(of.Name, of.OfHosts(g.Hosts))
		}
	}
}

// statistic follows one value over the repeats of a cell. It is a row of aggregate.csv or published.csv.
type statistic struct {
	metric          string
	published       experiment.Published
	read            func(*metric.Run) float64
	tally           metric.Tally
	degraded        int // of the tally's runs: none or all
	metric.Estimate     // once all runs are in
}

func estimateColumns() []csvfile.Column[*statistic] {
	return []csvfile.Column[*statistic]{
		csvfile.Numeric("n", func(s *statistic) int { return s.N }),
		csvfile.Numeric("mean", func(s *statistic) float64 { return s.Mean }),
		csvfile.Numeric("ci95_low", func(s *statistic) float64 { return s.Low }),
		csvfile.Numeric("ci95_high", func(s *statistic) float64 { return s.High }),
		csvfile.Numeric("degraded", func(s *statistic) int { return s.degraded }),
	}
}

func aggregateColumns() []csvfile.Column[*statistic] {
	return slices.Insert(estimateColumns(), 0, csvfile.Textual("metric", func(s *statistic) string { return s.metric }))
}

func publishedColumns() []csvfile.Column[*statistic] {
	return slices.Concat([]csvfile.Column[*statistic]{
		csvfile.Textual("metric", func(s *statistic) string { return s.metric }),
		csvfile.Textual("node", func(s *statistic) string { return cmp.Or(s.published.Node, store.Network) }),
		csvfile.Numeric("published", func(s *statistic) float64 { return s.published.Value }),
	}, estimateColumns(), []csvfile.Column[*statistic]{
		csvfile.Numeric("difference", func(s *statistic) float64 { return s.Mean - s.published.Value }),
		csvfile.Textual("source", func(s *statistic) string { return s.published.Source }),
	})
}

// aggregator gathers the runs of one cell.
type aggregator struct {
	Cell
	sources            []experiment.Published
	metrics, published []*statistic
	mostLost           float64
}

func newAggregator(values []string, published []experiment.Published) *aggregator {
	a := &aggregator{Cell: Cell{Values: values}, sources: published}
	for _, m := range metric.Columns(metric.Summary) {
		a.metrics = append(a.metrics, &statistic{metric: m.Name, read: m.Of})
	}
	for _, p := range published {
		a.published = append(a.published, &statistic{metric: p.Metric, published: p, read: readerOfOurs(p)})
	}
	return a
}

// readerOfOurs returns a function that reads our value of what was published from a run.
func readerOfOurs(p experiment.Published) func(*metric.Run) float64 {
	m := metric.Named(p.Metric)
	if cmp.Or(p.Node, store.Network) == store.Network {
		return m.Of
	}
	return func(r *metric.Run) float64 {
		if i := slices.IndexFunc(r.Routers, func(r metric.Router) bool { return r.Name == p.Node }); i >= 0 {
			return m.OfRouters(r.Routers[i : i+1])
		}
		return metric.Absent()
	}
}

func (a *aggregator) add(r runRow) {
	if runs := a.Runs; r.Status == store.OK && runs.OK == 0 && runs.Degraded > 0 {
		*a = *newAggregator(a.Values, a.sources) // the degraded runs so far give way
		a.Runs = runs
	}
	if a.Runs.Add(r.Status); r.Status != a.Runs.Averaged() {
		return
	}
	a.addGroups(r.Run)
	a.Flooded = a.Flooded || r.Plan.HasAttack(pb.AttackKind_ATTACK_KIND_INTEREST_FLOODING)
	if lost := r.LostShare(); lost > a.mostLost || a.Loss == "" {
		a.mostLost, a.Loss = lost, r.Loss()
	}
	for _, s := range slices.Concat(a.metrics, a.published) {
		if s.tally.Add(s.read(r.Run)); r.Status == store.Degraded {
			s.degraded = s.tally.N()
		}
	}
}
