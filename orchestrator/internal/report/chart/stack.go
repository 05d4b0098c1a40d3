package chart

import (
	"slices"

	"ndnlab/orchestrator/internal/report/figure"
)

// Stack shows what a whole is made of, in steps along X.
type Stack struct {
	Heading
	X, Y   Axis
	Layers []Layer // from the bottom up
	Steps  []Step  // in order of X
	Events []Event
}

// Layer is one part of the whole.
type Layer struct {
	Entry
	Pale bool // a tint of its colour, which tells it from a layer of the same style
}

// Step has the thickness of each layer between two values of X.
type Step struct {
	From, To float64
	Parts    []float64
}

func (l Layer) paint() figure.Paint {
	if l.Pale {
		return figure.Paint{Fill: l.Style.color.Mix(figure.Solid(white), 0.68), Tip: l.Label}
	}
	return figure.Paint{Fill: l.Style.color, Tip: l.Label}
}

// Draw lays the chart out. The layers would hide any shading, so attacks need lanes.
func (c Stack) Draw() *figure.Figure {
	s := newSheet(c.Heading, 1)
	s.Width = pageWidth
	var keys []legendItem
	for _, l := range c.Layers {
		keys = append(keys, legendItem{l.Label, func(p figure.Point) { s.swatch(l.paint(), p) }})
	}
	s.legend(c.Legend.Title, keys)
	instants := s.eventLegend([][]Event{c.Events})
	x, y := c.X.fit(extent{0, c.Steps[len(c.Steps)-1].To, true}, 8), c.Y.fit(extent{0, c.Y.Limit, true}, 5)
	g := grid{left: margin + 16 + y.labelWidth(), right: margin + 3, above: laneRoom([][]Event{c.Events}), height: 130, below: tickRoom, foot: labelRoom}
	a := area{s, s.panels([]string{""}, g)[0], x, y}
	a.yAxis()
	// Each layer reaches down to the axis, behind the lower ones, so that no seams show.
	for i, l := range slices.Backward(c.Layers) {
		var outline []figure.Point
		for _, step := range c.Steps {
			top := 0.0
			for _, part := range step.Parts[:i+1] {
				top += part
			}
			if last := len(outline) - 1; last >= 0 && outline[last] == a.place(step.From, 0) {
				outline = outline[:last]
			} else {
				outline = append(outline, a.place(step.From, 0))
			}
			outline = append(outline, a.place(step.From, top), a.place(step.To, top), a.place(step.To, 0))
		}
		paint := l.paint()
		paint.Stroke, paint.Width = figure.Solid(white), 0.3
		s.Polygon(paint, outline...)
	}
	a.events(c.Events, instants)
	s.xAxis(a.box, x, false)
	return s.finish()
}
