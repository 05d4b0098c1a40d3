package report

import (
	"math"
	"slices"

	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/chart"
)

// publishedValue is a row of published.csv: a value from a paper, and ours.
type publishedValue struct {
	values       []string
	metric       scale
	node, source string
	theirs       float64
	ours         metric.Estimate
}

// comparePublished returns nil if the experiment carries no published values.
func comparePublished(s *sweep) (*published, error) {
	var rows []publishedValue
	var metrics []scale
	err := scanOptional(s.source.dir, "published.csv", []string{"metric", "published", "n", "mean"}, func(r *row) {
		c := publishedValue{
			values: s.valuesIn(r), metric: scaleOf(r.text("metric")), node: r.text("node"), source: r.text("source"),
			theirs: r.number("published"),
			ours:   metric.Estimate{N: int(r.count("n")), Mean: r.number("mean"), Low: r.number("ci95_low"), High: r.number("ci95_high")},
		}
		stored := s.source.stored[identity(c.values)]
		if stored == nil || s.cell(stored.values) != stored { // deleted, or not among the chosen curves
			return
		}
		c.values = stored.values
		rows = append(rows, c)
		if !slices.ContainsFunc(metrics, func(m scale) bool { return m.Name == c.metric.Name }) {
			metrics = append(metrics, c.metric)
		}
	})
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	p := &published{Table: publishedTable(s, rows)}
	for _, m := range metrics {
		if fig := parity(s, m, rows); fig != nil {
			p.Figures = append(p.Figures, fig)
		}
	}
	return p, nil
}

func publishedTable(s *sweep, rows []publishedValue) table {
	t := table{Head: append(keyHeads(s), entry{Text: "Node"}, entry{Text: "Metric"},
		number("Published"), number("Ours"), number("Difference"), entry{Text: "Source"})}
	scales := make(map[string]float64)
	for _, c := range rows {
		scales[c.metric.Name] = max(scales[c.metric.Name], c.theirs)
	}
	for _, c := range rows {
		largest := scales[c.metric.Name]
		ours := number(c.metric.format(c.ours.Mean, largest))
		ours.Margin = c.metric.margin(c.ours, largest)
		t.add(append(texts(c.values), entry{Text: c.node}, entry{Text: c.metric.label()},
			number(c.metric.format(c.theirs, largest)), ours, number(c.metric.signed(c.ours.Mean-c.theirs, largest)), entry{Text: c.source}))
	}
	return t
}

// parity plots our values against the published ones; nil if we have none.
func parity(s *sweep, m scale, rows []publishedValue) *captionedFigure {
	rows = slices.DeleteFunc(slices.Clone(rows), func(c publishedValue) bool {
		return c.metric.Name != m.Name || math.IsNaN(c.ours.Mean+c.theirs)
	})
	if len(rows) == 0 {
		return nil
	}
	caption := "Our " + m.inline() + " against the published"
	plot := chart.Plot{Heading: chart.Heading{Title: caption}, X: m.axis(), Y: m.axis(), Parity: true}
	plot.X.Label, plot.Y.Label = "Published "+lowerFirst(m.label()), "Our "+lowerFirst(m.label())
	seriesKey := s.bestSeriesKey(nil)
	if seriesKey != nil && len(seriesKey.values) <= 3*chart.Colors {
		plot.Legend = seriesKey.legend(seriesKey.inOrder())
		plot.Legend.Entries = slices.DeleteFunc(plot.Legend.Entries, func(e chart.Entry) bool {
			return !slices.ContainsFunc(rows, func(c publishedValue) bool { return c.values[seriesKey.column] == e.Label })
		})
	}
	variants := slices.DeleteFunc(s.varied(), func(k *key) bool { return !triesVariants(k, rows) })
	var cells []*cell
	for _, c := range rows {
		title := describe(variants, c.values)
		i := slices.IndexFunc(plot.Panels, func(p chart.Panel) bool { return p.Title == title })
		if i < 0 {
			i, plot.Panels = len(plot.Panels), append(plot.Panels, chart.Panel{Title: title})
		}
		style := chart.Distinct(0)
		if j := slices.IndexFunc(plot.Legend.Entries, func(e chart.Entry) bool { return e.Label == c.values[seriesKey.column] }); j >= 0 {
			style = plot.Legend.Entries[j].Style
		}
		point := m.point(m.Unit.Shown(c.theirs), c.ours, describe(s.keys, c.values)+" at "+c.node)
		plot.Panels[i].Series = append(plot.Panels[i].Series, chart.Series{Style: style, Points: []chart.Point{point}})
		if !slices.Contains(cells, s.cell(c.values)) {
			cells = append(cells, s.cell(c.values))
		}
	}
	plot.Warning = degradedWarning(cells)
	return &captionedFigure{m.Name + "-against-published", caption, plot.Draw()}
}

// triesVariants reports whether the key's values are different readings of one paper,
// which shows in each published value being listed once for every value of the key.
// Each reading then needs its own panel.
func triesVariants(k *key, rows []publishedValue) bool {
	const most = 4
	type statement struct {
		setting, node, source string
		value                 float64
	}
	readings := make(map[statement]int)
	for _, c := range rows {
		others := slices.Delete(slices.Clone(c.values), k.column, k.column+1)
		readings[statement{identity(others), c.node, c.source, c.theirs}]++
	}
	return len(k.values) <= most && len(readings)*len(k.values) == len(rows)
}
