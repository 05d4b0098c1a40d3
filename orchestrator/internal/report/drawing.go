package report

import (
	"fmt"
	"math"
	"slices"

	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/internal/topology/graph"
	"ndnlab/internal/topology/layout"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/figure"
)

// Drawing is a network before it has run. It is drawn with the layout and the
// symbols of the report's maps.
type Drawing struct{ network chart.Network }

// DrawGraph is a topology as read.
func DrawGraph(g *graph.Graph) Drawing {
	var d Drawing
	for _, n := range g.Nodes {
		d.addNode(n.Name, string(n.Role), n.Role == graph.Router)
	}
	for _, l := range g.Links {
		d.network.Links = append(d.network.Links, [2]int{l.A, l.B})
	}
	return d
}

// DrawPlan is the network of one run, with its hosts and attackers.
func DrawPlan(p *pb.Plan) Drawing {
	var d Drawing
	for _, n := range p.Nodes {
		d.addNode(n.Name, metric.RoleOf(n), n.GetCache().GetSize() > 0)
	}
	for _, l := range p.Links {
		d.network.Links = append(d.network.Links, [2]int{int(min(l.A, l.B)), int(max(l.A, l.B))})
	}
	return d
}

func (d *Drawing) addNode(name, role string, caches bool) {
	node := newNode(name, role)
	if caches {
		node.Value = 0
	}
	d.network.Nodes = append(d.network.Nodes, node)
}

// Equal reports whether two drawings show the same.
func (d Drawing) Equal(other Drawing) bool {
	return slices.Equal(d.network.Links, other.network.Links) &&
		slices.EqualFunc(d.network.Nodes, other.network.Nodes, func(a, b chart.Node) bool {
			return a.Name == b.Name && a.Role == b.Role && math.IsNaN(a.Value) == math.IsNaN(b.Value)
		})
}

// Figure lays the network out under a title.
func (d Drawing) Figure(title string) *figure.Figure {
	n := d.network
	n.Title = fmt.Sprintf("%s: %s, %s", title, quote.Count(len(n.Nodes), "node"), quote.Count(len(n.Links), "link"))
	move(n.Nodes, layout.Place(len(n.Nodes), n.Links))
	return chart.Topology{Network: n}.Draw()
}

func newNode(name, role string) chart.Node {
	return chart.Node{Name: name, Role: role, Value: math.NaN(), Tip: name + ": " + role}
}

func move(nodes []chart.Node, to []layout.Point) {
	for i, p := range to {
		nodes[i].X, nodes[i].Y = p.X, p.Y
	}
}
