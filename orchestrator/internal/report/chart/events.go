package chart

import (
	"slices"
	"strconv"

	"ndnlab/orchestrator/internal/report/figure"
)

// maxNumbered is how many instants are numbered and explained; more are only ruled.
const maxNumbered = 9

func threatPaint() figure.Paint  { return figure.Paint{Fill: figure.Solid(0xfdf0e6)} }
func ignoredPaint() figure.Paint { return figure.Paint{Fill: figure.Solid(0xb4b4b4)} }

// eventLegend explains the panels' events, and returns the labels of the instants
// in the order of their numbers.
func (s *sheet) eventLegend(panels []Panel) (instants []string) {
	var keys []key
	var stretches []string
	for _, panel := range panels {
		for _, e := range panel.Events {
			switch {
			case e.Kind == Instant && !slices.Contains(instants, e.Label) && len(instants) <= maxNumbered:
				instants = append(instants, e.Label)
			case e.Kind != Instant && !slices.Contains(stretches, e.Label):
				stretches = append(stretches, e.Label)
				paint, half := threatPaint(), 3.5
				if e.Kind == Ignored {
					paint, half = ignoredPaint(), 1.2
				}
				keys = append(keys, key{e.Label, func(c figure.Point) {
					s.Rectangle(paint, at(c.X-7, c.Y-half), at(c.X+7, c.Y+half))
				}})
			}
		}
	}
	if len(instants) > maxNumbered {
		instants = nil
		keys = append(keys, key{"scheduled change", func(c figure.Point) { s.rule(c.X+4, c.Y-4, c.Y+4, "") }})
	}
	for i, label := range instants {
		keys = append(keys, key{label, func(c figure.Point) { s.badge(at(c.X+4, c.Y), i+1) }})
	}
	if len(keys) > 0 && s.Height > margin {
		s.Height -= 3 // closer to the legend above than to the panels
	}
	s.legend("", keys)
	return instants
}

func (a area) events(events []Event, instants []string) {
	b := a.box
	along := func(x float64) float64 { return a.place(x, a.y.low).X }
	for _, kind := range []EventKind{Threat, Ignored, Instant} {
		previous, depth := -b.width, 0.0
		for _, e := range events {
			if e.Kind != kind || !exists(e.From) || kind != Instant && !exists(e.To) {
				continue
			}
			switch x := along(e.From); kind {
			case Threat:
				a.Rectangle(threatPaint(), at(x, b.top), at(along(e.To), b.bottom()))
			case Ignored:
				a.Rectangle(ignoredPaint(), at(x, b.top-2.4), at(along(e.To), b.top))
			case Instant:
				if depth += 8; x-previous >= 8 || depth > b.height/2 {
					depth = 0
				}
				a.rule(x, b.top+depth, b.bottom(), e.Label)
				if i := slices.Index(instants, e.Label); i >= 0 {
					a.badge(at(x, b.top+depth+1), i+1)
				}
				previous = x
			}
		}
	}
}

func (s *sheet) rule(x, top, bottom float64, tip string) {
	s.Line(figure.Paint{Stroke: figure.Solid(muted), Width: 0.6, Dash: 2, Tip: tip}, at(x, top), at(x, bottom))
}

func (s *sheet) badge(c figure.Point, number int) {
	s.Circle(figure.Paint{Fill: figure.Solid(muted)}, c, 3.8)
	s.Text(figure.Type{Size: 6, Color: figure.Solid(white), Anchor: figure.Middle}, at(c.X, c.Y+2.1), strconv.Itoa(number))
}
