package report

import (
	"slices"

	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/figure"
)

// figureByKey plots a metric against the axis key. It is nil if no cell of the view has the metric.
func (v *view) figureByKey(m scale) *captionedFigure {
	if v = v.having(m.has); v == nil {
		return nil
	}
	caption := m.Title + " by " + nounOf(v.axisKey.name)
	fig, heading := &captionedFigure{Name: m.Name + "-by-" + v.axisKey.name, Caption: caption}, v.heading(caption, m)
	switch {
	case v.crowded():
		fig.figure = v.heatMap(heading, m, titleOf(v.axisKey.name), v.values, func(c *cell, _ int) chart.Point { return v.point(m, c, 0) }).Draw()
		if v.sweep.repeated() {
			fig.Caption += ". Only the means are printed; the table has their intervals"
		}
	case v.axisKey.continuous():
		fig.figure = v.lines(m, heading)
	default:
		fig.figure = v.bars(m, heading).Draw()
	}
	return fig
}

func (v *view) point(m scale, c *cell, x float64) chart.Point {
	setting := ""
	if c != nil {
		setting = describe(v.sweep.keys, c.values)
	}
	return m.point(x, c.estimate(m.Name), setting)
}

func (v *view) lines(m scale, heading chart.Heading) *figure.Figure {
	plot := chart.Plot{Heading: heading, X: v.axisKey.axis(), Y: m.axis()}
	// A line shows change by its slope, so RTT, which is far from 0, may leave 0 out.
	plot.Y.Zero = m.Unit != metric.Milliseconds
	for _, f := range v.facets {
		panel := chart.Panel{Title: f.title}
		for _, entry := range v.series {
			series := chart.Series{Style: entry.Style}
			for i, value := range v.axisKey.values {
				series.Points = append(series.Points, v.point(m, v.cell(f, entry, value), v.axisKey.numbers[i]))
			}
			panel.Series = append(panel.Series, series)
		}
		plot.Panels = append(plot.Panels, panel)
	}
	return plot.Draw()
}

func (v *view) bars(m scale, heading chart.Heading) chart.Bars {
	categories := v.values
	bars := chart.Bars{Heading: heading, Categories: categories, CategoryLabel: titleOf(v.axisKey.name), Value: m.axis()}
	for _, f := range v.facets {
		panel := chart.BarPanel{Title: f.title, Bars: make([][]chart.Bar, len(categories))}
		for i, value := range categories {
			for _, entry := range v.series {
				bar := chart.Bar{Point: v.point(m, v.cell(f, entry, value), 0), Style: entry.Style}
				if v.seriesKey == nil && len(v.axisKey.values) <= chart.Colors { // the colour of its curves in the other figures
					bar.Style = chart.Distinct(slices.Index(v.axisKey.values, value))
				}
				panel.Bars[i] = append(panel.Bars[i], bar)
			}
		}
		bars.Panels = append(bars.Panels, panel)
	}
	return bars
}
