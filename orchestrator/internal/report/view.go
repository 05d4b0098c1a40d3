package report

import (
	"fmt"
	"math"
	"slices"

	"ndnlab/orchestrator/internal/report/chart"
)

// As many as stay legible on a page.
const (
	maxPanels     = 12
	maxCategories = 60 // rows of bars or of a heat map
	maxColumns    = 16 // of a heat map
)

// view assigns a sweep's keys to the parts of a figure. One key may give the axis,
// one may tell the series apart, and each combination of the others gets a panel.
type view struct {
	sweep              *sweep
	axisKey, seriesKey *key          // either may be nil
	values             []string      // of axisKey; a single "" if there is none
	series             []chart.Entry // one for each value of seriesKey; a single unnamed one if there is none
	facets             []facet
	columns            int
	omitted            string // a sentence on what did not fit
}

// facet is one panel: a combination of the keys that are on neither the axis nor the series.
type facet struct {
	title  string
	values []string // of a cell in the panel; those of axisKey and seriesKey are to be ignored
}

func newView(s *sweep, axisKey, seriesKey *key, cells []*cell, panels int) *view {
	v := &view{sweep: s, axisKey: axisKey, seriesKey: seriesKey, values: []string{""}, series: []chart.Entry{{Style: chart.Distinct(0)}}}
	if seriesKey != nil {
		values, omitted := seriesKey.atMost(seriesKey.inOrder(), maxCategories)
		v.series, v.omitted = seriesKey.legend(values).Entries, omitted
	}
	if axisKey != nil {
		room := maxCategories
		if v.crowded() {
			room = maxColumns
		} else if axisKey.continuous() {
			room = math.MaxInt
		}
		values, omitted := axisKey.atMost(axisKey.values, room)
		v.values, v.omitted = values, sentences(v.omitted, omitted)
	}
	rest := slices.DeleteFunc(slices.Clone(s.keys), func(k *key) bool { return k == axisKey || k == seriesKey || len(k.values) < 2 })
	seen := make(map[string]bool)
	for _, c := range cells {
		if title := describe(rest, c.values); c.measured() && !seen[title] {
			seen[title], v.facets = true, append(v.facets, facet{title, c.values})
		}
	}
	if all := len(v.facets); all > panels {
		v.facets = fewerFacets(v.facets, rest, panels)
		v.omitted = sentences(v.omitted, fmt.Sprintf("Shows %d of %d panels; the CSVs have all.", len(v.facets), all))
	}
	v.columns = columns(v.facets, rest)
	return v
}

// fewerFacets drops values from whichever key has most until the panels fit, so that
// those left still differ in one key at a time.
func fewerFacets(facets []facet, keys []*key, panels int) []facet {
	counts := make([]int, len(keys))
	for i, k := range keys {
		counts[i] = min(len(k.values), panels)
	}
	for {
		kept := slices.Clone(facets)
		for i, k := range keys {
			values := spread(k.values, counts[i])
			kept = slices.DeleteFunc(kept, func(f facet) bool { return !slices.Contains(values, f.values[k.column]) })
		}
		if len(kept) == 0 { // an unfinished sweep has holes
			return spread(facets, panels)
		}
		if len(kept) <= panels {
			return kept
		}
		counts[slices.Index(counts, slices.Max(counts))]--
	}
}

// columns is the number of values of the key that varies fastest, if a row of
// panels can hold just those; otherwise 0.
func columns(facets []facet, keys []*key) int {
	if len(keys) < 2 || len(facets) == 0 {
		return 0
	}
	slower := keys[:len(keys)-1]
	n := slices.IndexFunc(facets, func(f facet) bool { return describe(slower, f.values) != describe(slower, facets[0].values) })
	if n < 2 || n > 4 || len(facets)%n != 0 {
		return 0
	}
	return n
}

// viewAlong is for a figure with a swept key on its axis.
func viewAlong(s *sweep, axisKey *key) *view {
	if !axisKey.continuous() && len(axisKey.values) > chart.Colors {
		// A long list of names reads best with one bar each, if the panels then suffice.
		if v := newView(s, axisKey, nil, s.cells, maxPanels); v.omitted == "" {
			return v
		}
	}
	return newView(s, axisKey, s.bestSeriesKey(axisKey), s.cells, maxPanels)
}

// detailView is for figures whose axis is time, rank or RTT.
func detailView(s *sweep) *view { return newView(s, nil, s.bestSeriesKey(nil), s.cells, maxPanels) }

// crowded reports whether the series are too many to tell apart, and need a heat map.
func (v *view) crowded() bool { return len(v.series) > chart.Colors }

// having leaves out the panels, series and categories in which no cell has
// anything to show. It returns nil if none is left.
func (v *view) having(has func(*cell) bool) *view {
	facets, series, values := make(map[string]bool), make(map[string]bool), make(map[string]bool)
	v.each(func(f facet, entry chart.Entry, value string, c *cell) {
		if has(c) {
			facets[f.title], series[entry.Label], values[value] = true, true, true
		}
	})
	if len(facets) == 0 {
		return nil
	}
	w := *v
	w.facets = slices.DeleteFunc(slices.Clone(v.facets), func(f facet) bool { return !facets[f.title] })
	w.series = slices.DeleteFunc(slices.Clone(v.series), func(e chart.Entry) bool { return !series[e.Label] })
	if v.axisKey != nil && !v.axisKey.continuous() { // a curve must not bridge a gap
		w.values = slices.DeleteFunc(slices.Clone(v.values), func(value string) bool { return !values[value] })
	}
	if len(w.facets) < len(v.facets) {
		w.columns = 0
	}
	if v.crowded() && !w.crowded() { // beyond chart.Colors the colours repeat, so the series that are left may share one
		w.series = v.seriesKey.legend(w.labels()).Entries
	}
	return &w
}

// labels names the series.
func (v *view) labels() (labels []string) {
	for _, e := range v.series {
		labels = append(labels, e.Label)
	}
	return labels
}

// cell returns the cell of a series in a panel, at a value of axisKey; it may be nil.
func (v *view) cell(f facet, series chart.Entry, value string) *cell {
	values := slices.Clone(f.values)
	if v.seriesKey != nil {
		values[v.seriesKey.column] = series.Label
	}
	if v.axisKey != nil {
		values[v.axisKey.column] = value
	}
	return v.sweep.cell(values)
}

// each visits the cells that the view shows.
func (v *view) each(visit func(f facet, series chart.Entry, value string, c *cell)) {
	for _, f := range v.facets {
		for _, series := range v.series {
			for _, value := range v.values {
				if c := v.cell(f, series, value); c.measured() {
					visit(f, series, value, c)
				}
			}
		}
	}
}

func (v *view) cells() (cells []*cell) {
	v.each(func(_ facet, _ chart.Entry, _ string, c *cell) { cells = append(cells, c) })
	return cells
}

// measuredIn lists a panel's cells that have a measured run.
func (v *view) measuredIn(f facet) (cells []*cell) {
	for _, series := range v.series {
		if c := v.cell(f, series, ""); c.measured() {
			cells = append(cells, c)
		}
	}
	return cells
}
