package formats

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"ndnlab/internal/quote"
	"ndnlab/internal/topology/graph"
	"ndnlab/internal/units"
)

const (
	earthRadius = 6371e3 // metres
	fibreSpeed  = 2e8    // metres per second
)

func isGraphML(sample []string) bool {
	return strings.HasPrefix(strings.TrimSpace(sample[0]), "<") && slices.ContainsFunc(sample, func(line string) bool {
		return strings.Contains(strings.ToLower(line), "graphml")
	})
}

// place is a node of a GraphML file.
type place struct {
	name                string
	located             bool
	latitude, longitude float64 // radians
}

func readGraphML(s *source, b *graph.Builder) error {
	doc, err := parseXML(s)
	if err != nil {
		return err
	}
	// Labels are the names that people know, but need be neither present nor unique.
	uses := map[string]int{}
	for _, n := range doc.nodes {
		uses[n.id]++
		if label := n.value("label"); label != n.id {
			uses[label]++
		}
	}
	places := map[string]place{}
	for _, n := range doc.nodes {
		p, err := locate(n)
		if _, twice := places[n.id]; twice || n.id == "" {
			err = fmt.Errorf("the node id %s is missing or used twice; give each node its own", quote.Short(n.id))
		}
		p.name = strings.Join(strings.Fields(n.value("label")), " ")
		if p.name == "" {
			p.name = n.id
		} else if uses[n.value("label")] > 1 || graph.CheckName(p.name) != nil || b.Has(p.name) {
			p.name = fmt.Sprintf("%.24s-%s", p.name, n.id)
		}
		if err = cmp.Or(err, b.AddNode(graph.Node{Name: p.name})); err != nil {
			return s.errorf(n.line, "%w", err)
		}
		places[n.id] = p
	}
	unknown := 0
	for _, e := range doc.edges {
		before := b.Links()
		a, err := graphMLLink(b, e, places)
		if err != nil {
			return s.errorf(e.line, "%w", err)
		}
		if a.Delay == nil {
			unknown += b.Links() - before
		}
	}
	if unknown > 0 {
		b.Warn("%d of %d links have an end without coordinates, and take the default delay", unknown, b.Links())
	}
	return nil
}

func locate(n *element) (place, error) {
	latitude, longitude := n.value("latitude"), n.value("longitude")
	if latitude == "" || longitude == "" {
		return place{}, nil
	}
	north, err1 := units.ParseNumber(latitude)
	east, err2 := units.ParseNumber(longitude)
	if err1 != nil || err2 != nil || math.Abs(north) > 90 || math.Abs(east) > 360 {
		return place{}, fmt.Errorf("%s and %s are not a latitude and a longitude; give degrees, like 52.37 and -4.89",
			quote.Short(latitude), quote.Short(longitude))
	}
	return place{located: true, latitude: north * math.Pi / 180, longitude: east * math.Pi / 180}, nil
}

func graphMLLink(b *graph.Builder, e *element, places map[string]place) (graph.Attributes, error) {
	var a graph.Attributes
	for _, id := range []string{e.source, e.target} {
		if _, ok := places[id]; !ok {
			return a, fmt.Errorf("an edge names node %s, which is not declared; add a <node> with that id", quote.Short(id))
		}
	}
	x, y := places[e.source], places[e.target]
	if x.located && y.located {
		a.Delay = new(propagation(x, y))
	}
	for _, d := range e.data {
		c := parseColumn(d.name)
		if strings.EqualFold(d.name, "LinkSpeedRaw") {
			c = column{rate, "bps"}
		}
		if d.value != "" {
			if err := c.set(&a, d.value); err != nil {
				return a, err
			}
		}
	}
	return a, b.AddLink(x.name, y.name, a)
}

// propagation is the time that light takes in a fibre along the great circle. It is
// rounded so that no machine's last bit of a sine shows in the results.
func propagation(x, y place) time.Duration {
	haversine := func(angle float64) float64 { return (1 - math.Cos(angle)) / 2 }
	h := haversine(y.latitude-x.latitude) + math.Cos(x.latitude)*math.Cos(y.latitude)*haversine(y.longitude-x.longitude)
	metres := 2 * earthRadius * math.Asin(math.Sqrt(min(max(h, 0), 1)))
	return time.Duration(metres / fibreSpeed * float64(time.Second)).Round(time.Microsecond)
}
