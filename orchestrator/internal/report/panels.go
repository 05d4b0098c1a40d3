package report

import (
	"math"
	"slices"

	"ndnlab/orchestrator/internal/report/chart"
)

// heading is for a figure of a metric.
func (v *view) heading(title string, m metric) chart.Heading {
	cells := v.cells()
	h := chart.Heading{Title: title, Columns: v.columns, Warning: warning(cells)}
	if v.across != nil {
		h.Legend = chart.Legend{Title: titleOf(v.across.name), Entries: v.series}
	}
	if lost := lossy(cells); len(lost) > 0 && m.ofSatisfied() {
		h.Warning = sentences(h.Warning, "Leaves out lost requests, up to "+lost[0].loss.percent()+" of all.")
	}
	return h
}

// warning is printed in a figure of those cells, where it stays when the figure
// leaves the report.
func warning(cells []*cell) string {
	degraded := 0
	for _, c := range cells {
		degraded += c.runs.Degraded
	}
	if degraded == 0 {
		return ""
	}
	return "Includes " + plural(degraded, "degraded run") + ", whose timing cannot be trusted."
}

// drawn reports whether any of the points exists.
func drawn(points []chart.Point) bool {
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

// heatMap is for a crowded view. It has a row for each series, and asks value for each column's.
func (v *view) heatMap(h chart.Heading, m metric, columnLabel string, columns []string, value func(c *cell, column int) chart.Point) chart.Matrix {
	matrix := chart.Matrix{Heading: h, Rows: v.labels(), RowLabel: h.Legend.Title, Columns: columns, ColumnLabel: columnLabel, Value: m.axis()}
	matrix.Value.Zero = !m.ofSatisfied() // which are far from 0
	for _, f := range v.facets {
		panel := chart.MatrixPanel{Title: f.title}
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
		matrix.Panels = append(matrix.Panels, panel)
	}
	return matrix
}
