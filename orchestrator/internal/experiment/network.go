package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
	"ndnlab/internal/textfile"
	"ndnlab/internal/topology"
	"ndnlab/internal/topology/graph"
)

// LoadTopology returns the graph of any name or path that the topology key takes.
func LoadTopology(spec string) (*graph.Graph, error) { return topology.Load(spec, readNetwork) }

// InlineGraph returns the graph of the nodes and links in the experiment file itself.
func (c Config) InlineGraph() (*graph.Graph, error) {
	g, err := c.Topology.graph(c.source, "topology")
	if err != nil {
		return nil, err
	}
	g.Name = "the topology"
	return g, nil
}

// readNetwork reads a YAML topology file.
func readNetwork(path, text string) (*graph.Graph, error) {
	if len(text) > maxFileBytes {
		return nil, textfile.Errorf(path, 0, "is larger than the limit of %d MiB for YAML; give a large topology as a CSV file", maxFileBytes>>20)
	}
	root, err := parse(text, origin{source: path, line: 1})
	if err != nil {
		return nil, err
	}
	if isForeignNetwork(root) {
		return nil, textfile.Errorf(path, 0, "is YAML, but not in a format that ndnlab reads; to convert it, list its links "+
			"in a CSV file with the columns from and to, or under links in the form - link: [H1, R]")
	}
	if outer := root.child("topology"); outer != nil {
		return nil, outer.errorf("", "this is an experiment file; a topology file has only nodes, links and attack_at, with no topology key above them")
	}
	var n Network
	if err := newDecoder(nil).section(root, "", reflect.ValueOf(&n).Elem()); err != nil {
		return nil, err
	}
	if len(n.Links) == 0 {
		return nil, root.errorf("", "there are no links; list them under links, such as - link: [H1, R]")
	}
	return n.graph(root, "")
}

// isForeignNetwork recognises the files of containerlab, netlab and their like, where no link has our key for its ends.
func isForeignNetwork(root *value) bool {
	links := cmp.Or(root.child("topology"), root).child("links")
	return links != nil && len(links.items) > 0 && !slices.ContainsFunc(links.items, func(l *value) bool { return l.child("link") != nil })
}

// graph builds the network, which stands at a dotted key of the file. The reader of a measured
// map drops repeated links and unconnected nodes. In a file that a user wrote they are
// mistakes, so here they are errors.
func (n Network) graph(file *value, at string) (*graph.Graph, error) {
	blame := func(inner string, err error) error {
		key := strings.TrimSuffix(join(at, inner), ".")
		v, _ := file.nearest(key)
		return v.errorf(key, "%w", err)
	}
	var b graph.Builder
	for i, node := range n.Nodes {
		if err := b.AddNode(graph.Node{Name: node.Name, Role: graph.Role(node.Role), Group: node.Group}); err != nil {
			return nil, blame(fmt.Sprint("nodes.", i), err)
		}
	}
	for i, l := range n.Links {
		if err := addLink(&b, l, len(n.Nodes) == 0); err != nil {
			return nil, blame(fmt.Sprint("links.", i), err)
		}
	}
	g, err := b.Finish()
	switch {
	case err != nil:
		return nil, blame("", err)
	case len(g.Dropped) > 0:
		return nil, blame("", fmt.Errorf("node %q is not connected to the rest; link it or remove it", g.Dropped[0].Examples[0]))
	case len(g.Promoted) > 0 && !slices.ContainsFunc(n.Nodes, isRouter):
		return nil, blame("", errors.New("every node is a host, and a network needs a router; put one between them"))
	case len(g.Promoted) > 0:
		return nil, blame("", fmt.Errorf("host %q would have to forward for others; make it a router, or add one", g.Promoted[0]))
	}
	if node, err := checkMapper(g); err != nil {
		return nil, blame(fmt.Sprint("nodes.", node), err)
	}
	if g.AttackAt, err = findRouter(g, n.AttackAt); err != nil {
		return nil, blame("attack_at", err)
	}
	return g, nil
}

func isRouter(n Node) bool { return n.Role == "" || graph.Role(n.Role) == graph.Router }

func addLink(b *graph.Builder, l Link, declares bool) error {
	from, to := l.Ends[0], l.Ends[1]
	if graph.Canonical(from) == graph.Canonical(to) || b.Link(from, to) != nil {
		return fmt.Errorf("%q and %q are one node, or linked already; remove this link", from, to)
	}
	add := b.AddLink
	if declares {
		add = b.Join
	}
	return add(from, to, graph.Attributes{Rate: l.Rate, Delay: l.Delay, Jitter: l.Jitter, Loss: (*float64)(l.Loss), Queue: l.Queue})
}

// checkMapper allows one mapper with one link: all mappers would share a prefix, and
// only one router asks it. It returns the node at fault.
func checkMapper(g *graph.Graph) (node int, err error) {
	around, first := g.Neighbours(), ""
	for v, n := range g.Nodes {
		switch {
		case n.Role != graph.Mapper:
		case first != "":
			return v, fmt.Errorf("%q is the mapper already, and a network has only one; remove %q", first, n.Name)
		case len(around[v]) > 1:
			return v, fmt.Errorf("the mapper %q has %d links; keep the one to the router that asks it", n.Name, len(around[v]))
		default:
			first = n.Name
		}
	}
	return 0, nil
}

// findRouter returns a router's name as the graph spells it. No name gives none.
func findRouter(g *graph.Graph, name string) (string, error) {
	if name == "" {
		return "", nil
	}
	var routers []string
	for _, n := range g.Nodes {
		if n.Role != graph.Router {
			continue
		}
		if graph.Canonical(n.Name) == graph.Canonical(name) {
			return n.Name, nil
		}
		routers = append(routers, n.Name)
	}
	return "", fmt.Errorf("%s is not a router; %s", quote.Short(name), suggest.Hint(name, routers))
}
