package report

import (
	"math"
	"slices"

	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/view"
	"ndnlab/orchestrator/internal/report/words"
)

// publishedValue is a row of published.csv: a value from a paper, and ours.
type publishedValue struct {
	values       []string
	metric       view.Scale
	node, source string
	theirs       float64
	ours         metric.Estimate
	degraded     bool // ours covers degraded runs
}

// comparePublished returns nil if the experiment carries no published values.
func comparePublished(s *resultset.Sweep) (*page.Published, error) {
	var rows []publishedValue
	var metrics []view.Scale
	err := resultset.ScanOptional(s.Source.Dir, "published.csv", []string{"metric", "published", "n", "mean"}, func(r *csvfile.Row) {
		c := publishedValue{
			values: s.ValuesIn(r), metric: view.ScaleOf(r.Text("metric")), node: r.Text("node"), source: r.Text("source"),
			theirs: r.Number("published"), degraded: r.Count("degraded") > 0,
			ours: metric.Estimate{N: int(r.Count("n")), Mean: r.Number("mean"), Low: r.Number("ci95_low"), High: r.Number("ci95_high")},
		}
		stored := s.Source.Stored[resultset.Identity(c.values)]
		if stored == nil || s.Cell(stored.Values) != stored { // deleted, or not among the chosen curves
			return
		}
		c.values = stored.Values
		rows = append(rows, c)
		if !slices.ContainsFunc(metrics, func(m view.Scale) bool { return m.Name == c.metric.Name }) {
			metrics = append(metrics, c.metric)
		}
	})
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	p := &page.Published{Table: publishedTable(s, rows)}
	for _, m := range metrics {
		if fig := parity(s, m, rows); fig != nil {
			p.Figures = append(p.Figures, fig)
		}
	}
	return p, nil
}

func publishedTable(s *resultset.Sweep, rows []publishedValue) page.Table {
	t := page.Table{Head: append(KeyHeads(s), page.Entry{Text: "Node"}, page.Entry{Text: "Metric"},
		page.Number("Published"), page.Number("Ours"), page.Number("Difference"), page.Entry{Text: "Source"})}
	scales := make(map[string]float64)
	for _, c := range rows {
		scales[c.metric.Name] = max(scales[c.metric.Name], c.theirs)
	}
	for _, c := range rows {
		largest := scales[c.metric.Name]
		ours := page.Number(c.metric.Format(c.ours.Mean, largest))
		if ours.Margin = c.metric.Margin(c.ours, largest); c.degraded {
			ours.Margin = words.Sentences(ours.Margin, "(degraded)")
		}
		t.Add(append(page.Texts(c.values), page.Entry{Text: c.node}, page.Entry{Text: c.metric.Label()},
			page.Number(c.metric.Format(c.theirs, largest)), ours, page.Number(c.metric.Signed(c.ours.Mean-c.theirs, largest)), page.Entry{Text: c.source}))
	}
	return t
}

// parity plots our values against the published ones; nil if we have none.
func parity(s *resultset.Sweep, m view.Scale, rows []publishedValue) *page.Figure {
	rows = slices.DeleteFunc(slices.Clone(rows), func(c publishedValue) bool {
		return c.metric.Name != m.Name || math.IsNaN(c.ours.Mean+c.theirs)
	})
	if len(rows) == 0 {
		return nil
	}
	caption := "Our " + m.Inline() + " against the published"
	plot := chart.Plot{Heading: chart.Heading{Title: caption}, X: m.Axis(), Y: m.Axis(), Parity: true}
	plot.X.Label, plot.Y.Label = "Published "+words.LowerFirst(m.Label()), "Our "+words.LowerFirst(m.Label())
	seriesKey := s.BestSeriesKey(nil)
	if seriesKey != nil && len(seriesKey.Values) <= 3*chart.Colors {
		plot.Legend = seriesKey.Legend(seriesKey.InOrder())
		plot.Legend.Entries = slices.DeleteFunc(plot.Legend.Entries, func(e chart.Entry) bool {
			return !slices.ContainsFunc(rows, func(c publishedValue) bool { return c.values[seriesKey.Column] == e.Label })
		})
	}
	variants := slices.DeleteFunc(s.Varied(), func(k *resultset.Key) bool { return !triesVariants(k, rows) })
	for _, c := range rows {
		title := resultset.Describe(variants, c.values)
		i := slices.IndexFunc(plot.Panels, func(p chart.Panel) bool { return p.Title == title })
		if i < 0 {
			i, plot.Panels = len(plot.Panels), append(plot.Panels, chart.Panel{Title: title})
		}
		style := chart.Distinct(0)
		if j := slices.IndexFunc(plot.Legend.Entries, func(e chart.Entry) bool { return e.Label == c.values[seriesKey.Column] }); j >= 0 {
			style = plot.Legend.Entries[j].Style
		}
		point := m.Point(m.Unit.Shown(c.theirs), c.ours, resultset.Describe(s.Keys, c.values)+" at "+c.node)
		if point.Doubtful = c.degraded; c.degraded {
			plot.Warning = "A hollow marker includes degraded runs, whose timing cannot be trusted."
		}
		plot.Panels[i].Series = append(plot.Panels[i].Series, chart.Series{Style: style, Points: []chart.Point{point}})
	}
	return &page.Figure{Name: m.Name + "-against-published", Caption: caption, Drawing: plot.Draw()}
}

// triesVariants reports whether the key's values are different readings of one paper,
// which shows in each published value being listed once for every value of the key.
// Each reading then needs its own panel.
func triesVariants(k *resultset.Key, rows []publishedValue) bool {
	const most = 4
	type statement struct {
		setting, node, source string
		value                 float64
	}
	readings := make(map[statement]int)
	for _, c := range rows {
		others := slices.Delete(slices.Clone(c.values), k.Column, k.Column+1)
		readings[statement{resultset.Identity(others), c.node, c.source, c.theirs}]++
	}
	return len(k.Values) <= most && len(readings)*len(k.Values) == len(rows)
}
