package chart

import (
	"cmp"
	"math"
	"slices"

	"ndnlab/orchestrator/internal/report/figure"
)

// Network is one topology.
type Network struct {
	Title string
	Nodes []Node
	Links [][2]int
}

// Node is a node at a position in any unit.
type Node struct {
	Name  string
	Role  string // as in nodes.csv
	X, Y  float64
	Value float64 // of a router, in per cent; NaN if it has no cache, or if that is not known
	Tip   string
}

func (n Network) bounds() (xs, ys extent) {
	for _, node := range n.Nodes {
		xs.cover(node.X)
		ys.cover(node.Y)
	}
	return xs, ys
}

// aspect is the network's height over its width.
func (n Network) aspect() float64 {
	xs, ys := n.bounds()
	return (ys.high - ys.low) / max(xs.high-xs.low, 1e-9)
}

// routerRadius shrinks with the room that each node has in b.
func (n Network) routerRadius(b box) float64 {
	return min(max(0.2*math.Sqrt(b.width*b.height/float64(len(n.Nodes)+1)), 0.8), 8)
}

// network draws the links and nodes, with a router in the colour of its value or
// else white. It returns where the nodes are.
func (s *sheet) network(b box, n Network, radius float64, color func(value float64) figure.Color) []figure.Point {
	const inset = 9
	xs, ys := n.bounds()
	zoom := min((b.width-2*inset)/max(xs.high-xs.low, 1e-9), (b.height-2*inset)/max(ys.high-ys.low, 1e-9))
	positions := make([]figure.Point, len(n.Nodes))
	for i, node := range n.Nodes {
		positions[i] = at(b.left+b.width/2+zoom*(node.X-(xs.low+xs.high)/2), b.top+b.height/2+zoom*(node.Y-(ys.low+ys.high)/2))
	}
	links := make([][]figure.Point, len(n.Links))
	for i, link := range n.Links {
		links[i] = []figure.Point{positions[link[0]], positions[link[1]]}
	}
	s.Lines(stroke(0xc0c0c0, min(0.6, radius/10)), links...)

	// The most polluted routers go on top of their neighbours.
	for _, i := range n.sorted(func(a, b Node) int { return cmp.Or(cmp.Compare(a.symbol(), b.symbol()), cmp.Compare(a.Value, b.Value)) }) {
		node, fill := n.Nodes[i], figure.Solid(white)
		if exists(node.Value) {
			fill = color(node.Value)
		}
		node.symbol().draw(s.Figure, positions[i], radius, fill, node.Tip)
	}
	return positions
}

// sorted lists the indices of the nodes in an order.
func (n Network) sorted(compare func(a, b Node) int) []int {
	order := make([]int, len(n.Nodes))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return compare(n.Nodes[a], n.Nodes[b]) })
	return order
}

// nameSize is the size of the text on and beside nodes.
const nameSize = tickSize - 0.5

func fitsOnRouter(name string, radius float64) bool {
	return figure.TextWidth(name, nameSize) <= 2*radius-1.5
}

func (s *sheet) nameOnRouter(name string, c figure.Point, color uint32) {
	s.Text(figure.Type{Size: nameSize, Color: figure.Solid(color), Anchor: figure.Middle}, at(c.X, c.Y+2.3), name)
}

// tagSize is half the width and height of a [sheet.tag].
func tagSize(text string) figure.Point { return at(figure.TextWidth(text, nameSize)/2+0.5, 3.5) }

// tag sets text around a centre, on a translucent white box that fades the links under it.
func (s *sheet) tag(text string, c figure.Point) {
	half := tagSize(text)
	s.Rectangle(figure.Paint{Fill: figure.Color{RGB: white, Opacity: 0.75}}, at(c.X-half.X, c.Y-half.Y), at(c.X+half.X, c.Y+half.Y))
	s.Text(lettering(nameSize, figure.Middle), at(c.X, c.Y+2), text)
}
