package chart

import (
	"cmp"
	"math"
	"slices"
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

// Network is one topology.
type Network struct {
	Title string
	Nodes []Node
	Links [][2]int
}

// Node is a node at a position in any unit.
type Node struct {
	Name  string
	Role  Role
	X, Y  float64
	Value float64 // of a router, in per cent
	Tip   string
}

// Role is how a node is drawn. Later ones go on top.
type Role int

// The roles.
const (
	Consumer Role = iota
	Other
	Router
	Producer
	Attacker
)

func (r Role) String() string {
	return [...]string{"consumer", "other host", "router", "producer", "attacker"}[r]
}

// heat is ColorBrewer's YlOrRd, which darkens steadily and so survives colour
// blindness and grey print.
func heat(share float64) figure.Color {
	return ramp(share, 0xffffcc, 0xfed976, 0xfd8d3c, 0xe31a1c, 0x800026)
}

// draw marks a node; radius is a router's, and fill is used only for routers.
func (r Role) draw(f *figure.Figure, c figure.Point, radius float64, fill figure.Color, tip string) {
	paint, host := figure.Paint{Tip: tip}, min(max(0.55*radius, 1.7), 3.2)
	switch r {
	case Router:
		paint.Fill, paint.Stroke, paint.Width = fill, figure.Solid(ink), min(0.5, radius/8)
		circle.draw(f, paint, c, radius)
	case Consumer:
		paint.Fill = figure.Solid(0x8c8c8c)
		circle.draw(f, paint, c, min(0.42*radius, 2.4))
	case Attacker:
		paint.Fill = figure.Solid(0x000000)
		triangle.draw(f, paint, c, host)
	case Producer:
		paint.Fill, paint.Stroke, paint.Width = figure.Solid(0x0072b2), figure.Solid(white), 0.4
		square.draw(f, paint, c, max(host, 2.6))
	case Other:
		paint.Fill = figure.Solid(0x009e73)
		diamond.draw(f, paint, c, host)
	}
}

// Draw lays the networks out.
func (c Networks) Draw() *figure.Figure {
	s := newSheet(c.Heading, len(c.Panels))
	var values extent
	var roles []Role
	titles, largest, tallest := make([]string, len(c.Panels)), 0, 0.0
	for i, panel := range c.Panels {
		titles[i], largest = panel.Title, max(largest, len(panel.Nodes))
		xs, ys := panel.bounds()
		tallest = max(tallest, (ys.high-ys.low)/max(xs.high-xs.low, 1e-9))
		for _, n := range panel.Nodes {
			if values.cover(n.Value); !slices.Contains(roles, n.Role) {
				roles = append(roles, n.Role)
			}
		}
	}
	switch {
	case largest > 100:
		s.Width, s.columns = pageWidth, min(s.columns, 2)
	case len(c.Panels) == 4:
		s.columns = 2
	}
	slices.Sort(roles)
	var keys []key
	for _, r := range roles {
		keys = append(keys, key{r.String(), func(p figure.Point) { r.draw(s.Figure, at(p.X+4, p.Y), 4, heat(0), "") }})
	}
	s.legend("", keys)

	g := grid{left: margin, right: margin, below: 4}
	g.height = min(max(tallest*s.panelWidth(g), 60), 0.8*s.panelWidth(g), 90+2*float64(largest), 330)
	colors := c.Value.fit(values, 5)
	for i, b := range s.panels(titles, g) {
		s.network(b, c.Panels[i], colors, roles)
	}
	s.colorBar(colors)
	return s.finish()
}

func (n Network) bounds() (xs, ys extent) {
	for _, node := range n.Nodes {
		xs.cover(node.X)
		ys.cover(node.Y)
	}
	return xs, ys
}

func (s *sheet) network(b box, n Network, colors scale, roles []Role) {
	const inset, mostLabelled = 9, 12
	xs, ys := n.bounds()
	zoom := min((b.width-2*inset)/max(xs.high-xs.low, 1e-9), (b.height-2*inset)/max(ys.high-ys.low, 1e-9))
	positions, routers := make([]figure.Point, len(n.Nodes)), 0
	for i, node := range n.Nodes {
		positions[i] = at(b.left+b.width/2+zoom*(node.X-(xs.low+xs.high)/2), b.top+b.height/2+zoom*(node.Y-(ys.low+ys.high)/2))
		if node.Role == Router {
			routers++
		}
	}
	radius := min(max(0.2*math.Sqrt(b.width*b.height/float64(len(n.Nodes)+1)), 0.8), 8)
	links := make([][]figure.Point, len(n.Links))
	for i, link := range n.Links {
		links[i] = []figure.Point{positions[link[0]], positions[link[1]]}
	}
	s.Lines(stroke(0xc0c0c0, min(0.6, radius/10)), links...)

	// The most polluted routers go on top of their neighbours.
	order := make([]int, len(n.Nodes))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(n.Nodes[a].Value, n.Nodes[b].Value) })
	for _, role := range roles {
		for _, i := range order {
			if node := n.Nodes[i]; node.Role == role {
				fill := figure.Solid(white)
				if exists(node.Value) {
					fill = heat(colors.share(node.Value))
				}
				role.draw(s.Figure, positions[i], radius, fill, node.Tip)
			}
		}
	}
	for i, node := range n.Nodes {
		if node.Role == Router && routers <= mostLabelled {
			s.routerName(node, positions[i], radius, colors)
		}
	}
}

// routerName writes a router's value under it, and its name on it if that fits.
func (s *sheet) routerName(node Node, c figure.Point, radius float64, colors scale) {
	t := lettering(tickSize-0.5, figure.Middle)
	fits, under := figure.TextWidth(node.Name, t.Size) <= 2*radius-1.5, ""
	if exists(node.Value) {
		under = strconv.FormatFloat(node.Value, 'f', 0, 64) + "%"
	}
	if !fits {
		under = strings.TrimSpace(figure.Shorten(node.Name, t.Size, 44) + " " + under)
	}
	if under != "" {
		half := figure.TextWidth(under, t.Size)/2 + 0.5
		x := min(max(c.X, half), s.Width-half)
		veil := figure.Paint{Fill: figure.Color{RGB: white, Opacity: 0.75}}
		s.Rectangle(veil, at(x-half, c.Y+radius+1), at(x+half, c.Y+radius+8))
		s.Text(t, at(x, c.Y+radius+6.5), under)
	}
	if !fits {
		return
	}
	if exists(node.Value) && colors.share(node.Value) > 0.62 {
		t.Color = figure.Solid(white)
	}
	s.Text(t, at(c.X, c.Y+2.3), node.Name)
}

func (s *sheet) colorBar(colors scale) {
	const steps, width = 64, 150.0
	b := box{left: (s.Width - width) / 2, top: s.Height + 2, width: width, height: 6, last: true}
	for i := range steps { // each runs to the end, as strips side by side would show seams
		share := float64(i) / steps
		s.Rectangle(figure.Paint{Fill: heat(share + 0.5/steps)}, at(b.left+share*width, b.top), at(b.right(), b.bottom()))
	}
	s.xAxis(b, colors, false)
	s.Height = b.bottom() + tickRoom + labelRoom
}
