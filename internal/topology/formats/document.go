package formats

import (
	"fmt"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/topology/graph"
	"ndnlab/internal/units"
)

const (
	maxData = 64 // attributes with a meaning, on one node or edge

	// topoHubStatistic is among the stats of each graph from TopoHub.
	topoHubStatistic = "avg_link_len"
)

// document is what matters here of a file in which nodes and edges have named
// attributes. Each such format has a parser that fills one, and build reads them all alike.
type document struct {
	graph        element
	nodes, edges []*element
	directed     bool              // each edge is one direction of a link
	columns      map[string]column // by the attribute's name
	ignored      []string          // names of attributes that sound as if they should matter
	judged       map[string]bool   // names that were considered for that list

	// In GML and JSON, dist is TopoHub's length in km. In other formats it has no known unit.
	distInKm bool
	topoHub  bool // the file bears TopoHub's statistics, so that unit is no guess
}

// element is a node, an edge or the graph.
type element struct {
	line               int // 0 if the parser does not tell
	id, source, target string
	data               []datum
}

type datum struct{ name, value string }

// value returns the last datum with one of the names, so that a given one beats a default.
func (e *element) value(names ...string) string {
	for _, d := range slices.Backward(e.data) {
		if slices.Contains(names, strings.ToLower(d.name)) {
			if d.missing() {
				break
			}
			return d.value
		}
	}
	return ""
}

// missing is true of a blank, and of what igraph, R and databases write for one. Nan is also a town.
func (d datum) missing() bool {
	return d.value == "" || d.name != "label" && strings.EqualFold(d.value, "nan") ||
		d.name != "label" && d.name != "name" && slices.Contains([]string{"na", "n/a", "null"}, strings.ToLower(d.value))
}

// nameAsLabel lets a name label a node whose id is only a number.
func (e *element) nameAsLabel() {
	if e.value("label") == "" && units.IsNumber(e.id) {
		e.data = append(e.data, datum{"label", e.value("name")})
	}
}

func (doc *document) addNode(line int) (*element, error) {
	if len(doc.nodes) == graph.MaxNodes {
		return nil, fmt.Errorf("there are more than %d nodes, which is the limit", graph.MaxNodes)
	}
	doc.nodes = append(doc.nodes, &element{line: line})
	return doc.nodes[len(doc.nodes)-1], nil
}

func (doc *document) addEdge(line int) (*element, error) {
	if len(doc.edges) == graph.MaxLinks {
		return nil, fmt.Errorf("there are more than %d links, which is the limit", graph.MaxLinks)
	}
	doc.edges = append(doc.edges, &element{line: line})
	return doc.edges[len(doc.edges)-1], nil
}

// put gives an element an attribute, if that has a meaning here.
func (doc *document) put(e *element, name, value string) error {
	d := datum{name, strings.TrimSpace(value)}
	switch {
	case len(name) > 32:
	case !doc.understands(name):
		if e != &doc.graph && !d.missing() {
			doc.ignore(name)
		}
	case len(e.data) == maxData:
		return fmt.Errorf("a node or an edge has more than %d attributes, which is the limit", maxData)
	default:
		e.data = append(e.data, d)
	}
	return nil
}

func (doc *document) understands(name string) bool {
	switch strings.ToLower(name) {
	case "label", "name", "role", "latitude", "longitude", "lat", "lon", "lng", "long",
		"delay_unit", "capacity_unit", "buffer_unit", "buffer", "linkspeedunits":
		return true
	}
	return doc.column(name).quantity != ""
}

// build adds the nodes and links.
func (doc *document) build(s *source, b *graph.Builder) error {
	places, err := doc.place(s, b)
	if err != nil {
		return err
	}
	for _, e := range doc.edges {
		if err := doc.link(b, e, places); err != nil {
			if e.line == 0 {
				err = fmt.Errorf("the edge from %s to %s: %w", quote.Short(e.source), quote.Short(e.target), err)
			}
			return s.errorf(e.line, "%w", err)
		}
	}
	reason := noDelayGiven
	for _, p := range places {
		if p.position != nil {
			reason = "an end without coordinates"
		}
	}
	noDelay, noRate := warnOfDefaults(b, reason)
	doc.warnOfIgnored(b, noDelay > 0, noRate == b.Links())
	return nil
}
