package view

import (
	"math"
	"slices"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/words"
)

// Heading gives the title, legend and warnings of the view's figure of a metric.
func (v *View) Heading(title string, m Scale) chart.Heading {
	cells := v.Cells()
	h := chart.Heading{Title: title, Columns: v.Columns, Warning: DegradedWarning(cells, Marked)}
	if v.seriesKey != nil {
		h.Legend = chart.Legend{Title: v.seriesKey.Title(), Entries: v.series}
	}
	if lost := resultset.Lossy(cells); len(lost) > 0 && m.Answered {
		h.Warning = words.Sentences(h.Warning, "Leaves out lost requests, up to "+lost[0].Loss.Percent()+" of all.")
	}
	return h
}

// Marked is a note for [DegradedWarning], for a figure that sets [chart.Point.Doubtful].
const Marked = "A hollow marker or a * shows a setting with no ok run."

// DegradedWarning is printed inside a figure of those cells, so that it is still there
// when the figure is copied into a paper.
func DegradedWarning(cells []*resultset.Cell, note string) string {
	degraded := 0
	for _, c := range cells {
		degraded += c.Degraded()
	}
	if degraded == 0 {
		return ""
	}
	return words.Sentences("Includes "+quote.Count(degraded, "degraded run")+", whose timing cannot be trusted.", note)
}

// AnyExists reports whether any of the points exists.
func AnyExists(points []chart.Point) bool {
	return slices.ContainsFunc(points, func(p chart.Point) bool { return !math.IsNaN(p.Y) })
}

// Curves makes a panel of each facet and a series of each cell.
func (v *View) Curves(points func(*resultset.Cell) []chart.Point) []chart.Panel {
	panels := make([]chart.Panel, len(v.Facets))
	for i, f := range v.Facets {
		panels[i].Title = f.Title
		for _, series := range v.series {
			if c := v.Cell(f, series, ""); c.Measured() {
				curve := chart.Series{Style: series.Style, Points: points(c)}
				for j := range curve.Points {
					curve.Points[j].Doubtful = c.Degraded() > 0
				}
				panels[i].Series = append(panels[i].Series, curve)
			}
		}
	}
	return panels
}

// HeatMap replaces the curves of a crowded view. It has a row for each series, and value gives each tile.
func (v *View) HeatMap(h chart.Heading, m Scale, columnLabel string, columns []string, value func(c *resultset.Cell, column int) chart.Point) chart.HeatMap {
	heatMap := chart.HeatMap{Heading: h, Rows: v.labels(), RowLabel: h.Legend.Title, Columns: columns, ColumnLabel: columnLabel, Value: m.Axis()}
	heatMap.Value.Zero = !m.Answered // RTT and hops are far from 0
	for _, f := range v.Facets {
		panel := chart.HeatMapPanel{Title: f.Title}
		for _, series := range v.series {
			row := make([]chart.Point, len(columns))
			for i := range row {
				row[i].Y = math.NaN()
				if c := v.Cell(f, series, v.Values[min(i, len(v.Values)-1)]); c.Measured() {
					row[i] = value(c, i)
					row[i].Doubtful = c.Degraded() > 0
				}
			}
			panel.Points = append(panel.Points, row)
		}
		heatMap.Panels = append(heatMap.Panels, panel)
	}
	return heatMap
}
