package chart

import (
	"slices"
	"strconv"

	"ndnlab/orchestrator/internal/report/figure"
)

// Ranking is the chart of a leaderboard. Each row has a bar and two values to
// compare it with: a pale bar behind it, and a line across it.
type Ranking struct {
	Heading
	Rows                            []string
	Value                           Axis
	Panels                          []RankingPanel
	BarName, BehindName, RuleLegend string // for the legend
	RuleName                        string // a word, written above the line
}

// RankingPanel has a bar for each row.
type RankingPanel struct {
	Title string
	Bars  []RankedBar
}

// RankedBar is a Point whose Y is the length of its bar.
type RankedBar struct {
	Point
	Behind, Rule float64
}

// The two bars differ in lightness, for print in grey.
const barColor, behindColor = 0x0072b2, 0xc3dbea

// Draw lays the chart out.
func (c Ranking) Draw() *figure.Figure {
	var values, rules extent
	titles := make([]string, len(c.Panels))
	for i, panel := range c.Panels {
		titles[i] = panel.Title
		for _, bar := range panel.Bars {
			values.cover(bar.Y, bar.High, bar.Behind, bar.Rule)
			rules.cover(bar.Rule)
		}
	}
	s := newSheet(c.Heading, len(c.Panels))
	s.Width = pageWidth // one panel too, or a page would enlarge its lettering
	keys := []legendItem{
		{c.BarName, func(p figure.Point) { s.swatch(fill(barColor), p) }},
		{c.BehindName, func(p figure.Point) { s.swatch(fill(behindColor), p) }},
	}
	const pitch = 12
	labels, widest, lines := wrapLabels(c.Rows, 130)
	g := grid{left: margin + 6 + widest, right: margin + 3, below: tickRoom, foot: labelRoom}
	g.height = float64(len(labels)) * max(pitch, float64(lines)*lineHeight+2)
	if rules.filled {
		g.above = lineHeight - 1
		keys = append(keys, legendItem{c.RuleLegend, func(p figure.Point) { s.Line(stroke(alarm, 1), at(p.X+4, p.Y-4.5), at(p.X+4, p.Y+4.5)) }})
	}
	s.legend("", keys)
	x, decimals := c.Value.fit(values, 6), Decimals(values.high)
	for i, b := range s.panels(titles, g) {
		if b.first {
			s.rowLabels(b, labels, "")
		}
		// The values stand in a column before the bars, out of the way of the pale bars and the line.
		room := valueRoom(values.high, decimals)
		b.left, b.width = b.left+room, b.width-room
		s.xAxis(b, x, true)
		lane := box{left: b.left, top: b.top, width: b.width, height: b.height / float64(len(labels))}
		for _, bar := range c.Panels[i].Bars {
			s.rankedBar(lane, x, bar, decimals)
			lane.top += lane.height
		}
		s.nameRule(b, x, c.RuleName, c.Panels[i].Bars, decimals)
		s.Line(stroke(ink, 0.5), at(b.left, b.top), at(b.left, b.bottom()))
	}
	return s.finish()
}

func (s *sheet) rankedBar(lane box, x scale, bar RankedBar, decimals int) {
	along := func(v float64) float64 { return lane.left + x.share(v)*lane.width }
	y := lane.top + lane.height/2
	if exists(bar.Behind) { // thicker than the other bar, so that it shows even where it is shorter
		s.Rectangle(fill(behindColor), at(lane.left, y-5.2), at(along(bar.Behind), y+5.2))
	}
	if exists(bar.Y) {
		s.Rectangle(figure.Paint{Fill: figure.Solid(barColor), Tip: bar.Tip}, at(lane.left, y-4), at(along(bar.Y), y+4))
	}
	if exists(bar.Rule) { // those of a panel's rows join up
		ends := []figure.Point{at(along(bar.Rule), lane.top), at(along(bar.Rule), lane.bottom())}
		s.Line(stroke(white, 1.8), ends...)
		s.Line(stroke(alarm, 1), ends...)
	}
	if !exists(bar.Y) {
		s.Text(lettering(valueSize, figure.Start), at(lane.left+valueGap, y+2.3), "no value")
		return
	}
	if bar.hasInterval() {
		s.intervalOnBar(at(along(bar.Low), y), at(along(bar.High), y))
	}
	s.Text(lettering(valueSize, figure.End), at(lane.left-valueGap, y+2.3), bar.printed(decimals))
}

// nameRule labels the top of a panel's line, with its value if all rows have the same.
func (s *sheet) nameRule(b box, x scale, name string, bars []RankedBar, decimals int) {
	bars = slices.DeleteFunc(slices.Clone(bars), func(bar RankedBar) bool { return !exists(bar.Rule) })
	if len(bars) == 0 {
		return
	}
	rule := bars[0].Rule
	if !slices.ContainsFunc(bars, func(bar RankedBar) bool { return bar.Rule != rule }) {
		name += " " + strconv.FormatFloat(rule, 'f', decimals, 64)
	}
	half := figure.TextWidth(name, tickSize) / 2
	centre := min(max(b.left+x.share(rule)*b.width, b.left+half), b.right()-half)
	s.Text(figure.Type{Size: tickSize, Color: figure.Solid(alarm), Anchor: figure.Middle}, at(centre, b.top-2.5), name)
}
