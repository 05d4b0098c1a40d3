package chart

import (
	"slices"

	"ndnlab/orchestrator/internal/report/figure"
)

// dense reports whether a marker and an error bar at every point would bury the curve.
func (s Series) dense() bool { return len(s.Points) > 12 }

// draw puts every series' intervals under all the curves.
func (a area) draw(all []Series, joined bool) {
	for _, s := range all {
		for _, stretch := range stretches(s.Points) {
			a.intervals(stretch, s.Style, joined && s.dense())
		}
	}
	for i, s := range all {
		for _, stretch := range stretches(s.Points) {
			line := make([]figure.Point, len(stretch))
			for j, p := range stretch {
				line[j] = a.place(p.X, p.Y)
			}
			if joined && len(line) > 1 {
				a.Line(s.Style.line(), line...)
			}
			if joined && s.dense() && len(line) > 2 {
				a.sparseMarks(line, s, float64(i+1)/float64(len(all)+1))
				continue
			}
			for j, position := range line {
				s.Style.mark(a.Figure, position, stretch[j])
			}
		}
	}
}

// intervals draws error bars, or one band if every point has an interval.
func (a area) intervals(points []Point, style Style, band bool) {
	var upper, lower []figure.Point
	var bars [][]figure.Point
	for _, p := range points {
		if p.hasInterval() {
			low, high := a.place(p.X, p.Low), a.place(p.X, p.High)
			lower, upper, bars = append(lower, low), append(upper, high), append(bars, errorBar(low, high)...)
		}
	}
	if band && len(upper) == len(points) && len(upper) > 1 {
		slices.Reverse(lower)
		a.Polygon(figure.Paint{Fill: figure.Color{RGB: style.color.RGB, Opacity: 0.2}}, slices.Concat(upper, lower)...)
	} else {
		a.Lines(figure.Paint{Stroke: figure.Color{RGB: style.color.RGB, Opacity: 0.7}, Width: 0.6}, bars...)
	}
}

// sparseMarks puts a few markers on a dense curve, just to match it to the legend. They are
// shifted by phase, from 0 to 1, so that curves that coincide each show their own.
func (a area) sparseMarks(line []figure.Point, s Series, phase float64) {
	const marks = 5
	for i := range marks {
		x := a.box.left + (float64(i)+phase)*a.box.width/marks
		if j := slices.IndexFunc(line, func(p figure.Point) bool { return p.X > x }); j > 0 {
			from, to := line[j-1], line[j]
			if from.Y == to.Y { // on a slope, a marker between points would pass for a measurement
				to.X = x
			}
			s.Style.mark(a.Figure, to, Point{Doubtful: s.Points[0].Doubtful})
		}
	}
}

// stretches splits points where a value does not exist, so that no line bridges the gap.
func stretches(points []Point) (all [][]Point) {
	start := 0
	for i := range len(points) + 1 {
		if i == len(points) || !exists(points[i].X) || !exists(points[i].Y) {
			if start < i {
				all = append(all, points[start:i])
			}
			start = i + 1
		}
	}
	return all
}

// errorBar joins a and b, which differ along one axis, and caps both ends.
func errorBar(a, b figure.Point) [][]figure.Point {
	dx, dy := 0.0, 1.6
	if a.X == b.X {
		dx, dy = dy, dx
	}
	return [][]figure.Point{
		{a, b},
		{at(a.X-dx, a.Y-dy), at(a.X+dx, a.Y+dy)},
		{at(b.X-dx, b.Y-dy), at(b.X+dx, b.Y+dy)},
	}
}
