package chart

import (
	"math"

	"ndnlab/orchestrator/internal/report/figure"
)

// Bars compares values across categories, which run down the side so that long
// names stay level. Where bars would be too many, it draws markers in their place.
type Bars struct {
	Heading
	Categories    []string
	CategoryLabel string
	Value         Axis
	Panels        []BarPanel
	// Signed is for differences: markers on either side of a line at 0.
	Signed bool
}

// BarPanel has, for each category, a bar for each series.
type BarPanel struct {
	Title string
	Bars  [][]Bar
}

// Bar is a Point whose Y is its length.
type Bar struct {
	Point
	Style Style
}

// Draw lays the chart out.
func (c Bars) Draw() *figure.Figure {
	s := newSheet(c.Heading, len(c.Panels))
	var values extent
	series, titles := 1, make([]string, len(c.Panels))
	for i, panel := range c.Panels {
		titles[i] = panel.Title
		for _, group := range panel.Bars {
			series = max(series, len(group))
			for _, bar := range group {
				values.coverPoint(bar.Point)
			}
		}
	}
	decimals := Decimals(values.high)
	solid := !c.Signed && (series == 1 || series*len(c.Categories) <= 24)
	if c.Signed {
		values.cover(0)
	}
	s.legend(c.Legend.Title, c.Legend.keys(func(style Style, p figure.Point) {
		if solid {
			s.swatch(figure.Paint{Fill: style.color}, p)
		} else {
			style.mark(s.Figure, at(p.X+4, p.Y), Point{})
		}
	}))

	labels, widest, lines := wrapLabels(c.Categories, min(0.36*s.Width, 130))
	pitch := max(12, float64(lines)*lineHeight+2, float64(series)*3+5)
	if solid {
		pitch = max(pitch, float64(series)*7.5+4, min(64/float64(len(labels)), 24))
	}
	g := grid{left: margin + 17 + widest, right: margin + 3, height: pitch * float64(len(labels)), below: tickRoom, foot: labelRoom}
	x := c.Value.fit(values, 6)
	for i, b := range s.panels(titles, g) {
		if solid { // leave room for a value after a bar that fills the axis
			b.width -= valueRoom(values.high, decimals) - gutter/2
		}
		s.xAxis(b, x, true)
		for row, group := range c.Panels[i].Bars {
			lane := box{left: b.left, top: b.top + float64(row)*pitch, width: b.width, height: pitch}
			if !solid && row > 0 {
				s.Line(stroke(faint, 0.4), at(b.left, lane.top), at(b.right(), lane.top))
			}
			s.bars(lane, x, group, solid, decimals)
		}
		zero := b.left + x.share(0)*b.width
		s.Line(stroke(ink, 0.5), at(zero, b.top), at(zero, b.bottom()))
		if b.first {
			s.rowLabels(b, labels, c.CategoryLabel)
		}
	}
	return s.finish()
}

// rowLabels names the rows that share a panel's height, and says what they are.
func (s *sheet) rowLabels(b box, labels [][]string, title string) {
	pitch := b.height / float64(len(labels))
	for row, lines := range labels {
		for j, line := range lines {
			y := b.top + (float64(row)+0.5)*pitch + 2.5 + lineHeight*(float64(j)-float64(len(lines)-1)/2)
			s.Text(lettering(tickSize+0.5, figure.End), at(b.left-4, y), line)
		}
	}
	if figure.TextWidth(title, labelSize) <= b.height+8 || b.height > 60 { // or too little of it would be left
		s.sideLabel(b, title, b.height+8)
	}
}

// wrapLabels also returns the greatest width and number of lines.
func wrapLabels(categories []string, room float64) (labels [][]string, widest float64, lines int) {
	for _, category := range categories {
		wrapped := figure.Wrap(category, tickSize+0.5, room, 4)
		labels, lines = append(labels, wrapped), max(lines, len(wrapped))
		for _, line := range wrapped {
			widest = max(widest, figure.TextWidth(line, tickSize+0.5))
		}
	}
	return labels, widest, lines
}

// bars draws one category's group in its lane.
func (s *sheet) bars(lane box, x scale, group []Bar, solid bool, decimals int) {
	along := func(v float64) float64 { return lane.left + x.share(v)*lane.width }
	thickness := min((lane.height-4)/float64(len(group)), 14)
	for i, bar := range group {
		if !exists(bar.Y) {
			continue
		}
		y := lane.top + lane.height/2 + thickness*(float64(i)-float64(len(group)-1)/2)
		end := along(bar.Y)
		if !solid {
			if bar.hasInterval() {
				s.Lines(figure.Paint{Stroke: bar.Style.color, Width: 0.6}, errorBar(at(along(bar.Low), y), at(along(bar.High), y))...)
			}
			bar.Style.mark(s.Figure, at(end, y), bar.Point)
			continue
		}
		s.Rectangle(figure.Paint{Fill: bar.Style.color, Tip: bar.Tip}, at(lane.left, y-thickness/2+0.4), at(end, y+thickness/2-0.4))
		if bar.hasInterval() {
			end = along(bar.High)
			s.intervalOnBar(at(along(bar.Low), y), at(end, y))
		}
		s.Text(lettering(valueSize, figure.Start), at(end+valueGap, y+2.3), bar.printed(decimals))
	}
}

// intervalOnBar draws an error bar edged in white, so that it shows on a dark bar.
func (s *sheet) intervalOnBar(low, high figure.Point) {
	s.Lines(stroke(white, 1.2), errorBar(low, high)...)
	s.Lines(stroke(ink, 0.6), errorBar(low, high)...)
}

// The size of a value that is printed in a chart, and its distance from its bar.
const valueSize, valueGap = 6.5, 2.5

// valueRoom is the most that a value up to largest needs beside its bar.
func valueRoom(largest float64, decimals int) float64 {
	return valueGap + figure.TextWidth(Point{Y: largest, Doubtful: true}.printed(decimals), valueSize)
}

// Decimals is how many to show of values up to largest, for three significant
// digits and, below 1,000, tenths at least.
func Decimals(largest float64) int {
	if !(largest > 0) {
		return 1
	}
	if largest >= 1000 {
		return 0
	}
	return min(max(2-int(math.Floor(math.Log10(largest))), 1), 6)
}
