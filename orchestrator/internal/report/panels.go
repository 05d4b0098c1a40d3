package report

import (
	"math"
	"slices"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/report/chart"
)

// heading gives the title, legend and warnings of the view's figure of a metric.
func (v *view) heading(title string, m scale) chart.Heading {
	cells := v.cells()
	h := chart.Heading{Title: title, Columns: v.columns, Warning: degradedWarning(cells)}
	if v.seriesKey != nil {
		h.Legend = chart.Legend{Title: titleOf(v.seriesKey.name), Entries: v.series}
	}
	if lost := lossy(cells); len(lost) > 0 && m.Answered {
		h.Warning = sentences(h.Warning, "Leaves out lost requests, up to "+lost[0].loss.percent()+" of all.")
	}
	return h
}

// degradedWarning is printed inside a figure of those cells, so that it is still there
// when the figure is copied into a paper.
func degradedWarning(cells []*cell) string {
	degraded := 0
	for _, c := range cells {
		degraded += c.runs.Degraded
	}
	if degraded == 0 {
		return ""
	}
	return "Includes " + quote.Count(degraded, "degraded run") + ", whose timing cannot be trusted."
}

// anyExists reports whether any of the points exists.
func anyExists(points []chart.Point) bool {
	return slices.ContainsFunc(points, func(p chart.Point) bool { return !math.IsNaN(p.Y) })
}

// curves makes a panel of each facet and a series of each cell.
func (v *view) curves(points func(*cell) []chart.Point) []chart.Panel {
	panels := make([]chart.Panel, len(v.facets))
	for i, f := range v.facets {
		panels[i].Title = f.title
		for _, series := range v.series {
			if c := v.cell(f, series, ""); c.measured() {
				panels[i].Series = append(panels[i].Series, chart.Series{Style: series.Style, Points: points(c)})
			}
		}
	}
	return panels
}

// heatMap replaces the curves of a crowded view. It has a row for each series, and value gives each tile.
func (v *view) heatMap(h chart.Heading, m scale, columnLabel string, columns []string, value func(c *cell, column int) chart.Point) chart.HeatMap {
	heatMap := chart.HeatMap{Heading: h, Rows: v.labels(), RowLabel: h.Legend.Title, Columns: columns, ColumnLabel: columnLabel, Value: m.axis()}
	heatMap.Value.Zero = !m.Answered // RTT and hops are far from 0
	for _, f := range v.facets {
		panel := chart.HeatMapPanel{Title: f.title}
		for _, series := range v.series {
			row := make([]chart.Point, len(columns))
			for i := range row {
				row[i].Y = math.NaN()
				if c := v.cell(f, series, v.values[min(i, len(v.values)-1)]); c.measured() {
					row[i] = value(c, i)
				}
			}
			panel.Points = append(panel.Points, row)
		}
		heatMap.Panels = append(heatMap.Panels, panel)
	}
	return heatMap
}
