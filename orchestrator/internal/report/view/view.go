// Package view owns how the cells of a sweep are arranged in a figure: its axis, its curves and its panels.
package view

import (
	"fmt"
	"math"
	"slices"

	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/words"
)

// As many as stay legible on a page.
const (
	MaxPanels     = 12
	maxCategories = 60 // rows of bars or of a heat map
	maxColumns    = 16 // of a heat map
)

// View assigns a sweep's keys to the parts of a figure. One key may give the axis,
// one may tell the series apart, and each combination of the others gets a panel.
type View struct {
	sweep              *resultset.Sweep
	axisKey, seriesKey *resultset.Key // either may be nil
	Values             []string       // of axisKey; a single "" if there is none
	series             []chart.Entry  // one for each value of seriesKey; a single unnamed one if there is none
	Facets             []Facet
	Columns            int
	Omitted            string // a sentence on what did not fit
}

// Facet is one panel: a combination of the keys that are on neither the axis nor the series.
type Facet struct {
	Title  string
	Values []string // of a cell in the panel; those of axisKey and seriesKey are to be ignored
}

// New arranges cells in at most so many panels.
func New(s *resultset.Sweep, axisKey, seriesKey *resultset.Key, cells []*resultset.Cell, panels int) *View {
	v := &View{sweep: s, axisKey: axisKey, seriesKey: seriesKey, Values: []string{""}, series: []chart.Entry{{Style: chart.Distinct(0)}}}
	if seriesKey != nil {
		values, omitted := seriesKey.AtMost(seriesKey.InOrder(), maxCategories)
		v.series, v.Omitted = seriesKey.Legend(values).Entries, omitted
	}
	if axisKey != nil {
		room := maxCategories
		if v.Crowded() {
			room = maxColumns
		} else if axisKey.Continuous() {
			room = math.MaxInt
		}
		values, omitted := axisKey.AtMost(axisKey.Values, room)
		v.Values, v.Omitted = values, words.Sentences(v.Omitted, omitted)
	}
	rest := slices.DeleteFunc(slices.Clone(s.Keys), func(k *resultset.Key) bool { return k == axisKey || k == seriesKey || len(k.Values) < 2 })
	seen := make(map[string]bool)
	for _, c := range cells {
		if title := resultset.Describe(rest, c.Values); c.Measured() && !seen[title] {
			seen[title], v.Facets = true, append(v.Facets, Facet{title, c.Values})
		}
	}
	if all := len(v.Facets); all > panels {
		v.Facets = fewerFacets(v.Facets, rest, panels)
		v.Omitted = words.Sentences(v.Omitted, fmt.Sprintf("Shows %d of %d panels; the CSVs have all.", len(v.Facets), all))
	}
	v.Columns = columns(v.Facets, rest)
	return v
}

// fewerFacets drops values from whichever key has most until the panels fit, so that
// those left still differ in one key at a time.
func fewerFacets(facets []Facet, keys []*resultset.Key, panels int) []Facet {
	counts := make([]int, len(keys))
	for i, k := range keys {
		counts[i] = min(len(k.Values), panels)
	}
	for {
		kept := slices.Clone(facets)
		for i, k := range keys {
			values := resultset.Spread(k.Values, counts[i])
			kept = slices.DeleteFunc(kept, func(f Facet) bool { return !slices.Contains(values, f.Values[k.Column]) })
		}
		if len(kept) == 0 { // an unfinished sweep has holes
			return resultset.Spread(facets, panels)
		}
		if len(kept) <= panels {
			return kept
		}
		counts[slices.Index(counts, slices.Max(counts))]--
	}
}

// columns is the number of values of the key that varies fastest, if a row of
// panels can hold just those; otherwise 0.
func columns(facets []Facet, keys []*resultset.Key) int {
	if len(keys) < 2 || len(facets) == 0 {
		return 0
	}
	slower := keys[:len(keys)-1]
	n := slices.IndexFunc(facets, func(f Facet) bool {
		return resultset.Describe(slower, f.Values) != resultset.Describe(slower, facets[0].Values)
	})
	if n < 2 || n > 4 || len(facets)%n != 0 {
		return 0
	}
	return n
}

// Along is for a figure with a swept key on its axis.
func Along(s *resultset.Sweep, axisKey *resultset.Key) *View {
	if !axisKey.Continuous() && len(axisKey.Values) > chart.Colors {
		// A long list of names reads best with one bar each, if the panels then suffice.
		if v := New(s, axisKey, nil, s.Cells, MaxPanels); v.Omitted == "" {
			return v
		}
	}
	return New(s, axisKey, s.BestSeriesKey(axisKey), s.Cells, MaxPanels)
}

// Detail is for figures whose axis is time, rank or RTT.
func Detail(s *resultset.Sweep) *View { return New(s, nil, s.BestSeriesKey(nil), s.Cells, MaxPanels) }

// Crowded reports whether the series are too many to tell apart, and need a heat map.
func (v *View) Crowded() bool { return len(v.series) > chart.Colors }

// Having leaves out the panels, series and categories in which no cell has
// anything to show. It returns nil if none is left.
func (v *View) Having(has func(*resultset.Cell) bool) *View {
	facets, series, values := make(map[string]bool), make(map[string]bool), make(map[string]bool)
	v.each(func(f Facet, entry chart.Entry, value string, c *resultset.Cell) {
		if has(c) {
			facets[f.Title], series[entry.Label], values[value] = true, true, true
		}
	})
	if len(facets) == 0 {
		return nil
	}
	w := *v
	w.Facets = slices.DeleteFunc(slices.Clone(v.Facets), func(f Facet) bool { return !facets[f.Title] })
	w.series = slices.DeleteFunc(slices.Clone(v.series), func(e chart.Entry) bool { return !series[e.Label] })
	if v.axisKey != nil && !v.axisKey.Continuous() { // a curve must not bridge a gap
		w.Values = slices.DeleteFunc(slices.Clone(v.Values), func(value string) bool { return !values[value] })
	}
	if len(w.Facets) < len(v.Facets) {
		w.Columns = 0
	}
	if v.Crowded() && !w.Crowded() { // beyond chart.Colors the colours repeat, so the series that are left may share one
		w.series = v.seriesKey.Legend(w.labels()).Entries
	}
	return &w
}

// labels names the series.
func (v *View) labels() (labels []string) {
	for _, e := range v.series {
		labels = append(labels, e.Label)
	}
	return labels
}

// Cell returns the cell of a series in a panel, at a value of the axis key; it may be nil.
func (v *View) Cell(f Facet, series chart.Entry, value string) *resultset.Cell {
	values := slices.Clone(f.Values)
	if v.seriesKey != nil {
		values[v.seriesKey.Column] = series.Label
	}
	if v.axisKey != nil {
		values[v.axisKey.Column] = value
	}
	return v.sweep.Cell(values)
}

// each visits the cells that the view shows.
func (v *View) each(visit func(f Facet, series chart.Entry, value string, c *resultset.Cell)) {
	for _, f := range v.Facets {
		for _, series := range v.series {
			for _, value := range v.Values {
				if c := v.Cell(f, series, value); c.Measured() {
					visit(f, series, value, c)
				}
			}
		}
	}
}

// Cells lists those that the view shows.
func (v *View) Cells() (cells []*resultset.Cell) {
	v.each(func(_ Facet, _ chart.Entry, _ string, c *resultset.Cell) { cells = append(cells, c) })
	return cells
}

// MeasuredIn lists a panel's cells that have a measured run.
func (v *View) MeasuredIn(f Facet) (cells []*resultset.Cell) {
	for _, series := range v.series {
		if c := v.Cell(f, series, ""); c.Measured() {
			cells = append(cells, c)
		}
	}
	return cells
}
