package chart

import (
	"slices"

	"ndnlab/orchestrator/internal/report/figure"
)

// HeatMap is a heat map with its values printed. It stands in for curves or bars
// that would be too many to tell apart.
type HeatMap struct {
	Heading
	Rows, Columns         []string
	RowLabel, ColumnLabel string
	Value                 Axis
	Panels                []HeatMapPanel
	// Span is the time that the columns cover in equal steps from 0, if they do.
	// The panels' events are then marked above them.
	Span float64
}

// HeatMapPanel has, for each row, a point for each column, of which X and the interval are not used.
type HeatMapPanel struct {
	Title  string
	Points [][]Point
	Events []Event
}

// blues is ColorBrewer's YlGnBu. Unlike heat, it does not suggest that more is worse.
func blues(share float64) figure.Color {
	return ramp(share, 0xffffd9, 0xc7e9b4, 0x41b6c4, 0x225ea8, 0x081d58)
}

// Draw lays the heat map out.
func (m HeatMap) Draw() *figure.Figure {
	m.Legend = Legend{} // the rows are named
	s := newSheet(m.Heading, len(m.Panels))
	var values extent
	titles, events := make([]string, len(m.Panels)), make([][]Event, len(m.Panels))
	for i, panel := range m.Panels {
		titles[i], events[i] = panel.Title, panel.Events
		for _, p := range slices.Concat(panel.Points...) {
			values.cover(p.Y)
		}
	}
	decimals := Decimals(values.high)
	rows, widest, lines := wrapLabels(m.Rows, 110)
	_, longest, _ := wrapLabels(m.Columns, 70)
	pitch, count := float64(lines)*lineHeight+1.5, float64(len(m.Columns))
	g := grid{left: margin + 17 + widest, right: margin, height: pitch * float64(len(rows)), foot: labelRoom + 3}
	if len(m.Panels) == 1 && s.panelWidth(g) < count*max(longest+4, 22) {
		s.Width = pageWidth
	}
	for s.columns > 1 && s.panelWidth(g) < count*(figure.TextWidth(Point{Y: values.high}.printed(decimals), valueSize)+5) {
		s.columns--
	}
	s.columns = ceilDiv(len(m.Panels), ceilDiv(len(m.Panels), s.columns)) // rows of even length
	width := s.panelWidth(g) / count
	columns, _, lines := wrapLabels(m.Columns, width-3)
	upward := width-3 < longest && slices.ContainsFunc(slices.Concat(columns...), figure.Shortened)
	if g.below = float64(lines)*lineHeight + 5; upward {
		g.below = longest + 8
	}
	instants := s.eventLegend(events)
	const band = 8 // above the cells, for the events
	if m.Span > 0 {
		g.above = band + laneRoom(events)
	}
	colors := m.Value.fit(values, 5)
	for i, b := range s.panels(titles, g) {
		strip := box{left: b.left, top: b.top - band, width: b.width, height: band - 1}
		area{s, strip, scale{high: m.Span}, scale{high: 1}}.events(events[i], instants)
		for row, points := range m.Panels[i].Points {
			for column, p := range points {
				s.tile(box{left: b.left + float64(column)*width, top: b.top + float64(row)*pitch, width: width, height: pitch}, p, p.printed(decimals), colors)
			}
		}
		if b.first {
			s.rowLabels(b, rows, m.RowLabel)
		}
		for column, label := range m.Columns {
			t, x := lettering(tickSize+0.5, figure.Middle), b.left+(float64(column)+0.5)*width
			if upward {
				t.Anchor, t.Upward = figure.End, true
				s.Text(t, at(x+2.5, b.bottom()+3), figure.Shorten(label, t.Size, longest))
				continue
			}
			for j, line := range columns[column] {
				s.Text(t, at(x, b.bottom()+float64(j+1)*lineHeight), line)
			}
		}
		if b.last {
			s.Text(lettering(labelSize, figure.Middle), at(b.left+b.width/2, b.bottom()+g.below+5), figure.Shorten(m.ColumnLabel, labelSize, b.width))
		}
	}
	s.colorBar(colors, blues)
	return s.finish()
}

// tile is one cell of a heat map. It stays blank if the value does not exist.
func (s *sheet) tile(b box, p Point, text string, colors scale) {
	if !exists(p.Y) {
		return
	}
	share, t := colors.share(p.Y), lettering(valueSize, figure.Middle)
	if share > 0.58 {
		t.Color = figure.Solid(white)
	}
	s.Rectangle(figure.Paint{Fill: blues(share), Tip: p.Tip}, at(b.left+0.3, b.top+0.3), at(b.right()-0.3, b.bottom()-0.3))
	s.Text(t, at(b.left+b.width/2, b.top+b.height/2+2.3), text)
}
