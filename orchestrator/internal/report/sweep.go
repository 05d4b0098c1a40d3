package report

import (
	"slices"
	"strings"

	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/store"
)

// sweep is summary.csv, gathered by cell.
type sweep struct {
	source   *source // nil for a sweep that is made of others
	keys     []*key
	cells    []*cell
	byValues map[string]*cell
	runs     store.Counts
	problems []problem
	backend  string

	// Over the measured runs.
	worstLateness, hostDrops, slowest float64
	forgedHits                        bool
}

// cell is one combination of the swept values.
type cell struct {
	metric.Setting
	source      *source
	values      []string
	runs        store.Counts
	firstRun    string                              // the number of its first measured run; "" if it has none
	differences func(metric string) metric.Estimate // if not nil, it gives the estimates, and there are no tallies
	loss        loss                                // of the run that lost most
	schedule    schedule                            // of the first run
}

// problem is a run that is not ok.
type problem struct {
	Run, Setting, Reason string
	Status               store.Status
}

// newSweep arranges cells, whose values stand in the order of the keys' names.
func newSweep(keys []string, cells []*cell) *sweep {
	s := &sweep{cells: cells}
	for i, name := range keys {
		s.keys = append(s.keys, &key{name: name, column: i})
	}
	s.findValues()
	s.index()
	return s
}

func (s *sweep) index() {
	s.byValues = make(map[string]*cell)
	for _, c := range s.cells {
		s.byValues[identity(c.values)] = c
	}
}

func (s *sweep) findValues() {
	for _, k := range s.keys {
		k.values = distinct(s.cells, func(c *cell) string { return c.values[k.column] })
		k.order()
	}
}

// identity joins swept values into a map key.
func identity(values []string) string { return strings.Join(values, "\x00") }

// cell is nil if no run has those values.
func (s *sweep) cell(values []string) *cell { return s.byValues[identity(values)] }

// measured reports whether the cell exists and has a run that is ok or degraded.
func (c *cell) measured() bool { return c != nil && c.firstRun != "" }

// estimate is empty for a nil cell.
func (c *cell) estimate(name string) metric.Estimate {
	if c == nil {
		return metric.Tally{}.Estimate()
	}
	if c.differences != nil {
		return c.differences(name)
	}
	return c.Tallies[name].Estimate()
}

// largest is the highest mean of any cell, or 0.
func (s *sweep) largest(name string) (largest float64) {
	for _, c := range s.cells {
		if mean := c.Tallies[name].Mean(); mean > largest {
			largest = mean
		}
	}
	return largest
}

func (s *sweep) keyNames() []string { return distinct(s.keys, func(k *key) string { return k.name }) }

// repeated reports whether any cell was measured more than once.
func (s *sweep) repeated() bool {
	return slices.ContainsFunc(s.cells, func(c *cell) bool { return c.runs.OK+c.runs.Degraded > 1 })
}

// poolingNote is a sentence for figures that show no intervals.
func (s *sweep) poolingNote() string {
	if s.repeated() {
		return "Repeats are pooled."
	}
	return ""
}

// varied lists the keys that have several values, or whose curves the user chose, in the order of [key.rank].
func (s *sweep) varied() []*key {
	keys := slices.DeleteFunc(slices.Clone(s.keys), func(k *key) bool { return len(k.values) < 2 && k.curves == nil })
	slices.SortStableFunc(keys, func(a, b *key) int {
		if a.rank() == b.rank() && a.continuous() {
			return len(a.values) - len(b.values)
		}
		return a.rank() - b.rank()
	})
	return keys
}

// describe gives the values of some keys, as "Attackers: 3, Topology: simple".
func describe(keys []*key, values []string) string {
	parts := make([]string, len(keys))
	for i, k := range keys {
		title, _, _ := strings.Cut(titleOf(k.name), " (")
		// The no-break space keeps a wrapped title from parting a key and its value.
		parts[i] = title + ":\u00a0" + values[k.column]
	}
	return strings.Join(parts, ", ")
}

// distinct lists the texts of the items, each once, as they first occur.
func distinct[T any](items []T, text func(T) string) (texts []string) {
	seen := make(map[string]bool)
	for _, item := range items {
		if t := text(item); !seen[t] {
			seen[t], texts = true, append(texts, t)
		}
	}
	return texts
}

// bestSeriesKey is the key, other than axisKey, that best tells series apart; it may be nil.
func (s *sweep) bestSeriesKey(axisKey *key) *key {
	for _, k := range s.varied() {
		if k != axisKey {
			return k
		}
	}
	return nil
}
