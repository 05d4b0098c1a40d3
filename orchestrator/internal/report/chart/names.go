package chart

import (
	"cmp"
	"math"
	"slices"

	"ndnlab/orchestrator/internal/report/figure"
)

// rect is a rectangle, given by its centre and half its size.
type rect struct{ centre, half figure.Point }

func (p rect) overlaps(q rect) bool {
	return math.Abs(p.centre.X-q.centre.X) < p.half.X+q.half.X && math.Abs(p.centre.Y-q.centre.Y) < p.half.Y+q.half.Y
}

// names writes each node's name on it or beside it, and leaves out one that would
// cover a node or another name. Consumers come last, as they are the most alike.
func (s *sheet) names(n Network, positions []figure.Point, radius float64, b box) {
	const longest, overhang = 110, 4
	taken := make([]rect, len(n.Nodes))
	for i, node := range n.Nodes {
		size := node.symbol().size(radius)
		taken[i] = rect{positions[i], at(size, size)}
	}
	free := func(p rect) bool {
		return p.centre.X >= p.half.X && p.centre.X+p.half.X <= s.Width &&
			p.centre.Y-p.half.Y >= b.top-overhang && p.centre.Y+p.half.Y <= b.bottom()+overhang &&
			!slices.ContainsFunc(taken, p.overlaps)
	}
	around := make([][]figure.Point, len(n.Nodes))
	for _, l := range n.Links {
		around[l[0]], around[l[1]] = append(around[l[0]], positions[l[1]]), append(around[l[1]], positions[l[0]])
	}
	for _, i := range n.sorted(func(a, b Node) int { return cmp.Compare(b.symbol(), a.symbol()) }) {
		node := n.Nodes[i]
		name := figure.Shorten(node.Name, nameSize, longest)
		half := tagSize(name)
		half.Y++ // a line of text is taller than the box of its tag
		on := rect{positions[i], half}
		if node.symbol() == router && fitsOnRouter(name, radius) &&
			!slices.ContainsFunc(taken[:i], on.overlaps) && !slices.ContainsFunc(taken[i+1:], on.overlaps) {
			s.nameOnRouter(name, positions[i], ink)
			continue
		}
		places := taken[i].beside(half, around[i])
		if k := slices.IndexFunc(places, free); k >= 0 {
			taken = append(taken, places[k])
			s.tag(name, places[k].centre)
		}
	}
}

// beside lists the four rectangles of a size next to p, starting with the side that
// is farthest from any link to the neighbours.
func (p rect) beside(half figure.Point, neighbours []figure.Point) []rect {
	const gap = 1
	sides := []figure.Point{at(0, 1), at(0, -1), at(1, 0), at(-1, 0)}
	nearestLink := func(side figure.Point) float64 {
		cosine := -1.0
		for _, q := range neighbours {
			dx, dy := q.X-p.centre.X, q.Y-p.centre.Y
			cosine = max(cosine, (side.X*dx+side.Y*dy)/max(math.Hypot(dx, dy), 1e-9))
		}
		return cosine
	}
	slices.SortStableFunc(sides, func(a, b figure.Point) int { return cmp.Compare(nearestLink(a), nearestLink(b)) })
	places := make([]rect, len(sides))
	for i, side := range sides {
		places[i] = rect{at(p.centre.X+side.X*(p.half.X+gap+half.X), p.centre.Y+side.Y*(p.half.Y+gap+half.Y)), half}
	}
	return places
}
