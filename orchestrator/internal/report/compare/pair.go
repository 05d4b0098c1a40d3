package compare

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/words"
	"ndnlab/orchestrator/internal/results"
)

// The ways to take a difference.
const (
	paired = "paired"
	welch  = "welch"
	none   = "none"
)

// pair is a cell and the baseline's that it is compared with. One of the two is nil
// if the other has no counterpart.
type pair struct {
	set, baseline  *resultSet
	ours, theirs   *setCell
	method, reason string
	differing      []string             // the keys of the settings that differ
	rows           []results.Difference // of differences.csv, set by [pair.subtract]
}

func newPair(ours, theirs *setCell) *pair {
	p := &pair{set: ours.set, baseline: theirs.set, ours: ours, theirs: theirs, method: welch}
	known := ours.settings != nil && theirs.settings != nil
	if known {
		p.differing = ours.settings.Differences(theirs.settings)
	}
	if ours.setting(backendKey) != theirs.setting(backendKey) {
		p.differing = append(p.differing, backendKey)
	}
	shared, fewest := 0, min(len(ours.repeats), len(theirs.repeats))
	for repeat := range ours.repeats {
		if theirs.repeats[repeat] != nil {
			shared++
		}
	}
	switch spare := len(ours.repeats) + len(theirs.repeats) - 2*shared; {
	case fewest == 0:
		p.method, p.reason = none, "one side has no measured run"
	case !known:
		p.reason = "the seeds are not known"
	case ours.settings["seed"] != theirs.settings["seed"]:
		p.reason = "the seeds differ"
	case shared < min(2, fewest):
		p.reason = "the seed is the same, but too few repeat numbers are"
	case spare > 0:
		p.method, p.reason = paired, "the seed is the same; repeats that only one side measured are left out"
	default:
		p.method, p.reason = paired, "the seed and the repeat numbers are the same"
	}
	return p
}

// difference takes that of the i-th of [metric.Compared]. The two means cover only
// the runs that the method uses, so the difference is always one mean less the other.
func (p *pair) difference(i int) (d results.Difference) {
	var ours, theirs map[string][]float64
	if p.ours != nil {
		ours = p.ours.repeats
	}
	if p.theirs != nil {
		theirs = p.theirs.repeats
	}
	if p.method == paired {
		var differences metric.Tally
		for _, repeat := range slices.Sorted(maps.Keys(ours)) { // in one order, to round alike every time
			if a, b := ours[repeat], theirs[repeat]; b != nil && !math.IsNaN(a[i]-b[i]) {
				d.Ours.Add(a[i])
				d.Theirs.Add(b[i])
				differences.Add(a[i] - b[i])
			}
		}
		if d.Estimate = differences.Estimate(); d.Estimate.N > 0 {
			d.Method, d.Reason = p.method, p.reason
			return d
		}
	}
	d.Ours, d.Theirs = tallyOf(ours, i), tallyOf(theirs, i)
	d.Method, d.Reason, d.Estimate = p.method, p.reason, d.Ours.Minus(d.Theirs)
	if p.method == paired || p.method == welch && d.Estimate.N == 0 {
		d.Method, d.Reason, d.Estimate = none, "the metric does not exist on both sides", metric.Tally{}.Estimate()
	}
	return d
}

func tallyOf(repeats map[string][]float64, i int) (t metric.Tally) {
	for _, repeat := range slices.Sorted(maps.Keys(repeats)) {
		t.Add(repeats[repeat][i])
	}
	return t
}

// cells lists the pair's one or two.
func (p *pair) cells() (cells []*resultset.Cell) {
	for _, side := range []*setCell{p.ours, p.theirs} {
		if side != nil {
			cells = append(cells, side.cell)
		}
	}
	return cells
}

// settings gives those that differ, as "duration: 20s → 30s".
func (p *pair) settings() string {
	var all []string
	for _, key := range p.differing {
		all = append(all, fmt.Sprintf("%s: %s → %s", key, p.theirs.setting(key), p.ours.setting(key)))
	}
	return words.Listed(all)
}

// subtract makes a row for each metric that either side has. The hit ratio always
// gets one, so that every pair appears in the file.
func (p *pair) subtract(metrics []metric.Metric) {
	settings := p.settings()
	for i, m := range metrics {
		d := p.difference(i)
		if m.Name != "hit_ratio" && math.IsNaN(d.Ours.Mean()) && math.IsNaN(d.Theirs.Mean()) {
			continue
		}
		d.Set, d.Baseline, d.Metric, d.Settings = p.set.name, p.baseline.name, m.Name, settings
		if p.ours != nil {
			d.Values = p.ours.aligned
		}
		if p.theirs != nil {
			d.BaselineValues = p.theirs.aligned
		}
		d.Degraded = p.ours.degradedAmong(d.Ours) + p.theirs.degradedAmong(d.Theirs)
		p.rows = append(p.rows, d)
	}
}

// degradedAmong counts the degraded runs in a tally of the cell's, which may be nil.
func (c *setCell) degradedAmong(t metric.Tally) int {
	if c == nil {
		return 0
	}
	return min(t.N(), c.cell.Degraded())
}

// of is the difference in a metric; it is empty if neither side has the metric.
func (p *pair) of(name string) metric.Estimate {
	if i := slices.IndexFunc(p.rows, func(d results.Difference) bool { return d.Metric == name }); i >= 0 {
		return p.rows[i].Estimate
	}
	return metric.Tally{}.Estimate()
}
