package formats

import (
	"cmp"
	"fmt"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/topology/graph"
)

// place is a node of a document, as the graph has it.
type place struct {
	name     string
	position *position // nil if the file gives none
}

// place adds the nodes, and returns them by canonical id.
func (doc *document) place(s *source, b *graph.Builder) (map[string]place, error) {
	// Labels are the names that people know, but need be neither present nor unique.
	uses := map[string]int{}
	for _, n := range doc.nodes {
		uses[graph.Canonical(cmp.Or(n.value("label"), n.id))]++
	}
	places, onEarth := map[string]place{}, doc.onEarth()
	for _, n := range doc.nodes {
		position, err := locate(n, onEarth)
		id, label := graph.Canonical(n.id), n.value("label")
		if _, twice := places[id]; twice || id == "" {
			err = fmt.Errorf("the node id %s is missing or used twice; give each node its own", quote.Short(n.id))
		}
		name := strings.Join(strings.Fields(label), " ")
		if name == "" {
			name = n.id
		} else if uses[graph.Canonical(label)] > 1 || graph.CheckName(name) != nil || b.Has(name) {
			name = fmt.Sprintf("%.24s-%s", name, n.id)
		}
		if err = cmp.Or(err, b.AddNode(doc.node(b, place{name, position}, n))); err != nil {
			return nil, s.errorf(n.line, "%w", err)
		}
		places[id] = place{name, position}
	}
	return places, nil
}

// node reads what else an element says of the node at a place.
func (doc *document) node(b *graph.Builder, p place, e *element) graph.Node {
	n := graph.Node{Name: p.name, Located: p.position != nil}
	for _, d := range e.data {
		switch c := doc.column(d.name); {
		case d.missing(), access(&n.Access, d):
		case strings.EqualFold(d.name, "role"):
			if n.Role = graph.Role(strings.ToLower(d.value)); n.Role != graph.Consumer && n.Role != graph.Producer && n.Role != graph.Router {
				n.Role = graph.Router
				b.Warn("the role %s is read as router; %s", quote.Short(d.value), hostsAreNamedElsewhere)
			}
		case c.isSetting():
			b.Warn("the node attribute %s is ignored; only links have a %s", quote.Short(d.name), c.quantity)
		}
	}
	return n
}

// access reads the rates that Shadow gives each host on a node. It reports whether the datum is one.
func access(a *graph.Attributes, d datum) bool {
	var stated graph.Attributes
	name := strings.TrimPrefix(d.name, "host_")
	if name != "bandwidth_up" && name != "bandwidth_down" || (column{quantity: rate}).set(&stated, d.value) != nil {
		return false
	}
	if a.Back == nil {
		a.Back = new(graph.Attributes)
	}
	if name == "bandwidth_up" {
		a.Rate = stated.Rate
	} else {
		a.Back.Rate = stated.Rate
	}
	return true
}

func shortCoordinates(n *element) (latitude, longitude string) {
	return n.value("lat"), n.value("lon", "lng", "long")
}

// onEarth reports whether lat and lon can be degrees. TopoHub and SNDlib also
// put the x and y of a plane under these names.
func (doc *document) onEarth() bool {
	for _, n := range doc.nodes {
		if latitude, longitude := shortCoordinates(n); latitude != "" && longitude != "" {
			if _, err := parsePosition(latitude, longitude); err != nil {
				doc.ignored = append(doc.ignored, planeCoordinates)
				return false
			}
		}
	}
	return true
}

func locate(n *element, onEarth bool) (*position, error) {
	latitude, longitude := n.value("latitude"), n.value("longitude")
	if latitude == "" && longitude == "" && onEarth {
		latitude, longitude = shortCoordinates(n)
	}
	if latitude == "" || longitude == "" {
		return nil, nil
	}
	return parsePosition(latitude, longitude)
}
