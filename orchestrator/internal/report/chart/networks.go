package chart

import (
	"strconv"
	"strings"

	"ndnlab/orchestrator/internal/report/figure"
)

// Networks draws topologies with their routers coloured on one scale.
type Networks struct {
	Heading
	Value  Axis
	Panels []Network
}

// heat is ColorBrewer's YlOrRd, which darkens steadily and so survives colour
// blindness and grey print.
func heat(share float64) figure.Color {
	return ramp(share, 0xffffcc, 0xfed976, 0xfd8d3c, 0xe31a1c, 0x800026)
}

// Draw lays the networks out.
func (c Networks) Draw() *figure.Figure {
	s := newSheet(c.Heading, len(c.Panels))
	var values extent
	var roles roleCounts
	titles, largest, tallest := make([]string, len(c.Panels)), 0, 0.0
	for i, panel := range c.Panels {
		titles[i], largest, tallest = panel.Title, max(largest, len(panel.Nodes)), max(tallest, panel.aspect())
		roles.add(panel.Nodes)
		for _, n := range panel.Nodes {
			values.cover(n.Value)
		}
	}
	switch {
	case largest > 100:
		s.Width, s.columns = pageWidth, min(s.columns, 2)
	case len(c.Panels) == 4:
		s.columns = 2
	}
	s.legend("", s.roleKeys(roles, heat(0), func(r roleCount) string { return r.role }))

	g := grid{left: margin, right: margin, below: 4}
	g.height = min(max(tallest*s.panelWidth(g), 60), 0.8*s.panelWidth(g), 90+2*float64(largest), 330)
	colors := c.Value.fit(values, 5)
	for i, b := range s.panels(titles, g) {
		s.coloredNetwork(b, c.Panels[i], colors)
	}
	s.colorBar(colors, heat)
	return s.finish()
}

func (s *sheet) coloredNetwork(b box, n Network, colors scale) {
	const mostLabelled = 12
	radius := n.routerRadius(b)
	positions := s.network(b, n, radius, func(value float64) figure.Color { return heat(colors.share(value)) })
	var routers []int
	for i, node := range n.Nodes {
		if node.symbol() == router {
			routers = append(routers, i)
		}
	}
	if len(routers) <= mostLabelled {
		for _, i := range routers {
			s.routerValue(n.Nodes[i], positions[i], radius, colors)
		}
	}
}

// routerValue writes a router's value under it, and its name on it if that fits.
func (s *sheet) routerValue(node Node, c figure.Point, radius float64, colors scale) {
	under, color := "", uint32(ink)
	if exists(node.Value) {
		under = strconv.FormatFloat(node.Value, 'f', 0, 64) + "%"
		if colors.share(node.Value) > 0.62 {
			color = white
		}
	}
	if fitsOnRouter(node.Name, radius) {
		s.nameOnRouter(node.Name, c, color)
	} else {
		under = strings.TrimSpace(figure.Shorten(node.Name, nameSize, 44) + " " + under)
	}
	if under != "" {
		half := tagSize(under)
		s.tag(under, at(min(max(c.X, half.X), s.Width-half.X), c.Y+radius+1+half.Y))
	}
}

func (s *sheet) colorBar(colors scale, paint func(share float64) figure.Color) {
	const steps, width = 64, 150.0
	b := box{left: (s.Width - width) / 2, top: s.Height + 2, width: width, height: 6, last: true}
	for i := range steps { // each runs to the end, as strips side by side would show seams
		share := float64(i) / steps
		s.Rectangle(figure.Paint{Fill: paint(share + 0.5/steps)}, at(b.left+share*width, b.top), at(b.right(), b.bottom()))
	}
	s.xAxis(b, colors, false)
	s.Height = b.bottom() + tickRoom + labelRoom
}
