// Package resultset owns a result set as a report sees it: its CSVs, read back into the cells of a sweep.
package resultset

import (
	"slices"
	"strings"

	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/store"
)

// Sweep is summary.csv, gathered by cell.
type Sweep struct {
	Source   *source // nil for a sweep that is made of others
	Keys     []*Key
	Cells    []*Cell
	ByValues map[string]*Cell
	Runs     store.Counts
	Problems []Problem
	Backend  string

	// Over the measured runs.
	WorstLateness, HostDrops, Slowest float64

	ForgedHits bool
}

// Cell is one combination of the swept values.
type Cell struct {
	metric.Setting
	Source      *source
	Values      []string
	Runs        store.Counts
	FirstRun    string                              // the first run that its means cover; "" if there is none
	Differences func(metric string) metric.Estimate // if not nil, it gives the estimates, and there are no tallies
	Loss        loss                                // of the run that lost most
	Schedule    Schedule                            // of the first run
}

// Problem is a run that is not ok.
type Problem struct {
	Run, Setting, Reason string
	Status               store.Status
}

// NewSweep arranges cells, whose values stand in the order of the keys' names.
func NewSweep(keys []string, cells []*Cell) *Sweep {
	s := &Sweep{Cells: cells}
	for i, name := range keys {
		s.Keys = append(s.Keys, &Key{Name: name, Column: i})
	}
	s.findValues()
	s.index()
	return s
}

func (s *Sweep) index() {
	s.ByValues = make(map[string]*Cell)
	for _, c := range s.Cells {
		s.ByValues[Identity(c.Values)] = c
	}
}

func (s *Sweep) findValues() {
	for _, k := range s.Keys {
		k.Values = Distinct(s.Cells, func(c *Cell) string { return c.Values[k.Column] })
		k.order()
	}
}

// Identity joins swept values into a map key.
func Identity(values []string) string { return strings.Join(values, "\x00") }

// Cell is nil if no run has those values.
func (s *Sweep) Cell(values []string) *Cell { return s.ByValues[Identity(values)] }

// Measured reports whether the cell exists and has a run that is ok or degraded.
func (c *Cell) Measured() bool { return c != nil && c.FirstRun != "" }

// Degraded counts the degraded runs that the cell's means cover, which is none if it has an ok run.
func (c *Cell) Degraded() int {
	if c == nil || c.Runs.Averaged() != store.Degraded {
		return 0
	}
	return c.Runs.Degraded
}

// Estimate is empty for a nil cell.
func (c *Cell) Estimate(name string) metric.Estimate {
	if c == nil {
		return metric.Tally{}.Estimate()
	}
	if c.Differences != nil {
		return c.Differences(name)
	}
	return c.Tallies[name].Estimate()
}

// Largest is the highest mean of any cell, or 0.
func (s *Sweep) Largest(name string) (largest float64) {
	for _, c := range s.Cells {
		if mean := c.Tallies[name].Mean(); mean > largest {
			largest = mean
		}
	}
	return largest
}

// KeyNames lists the swept keys in the order of their columns.
func (s *Sweep) KeyNames() []string { return Distinct(s.Keys, func(k *Key) string { return k.Name }) }

// Settings gives each cell's tallies.
func (s *Sweep) Settings() []metric.Setting {
	settings := make([]metric.Setting, len(s.Cells))
	for i, c := range s.Cells {
		settings[i] = c.Setting
	}
	return settings
}

// Repeated reports whether any cell's means cover several runs.
func (s *Sweep) Repeated() bool {
	return slices.ContainsFunc(s.Cells, func(c *Cell) bool { return c.Runs.OK+c.Degraded() > 1 })
}

// AboutPollution reports whether any cache was polluted, or any attack could have done so. A flood fetches nothing.
func (s *Sweep) AboutPollution() bool {
	return s.Largest("pollution")+s.Largest("pollution_final") > 0 ||
		slices.ContainsFunc(s.Cells, func(c *Cell) bool { return len(c.Schedule.Attacks) > 0 && !c.Flooded })
}

// PoolingNote is a sentence for figures that show no intervals.
func (s *Sweep) PoolingNote() string {
	if s.Repeated() {
		return "Repeats are pooled."
	}
	return ""
}

// Varied lists the keys that have several values, or whose curves the user chose, in the order of [Key.rank].
func (s *Sweep) Varied() []*Key {
	keys := slices.DeleteFunc(slices.Clone(s.Keys), func(k *Key) bool { return len(k.Values) < 2 && k.curves == nil })
	slices.SortStableFunc(keys, func(a, b *Key) int {
		if a.rank() == b.rank() && a.Continuous() {
			return len(a.Values) - len(b.Values)
		}
		return a.rank() - b.rank()
	})
	return keys
}

// Describe gives the values of some keys, as "Attackers: 3, Topology: simple".
func Describe(keys []*Key, values []string) string {
	parts := make([]string, len(keys))
	for i, k := range keys {
		title, _, _ := strings.Cut(TitleOf(k.Name), " (")
		// The no-break space keeps a wrapped title from parting a key and its value.
		parts[i] = title + ":\u00a0" + values[k.Column]
	}
	return strings.Join(parts, ", ")
}

// Distinct lists the texts of the items, each once, as they first occur.
func Distinct[T any](items []T, text func(T) string) (texts []string) {
	seen := make(map[string]bool)
	for _, item := range items {
		if t := text(item); !seen[t] {
			seen[t], texts = true, append(texts, t)
		}
	}
	return texts
}

// BestSeriesKey is the key, other than axisKey, that best tells series apart; it may be nil.
func (s *Sweep) BestSeriesKey(axisKey *Key) *Key {
	for _, k := range s.Varied() {
		if k != axisKey {
			return k
		}
	}
	return nil
}
