package chart

import (
	"strconv"

	"ndnlab/orchestrator/internal/report/figure"
)

// Plot is curves or points on two axes, which all its panels share.
type Plot struct {
	Heading
	X, Y   Axis
	Panels []Panel
	// Parity draws unjoined points about the line y = x, with one range on both axes.
	Parity bool
}

// Panel is one set of axes.
type Panel struct {
	Title  string
	Series []Series
	Events []Event
}

// Series is points in order of X.
type Series struct {
	Style  Style
	Points []Point
}

// Point is a value with an interval, if Low is below High.
type Point struct {
	X, Y, Low, High float64
	Tip             string
	Doubtful        bool // its marker is hollow, and its printed value has a *
}

// printed is the value as it stands in a figure.
func (p Point) printed(decimals int) string {
	text := strconv.FormatFloat(p.Y, 'f', decimals, 64)
	if p.Doubtful {
		text += "*"
	}
	return text
}

func (p Point) hasInterval() bool { return p.Low < p.High && exists(p.Low) && exists(p.High) }

// Event is something that happened along X.
type Event struct {
	Kind     EventKind
	From, To float64
	Label    string // for the legend; events of one label share an entry
	Lane     string // if not empty, the stretch is drawn above the panel, in a lane of this name
}

// EventKind is how an event is marked.
type EventKind int

// The kinds of event.
const (
	Threat  EventKind = iota // a shaded stretch
	Pulses                   // a striped stretch
	Ignored                  // a grey bar along the top
	Instant                  // a numbered rule at From
)

// Draw lays the plot out.
func (p Plot) Draw() *figure.Figure {
	s := newSheet(p.Heading, len(p.Panels))
	s.legend(p.Legend.Title, p.Legend.keys(func(style Style, c figure.Point) {
		if !p.Parity {
			s.Line(style.line(), at(c.X-7, c.Y), at(c.X+7, c.Y))
		}
		style.mark(s.Figure, c, Point{})
	}))
	titles, events := make([]string, len(p.Panels)), make([][]Event, len(p.Panels))
	for i, panel := range p.Panels {
		titles[i], events[i] = panel.Title, panel.Events
	}
	instants := s.eventLegend(events)

	x, y := p.scales()
	g := grid{left: margin + 16 + y.labelWidth(), right: margin + 3, above: laneRoom(events), below: tickRoom, foot: labelRoom}
	g.height = max(88, min(0.62*s.panelWidth(g), 132), 0.4*s.panelWidth(g))
	if p.Parity {
		g.height = min(0.85*s.panelWidth(g), 260)
	}
	for i, b := range s.panels(titles, g) {
		a := area{s, b, x, y}
		a.events(p.Panels[i].Events, instants)
		a.yAxis()
		s.xAxis(b, x, p.Parity)
		if p.Parity {
			s.Line(figure.Paint{Stroke: figure.Solid(muted), Width: 0.6, Dash: 3}, at(b.left, b.bottom()), at(b.right(), b.top))
		}
		a.draw(p.Panels[i].Series, !p.Parity)
	}
	return s.finish()
}

func (p Plot) scales() (x, y scale) {
	var xs, ys extent
	for _, panel := range p.Panels {
		for _, series := range panel.Series {
			for _, point := range series.Points {
				xs.cover(point.X)
				ys.coverPoint(point)
			}
		}
	}
	if p.Parity {
		xs.cover(ys.low, ys.high)
		ys = xs
	}
	return p.X.fit(xs, 6), p.Y.fit(ys, 6)
}

// area is a panel with its scales.
type area struct {
	*sheet
	box  box
	x, y scale
}

func (a area) place(x, y float64) figure.Point {
	return at(a.box.left+a.x.share(x)*a.box.width, a.box.bottom()-a.y.share(y)*a.box.height)
}

func (a area) yAxis() {
	b := a.box
	var rules [][]figure.Point
	marks := [][]figure.Point{{at(b.left, b.top), at(b.left, b.bottom())}}
	for _, t := range a.y.Ticks {
		height := a.place(a.x.low, t.Value).Y
		rules = append(rules, []figure.Point{at(b.left, height), at(b.right(), height)})
		marks = append(marks, []figure.Point{at(b.left-3, height), at(b.left, height)})
		if b.first {
			a.Text(lettering(tickSize, figure.End), at(b.left-4.5, height+2.4), t.Label)
		}
	}
	a.Lines(stroke(faint, 0.4), rules...)
	a.Lines(stroke(ink, 0.5), marks...)
	if b.first {
		a.sideLabel(b, a.y.Label, b.height+20)
	}
}
