// Package chart owns the look of figures: axes, legends, panels and colours, at
// the size at which a two-column paper prints them.
//
// A value that is NaN does not exist, and is not drawn.
package chart

import (
	"math"

	"ndnlab/orchestrator/internal/report/figure"
)

// Sizes in points.
const (
	columnWidth = 252 // 3.5 in
	pageWidth   = 516 // 7.16 in
	labelSize   = 8
	tickSize    = 7
	lineHeight  = 9.5
	margin      = 4
	gutter      = 14 // between panels
)

// Colours as 0xRRGGBB.
const (
	ink   = 0x1a1a1a
	muted = 0x5c5c5c
	faint = 0xe4e4e4
	white = 0xffffff
	alarm = 0xb03a00
)

func stroke(rgb uint32, width float64) figure.Paint {
	return figure.Paint{Stroke: figure.Solid(rgb), Width: width}
}

func fill(rgb uint32) figure.Paint { return figure.Paint{Fill: figure.Solid(rgb)} }

func lettering(size float64, anchor figure.Anchor) figure.Type {
	return figure.Type{Size: size, Color: figure.Solid(ink), Anchor: anchor}
}

func at(x, y float64) figure.Point { return figure.Point{X: x, Y: y} }

func exists(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// Style tells one series from the others, by shape too for print in grey.
type Style struct {
	color figure.Color
	shape shape
	dash  float64
}

// Colors is how many styles [Distinct] gives before a colour comes again, with dashes.
const Colors = 8

// Distinct is the style of the i-th of unordered series. The colours are Okabe and
// Ito's, which people with any common colour blindness tell apart; grey replaces
// their yellow, which is too pale for a line.
func Distinct(i int) Style {
	palette := [Colors]uint32{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x8c8c8c}
	return Style{figure.Solid(palette[i%Colors]), shape(i % shapes), []float64{0, 3.5, 1.3}[i/Colors%3]}
}

// Ordered is the style of the i-th of n series in order, from dark to light
// along viridis.
func Ordered(i, n int) Style {
	t := float64(i) / float64(max(1, n-1))
	return Style{color: ramp(t, 0x440154, 0x3e4a89, 0x26828e, 0x35b779, 0xb5de2b), shape: shape(i % shapes)}
}

// ramp interpolates evenly spaced stops at t, from 0 to 1.
func ramp(t float64, stops ...uint32) figure.Color {
	position := min(max(t, 0), 1) * float64(len(stops)-1)
	i := min(int(position), len(stops)-2)
	return figure.Solid(stops[i]).Mix(figure.Solid(stops[i+1]), position-float64(i))
}

func (s Style) line() figure.Paint { return figure.Paint{Stroke: s.color, Width: 1, Dash: s.dash} }

func (s Style) mark(f *figure.Figure, centre figure.Point, of Point) {
	paint := figure.Paint{Fill: s.color, Stroke: figure.Solid(white), Width: 0.3, Tip: of.Tip}
	if of.Doubtful {
		paint.Fill, paint.Stroke, paint.Width = paint.Stroke, paint.Fill, 0.7
	}
	s.shape.draw(f, paint, centre, 2.1)
}

type shape int

const (
	circle shape = iota
	square
	triangle
	diamond
	wedge
	shapes = iota
)

// draw covers about the area of a circle of the radius.
func (s shape) draw(f *figure.Figure, p figure.Paint, c figure.Point, radius float64) {
	regular := func(sides int, reach, turn float64) {
		corners := make([]figure.Point, sides)
		for i := range corners {
			sin, cos := math.Sincos(2 * math.Pi * (turn + float64(i)/float64(sides)))
			corners[i] = at(c.X+radius*reach*sin, c.Y-radius*reach*cos)
		}
		f.Polygon(p, corners...)
	}
	switch s {
	case square:
		regular(4, 1.25, 0.125)
	case triangle:
		regular(3, 1.4, 0)
	case diamond:
		regular(4, 1.3, 0)
	case wedge:
		regular(3, 1.4, 0.5)
	default:
		f.Circle(p, c, radius)
	}
}
