package chart

import (
	"slices"
	"strings"

	"ndnlab/orchestrator/internal/report/figure"
)

// symbol is how a role is drawn. Later ones go on top.
type symbol int

const (
	consumer symbol = iota
	otherHost
	router
	producer
	attacker
	symbols = iota
)

func (n Node) symbol() symbol {
	switch n.Role {
	case "consumer":
		return consumer
	case "router":
		return router
	case "producer":
		return producer
	case "attacker":
		return attacker
	}
	return otherHost
}

// size is the radius of the symbol, in a map whose routers have the given one.
func (m symbol) size(radius float64) float64 {
	host := min(max(0.55*radius, 1.7), 3.2)
	switch m {
	case router:
		return radius
	case consumer:
		return min(0.42*radius, 2.4)
	case producer:
		return max(host, 2.6)
	}
	return host
}

// draw marks a node; radius is a router's, and fill is used only for routers.
func (m symbol) draw(f *figure.Figure, c figure.Point, radius float64, fill figure.Color, tip string) {
	paint, outline := figure.Paint{Tip: tip}, circle
	switch m {
	case router:
		paint.Fill, paint.Stroke, paint.Width = fill, figure.Solid(ink), min(0.5, radius/8)
	case consumer:
		paint.Fill = figure.Solid(0x8c8c8c)
	case attacker:
		paint.Fill, outline = figure.Solid(0x000000), triangle
	case producer:
		paint.Fill, paint.Stroke, paint.Width, outline = figure.Solid(0x0072b2), figure.Solid(white), 0.4, square
	case otherHost:
		paint.Fill, outline = figure.Solid(0x009e73), diamond
	}
	outline.draw(f, paint, c, m.size(radius))
}

// roleCount is how many nodes have a role.
type roleCount struct {
	role  string
	nodes int
}

// roleCounts counts the roles that each symbol stands for.
type roleCounts [symbols][]roleCount

func (c *roleCounts) add(nodes []Node) {
	for _, n := range nodes {
		roles := &c[n.symbol()]
		i := slices.IndexFunc(*roles, func(r roleCount) bool { return r.role == n.Role })
		if i < 0 {
			i, *roles = len(*roles), append(*roles, roleCount{role: n.Role})
		}
		(*roles)[i].nodes++
	}
}

// roleKeys has a key for each symbol that occurs, naming every role that it stands for.
func (s *sheet) roleKeys(c roleCounts, fill figure.Color, label func(roleCount) string) (keys []legendItem) {
	for m, roles := range c {
		var labels []string
		for _, r := range roles {
			labels = append(labels, label(r))
		}
		if labels != nil {
			keys = append(keys, s.roleKey(strings.Join(labels, ", "), symbol(m), fill))
		}
	}
	return keys
}

func (s *sheet) roleKey(label string, m symbol, fill figure.Color) legendItem {
	return legendItem{label, func(p figure.Point) { m.draw(s.Figure, at(p.X+4, p.Y), 4, fill, "") }}
}
