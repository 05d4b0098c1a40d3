package chart

import (
	"slices"
	"strconv"

	"ndnlab/orchestrator/internal/report/figure"
)

// maxNumbered is how many instants are numbered and explained; more are only ruled.
const maxNumbered = 9

const laneHeight = 9

const attackColor, ignoredColor = 0xfce9da, 0xb4b4b4

// eventLegend explains the panels' events, and returns the labels of the instants
// in the order of their numbers.
func (s *sheet) eventLegend(panels [][]Event) (instants []string) {
	var keys []legendItem
	var stretches []string
	for _, panel := range panels {
		for _, e := range panel {
			switch {
			case e.Kind == Instant && !slices.Contains(instants, e.Label) && len(instants) <= maxNumbered:
				instants = append(instants, e.Label)
			case e.Kind != Instant && !slices.Contains(stretches, e.Label):
				stretches = append(stretches, e.Label)
				keys = append(keys, legendItem{e.Label, func(c figure.Point) {
					if e.Kind == Ignored {
						s.Rectangle(fill(ignoredColor), at(c.X-7, c.Y-1.2), at(c.X+7, c.Y+1.2))
					} else {
						s.shade(e.Kind, box{left: c.X - 7, top: c.Y - 3.5, width: 14, height: 7})
					}
				}})
			}
		}
	}
	if len(instants) > maxNumbered {
		instants = nil
		keys = append(keys, legendItem{"scheduled change", func(c figure.Point) { s.rule(c.X+4, c.Y-4, c.Y+4, "") }})
	}
	for i, label := range instants {
		keys = append(keys, legendItem{label, func(c figure.Point) { s.badge(at(c.X+4, c.Y), i+1) }})
	}
	if len(keys) > 0 && s.Height > margin {
		s.Height -= 3 // closer to the legend above than to the panels
	}
	s.legend("", keys)
	return instants
}

// lanes lists the names of a panel's lanes.
func lanes(events []Event) (names []string) {
	for _, e := range events {
		if e.Lane != "" && !slices.Contains(names, e.Lane) {
			names = append(names, e.Lane)
		}
	}
	return names
}

// laneRoom is the height that the lanes need above each panel.
func laneRoom(panels [][]Event) (room float64) {
	for _, events := range panels {
		room = max(room, laneHeight*float64(len(lanes(events))))
	}
	return room
}

// shade fills a stretch of attack, which is never so thin that it vanishes.
func (s *sheet) shade(kind EventKind, b box) {
	paint, stripe, pitch := fill(attackColor), b.height, b.height
	if kind == Pulses {
		stripe, pitch = 1.5, 2.75
	}
	for y := b.top; y < b.bottom()-0.01; y += pitch {
		s.Rectangle(paint, at(b.left, y), at(b.left+max(b.width, 0.4), min(y+stripe, b.bottom())))
	}
}

func (a area) events(events []Event, instants []string) {
	b, names := a.box, lanes(events)
	laneTop := func(i int) float64 { return b.top - 2 - laneHeight*float64(len(names)-i) }
	along := func(x float64) float64 { return a.place(x, a.y.low).X }
	for _, kind := range []EventKind{Threat, Pulses, Ignored, Instant} {
		previous, depth := -b.width, 0.0
		for _, e := range events {
			if e.Kind != kind || !exists(e.From) || kind != Instant && !exists(e.To) {
				continue
			}
			switch x := along(e.From); kind {
			case Threat, Pulses:
				stretch := box{left: x, top: b.top, width: along(e.To) - x, height: b.height}
				if e.Lane != "" {
					stretch.top, stretch.height = laneTop(slices.Index(names, e.Lane)), laneHeight-1.5
				}
				a.shade(kind, stretch)
			case Ignored:
				a.Rectangle(fill(ignoredColor), at(x, b.top-2.4), at(along(e.To), b.top))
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
	for i, name := range names {
		floor := laneTop(i) + laneHeight - 1.5
		a.Line(stroke(faint, 0.4), at(b.left, floor), at(b.right(), floor))
		a.Text(lettering(valueSize, figure.Start), at(b.left+1.5, floor-1.6), figure.Shorten(name, valueSize, b.width-3))
	}
}

func (s *sheet) rule(x, top, bottom float64, tip string) {
	s.Line(figure.Paint{Stroke: figure.Solid(muted), Width: 0.6, Dash: 2, Tip: tip}, at(x, top), at(x, bottom))
}

func (s *sheet) badge(c figure.Point, number int) {
	s.Circle(fill(muted), c, 3.8)
	s.Text(figure.Type{Size: 6, Color: figure.Solid(white), Anchor: figure.Middle}, at(c.X, c.Y+2.1), strconv.Itoa(number))
}
