package formats

import (
	"errors"
	"fmt"
	"slices"

	"ndnlab/internal/quote"
	"ndnlab/internal/topology/graph"
)

// link adds an edge. Its delay is the one given, or else comes from its length, or
// else from the positions of its ends.
func (doc *document) link(b *graph.Builder, e *element, places map[string]place) error {
	var ends [2]place
	for i, id := range []string{e.source, e.target} {
		var ok bool
		if ends[i], ok = places[graph.Canonical(id)]; id == "" {
			return errors.New("an edge lacks its source or its target; give both")
		} else if !ok {
			return fmt.Errorf("an edge names node %s, which is not declared; add a node with that id", quote.Short(id))
		}
	}
	var cells []cell
	for _, d := range e.data {
		switch prefix := e.value("linkspeedunits"); {
		case d.name == "LinkSpeed" && prefix != "": // Topology Zoo
			d.value += prefix + "bps"
		case d.name == "buffer" && doc.graph.value("buffer_unit") == "packets": // FNSS
			d.name = string(queue)
		case d.name == "buffer":
			doc.ignore(d.name)
		}
		if !d.missing() { // it takes the place of a default
			cells = slices.DeleteFunc(cells, func(c cell) bool { return c.name == d.name })
			cells = append(cells, cell{d, doc.withUnit(doc.column(d.name))})
		}
	}
	// Its unit is a guess, so it counts only where nothing else does.
	isDist := func(c cell) bool { return c.name == "dist" }
	if slices.ContainsFunc(cells, func(c cell) bool { return c.quantity == delay && !isDist(c) }) {
		cells = slices.DeleteFunc(cells, isDist)
	} else if slices.ContainsFunc(cells, isDist) && !doc.topoHub {
		b.Warn("dist is read as a length in km, as in TopoHub, and gives the delay; rename it dist_km to confirm that")
	}
	a, err := attributesOf(b, cells)
	if err != nil {
		return err
	}
	if x, y := ends[0].position, ends[1].position; a.Delay == nil && x != nil && y != nil {
		a.Delay = new(propagation(distance(x, y)))
	}
	if doc.directed {
		return b.AddDirection(ends[0].name, ends[1].name, a)
	}
	return b.AddLink(ends[0].name, ends[1].name, a)
}

// column remembers what a name means, since each edge repeats it.
func (doc *document) column(name string) column {
	c, known := doc.columns[name]
	if !known {
		if c = parseColumn(name); doc.distInKm && name == "dist" {
			c = column{delay, "", length}
		}
		if doc.columns == nil {
			doc.columns = map[string]column{}
		}
		doc.columns[name] = c
	}
	return c
}

// withUnit adds the unit that FNSS gives for a whole graph.
func (doc *document) withUnit(c column) column {
	switch c {
	case column{quantity: delay}, column{quantity: jitter}:
		c.unit = doc.graph.value("delay_unit")
	case column{quantity: rate}:
		c.unit = doc.graph.value("capacity_unit")
	}
	return c
}
