package report

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"ndnlab/internal/topology/layout"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/chart"
)

const (
	maxTopologies = 5
	maxMaps       = 6      // of one topology
	maxDrawnNodes = 10_000 // in one figure, unless a single map has more
)

// network is the topology of one run.
type network struct {
	chart.Network
	index map[string]int
}

// mapSet is one figure: the cells that differ only in the key that tells the
// series apart, in the setting where pollution is worst.
type mapSet struct {
	topology, setting string
	seriesKey         *key
	cells             []*cell
}

// pollutionMaps are the figures of pollution by router, and the networks that they show.
type pollutionMaps struct {
	sets       []mapSet
	topologies int // in the sweep, shown or not
	networks   map[*cell]*network
}

// readNetworks chooses the maps and reads their nodes and links. The routers' values are added later.
func readNetworks(s *sweep) (*pollutionMaps, error) {
	m := new(pollutionMaps)
	m.sets, m.topologies = mapSets(s)
	var cells []*cell
	for _, set := range m.sets {
		cells = append(cells, set.cells...)
	}
	m.networks = oneEach[network](cells)
	return m, errors.Join(
		scanFirst(m.networks, cells, "nodes.csv", []string{"node", "role"}, (*network).addNode),
		scanFirst(m.networks, cells, "links.csv", []string{"from", "to"}, (*network).addLink))
}

// addRouter takes a row of routers.csv, of any cell and run.
func (m *pollutionMaps) addRouter(c *cell, r *row) {
	if n := m.networks[c]; n != nil && r.text("run") == c.firstRun {
		n.addRouter(r)
	}
}

func (m *pollutionMaps) section() section {
	sec := section{
		Heading: "Where the pollution is",
		Note:    "Each map is one run: the first repeat, since attackers may sit elsewhere in another. A white router has no cache.",
	}
	if m.topologies > len(m.sets) {
		sec.Note += fmt.Sprintf(" Shows %d of %d topologies.", len(m.sets), m.topologies)
	}
	for _, set := range m.sets {
		if fig := set.captionedFigure(m.networks); fig != nil {
			sec.Figures = append(sec.Figures, fig)
		}
	}
	return sec
}

// mapSets has a set for each topology that is shown, and counts them all.
func mapSets(s *sweep) (sets []mapSet, total int) {
	var shaping []*key
	var seriesKey *key
	for _, k := range s.varied() {
		if strings.HasPrefix(k.name, "topology") {
			shaping = append(shaping, k)
		} else if seriesKey == nil {
			seriesKey = k
		}
	}
	var topologies []string
	cells := make(map[string][]*cell)
	for _, c := range s.cells {
		if name := describe(shaping, c.values); c.measured() {
			if cells[name] = append(cells[name], c); len(cells[name]) == 1 {
				topologies = append(topologies, name)
			}
		}
	}
	for _, name := range spread(topologies, maxTopologies) {
		v := newView(s, nil, seriesKey, cells[name], math.MaxInt)
		worst := slices.MaxFunc(v.facets, func(a, b facet) int { return cmp.Compare(pollutionIn(v, a), pollutionIn(v, b)) })
		set := mapSet{setting: worst.title, seriesKey: seriesKey, cells: spread(v.measuredIn(worst), maxMaps)}
		for _, k := range shaping {
			set.topology += "-" + worst.values[k.column]
		}
		sets = append(sets, set)
	}
	return sets, len(topologies)
}

func pollutionIn(v *view, f facet) (total float64) {
	for _, c := range v.measuredIn(f) {
		if x := c.Tallies["pollution"].Mean(); !math.IsNaN(x) {
			total += x
		}
	}
	return total
}

func (n *network) addNode(r *row) {
	node := newNode(r.text("node"), r.text("role"))
	if n.index == nil {
		n.index = make(map[string]int)
	}
	n.index[node.Name] = len(n.Nodes)
	n.Nodes = append(n.Nodes, node)
}

func (n *network) addLink(r *row) {
	from, okFrom := n.index[r.text("from")]
	to, okTo := n.index[r.text("to")]
	if okFrom && okTo && from < to { // the file has both directions
		n.Links = append(n.Links, [2]int{from, to})
	}
}

func (n *network) addRouter(r *row) {
	if i, ok := n.index[r.text("node")]; ok {
		share, pollution, node := newScale("", "", metric.Share), r.number("pollution"), &n.Nodes[i]
		node.Value = share.Unit.Shown(pollution)
		node.Tip = node.Name + ": pollution " + share.format(pollution, 1) + "%, hit ratio " + share.format(r.number("hit_ratio"), 1) + "%"
	}
}

// captionedFigure is nil if there is nothing to draw.
func (set mapSet) captionedFigure(networks map[*cell]*network) *captionedFigure {
	cells := slices.DeleteFunc(set.cells, func(c *cell) bool { return len(networks[c].Links) == 0 })
	if len(cells) == 0 {
		return nil
	}
	cells = spread(cells, max(1, maxDrawnNodes/len(networks[cells[0]].Nodes)))
	caption := "Pollution at each router"
	if set.setting != "" {
		caption += " (" + set.setting + ")"
	}
	maps := chart.Networks{Heading: chart.Heading{Title: caption, Warning: degradedWarning(cells)}, Value: scaleOf("pollution").axis()}
	var places []layout.Point
	var previous [][2]int
	for _, c := range cells {
		n := networks[c].Network
		if len(places) != len(n.Nodes) || !slices.Equal(previous, n.Links) {
			places, previous = layout.Place(len(n.Nodes), n.Links), n.Links
		}
		move(n.Nodes, places)
		if set.seriesKey != nil {
			n.Title = describe([]*key{set.seriesKey}, c.values)
		}
		maps.Panels = append(maps.Panels, n)
	}
	return &captionedFigure{"pollution-map" + set.topology, caption, maps.Draw()}
}
