package chart

import (
	"slices"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/report/figure"
)

// Topology draws a network as [Networks] does, with names and counts in place of
// measurements.
type Topology struct{ Network }

// mostNamed bounds the nodes of a topology whose names are written out. Beyond,
// they show only under the pointer.
const mostNamed = 130

// Draw lays the network out.
func (c Topology) Draw() *figure.Figure {
	s := newSheet(Heading{Title: c.Title}, 1)
	if len(c.Nodes) > 15 {
		s.Width = pageWidth
	}
	g := grid{left: 4 * margin, right: 4 * margin, below: 4}
	g.height = min(max(c.aspect()*s.panelWidth(g), 60), 120+6*float64(len(c.Nodes)))
	b := s.panels([]string{c.Title}, g)[0]
	b.top, s.Height = b.top+margin, s.Height+2*margin // for the names of the outermost nodes
	radius := c.routerRadius(b)
	if len(c.Nodes) > 50 { // no value is to be read off a router here, so leave more of the links in view
		radius = max(0.6*radius, 0.8)
	}
	fill := heat(0.2) // dark enough to tell from white at any size
	positions := s.network(b, c.Network, radius, func(float64) figure.Color { return fill })
	if len(c.Nodes) <= mostNamed {
		s.names(c.Network, positions, radius, b)
	}

	bare := func(n Node) bool { return n.symbol() == router && !exists(n.Value) }
	others := slices.DeleteFunc(slices.Clone(c.Nodes), bare)
	var roles roleCounts
	roles.add(others)
	keys := s.roleKeys(roles, fill, func(r roleCount) string { return quote.Count(r.nodes, r.role) })
	if n := len(c.Nodes) - len(others); n > 0 {
		keys = append(keys, s.roleKey(quote.Count(n, "router")+" without a cache", router, figure.Solid(white)))
	}
	s.legend("", keys)
	return s.finish()
}
