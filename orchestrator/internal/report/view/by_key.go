package view

import (
	"slices"

	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/figure"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
)

// FigureByKey plots a metric against the axis key. It is nil if no cell of the view has the metric.
func (v *View) FigureByKey(m Scale) *page.Figure {
	if v = v.Having(m.Has); v == nil {
		return nil
	}
	caption := m.Title + " by " + resultset.NounOf(v.axisKey.Name)
	fig, heading := &page.Figure{Name: m.Name + "-by-" + v.axisKey.Name, Caption: caption}, v.Heading(caption, m)
	switch {
	case v.Crowded():
		fig.Drawing = v.HeatMap(heading, m, v.axisKey.Title(), v.Values, func(c *resultset.Cell, _ int) chart.Point { return v.point(m, c, 0) }).Draw()
		if v.sweep.Repeated() {
			fig.Caption += ". Only the means are printed; the table has their intervals"
		}
	case v.axisKey.Continuous():
		fig.Drawing = v.lines(m, heading)
	default:
		fig.Drawing = v.Bars(m, heading).Draw()
	}
	return fig
}

func (v *View) point(m Scale, c *resultset.Cell, x float64) chart.Point {
	setting := ""
	if c != nil {
		setting = resultset.Describe(v.sweep.Keys, c.Values)
	}
	p := m.Point(x, c.Estimate(m.Name), setting)
	p.Doubtful = c.Degraded() > 0
	return p
}

func (v *View) lines(m Scale, heading chart.Heading) *figure.Figure {
	plot := chart.Plot{Heading: heading, X: v.axisKey.Axis(), Y: m.Axis()}
	// A line shows change by its slope, so RTT, which is far from 0, may leave 0 out.
	plot.Y.Zero = m.Unit != metric.Milliseconds
	for _, f := range v.Facets {
		panel := chart.Panel{Title: f.Title}
		for _, entry := range v.series {
			series := chart.Series{Style: entry.Style}
			for i, value := range v.axisKey.Values {
				series.Points = append(series.Points, v.point(m, v.Cell(f, entry, value), v.axisKey.Numbers[i]))
			}
			panel.Series = append(panel.Series, series)
		}
		plot.Panels = append(plot.Panels, panel)
	}
	return plot.Draw()
}

// Bars has a bar for each series at each value of the axis key.
func (v *View) Bars(m Scale, heading chart.Heading) chart.Bars {
	categories := v.Values
	bars := chart.Bars{Heading: heading, Categories: categories, CategoryLabel: v.axisKey.Title(), Value: m.Axis()}
	for _, f := range v.Facets {
		panel := chart.BarPanel{Title: f.Title, Bars: make([][]chart.Bar, len(categories))}
		for i, value := range categories {
			for _, entry := range v.series {
				bar := chart.Bar{Point: v.point(m, v.Cell(f, entry, value), 0), Style: entry.Style}
				if v.seriesKey == nil && len(v.axisKey.Values) <= chart.Colors { // the colour of its curves in the other figures
					bar.Style = chart.Distinct(slices.Index(v.axisKey.Values, value))
				}
				panel.Bars[i] = append(panel.Bars[i], bar)
			}
		}
		bars.Panels = append(bars.Panels, panel)
	}
	return bars
}
