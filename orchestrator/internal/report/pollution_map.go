package report

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"ndnlab/internal/topology/layout"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/view"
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
	seriesKey         *resultset.Key
	cells             []*resultset.Cell
}

// pollutionMaps are the figures of pollution by router, and the networks that they show.
type pollutionMaps struct {
	sets       []mapSet
	topologies int // in the sweep, shown or not
	networks   map[*resultset.Cell]*network
}

// readNetworks chooses the maps and reads their nodes and links. The routers' values are added later.
func readNetworks(s *resultset.Sweep) (*pollutionMaps, error) {
	m := &pollutionMaps{networks: make(map[*resultset.Cell]*network)}
	if s.AboutPollution() {
		m.sets, m.topologies = mapSets(s)
	}
	var cells []*resultset.Cell
	for _, set := range m.sets {
		cells = append(cells, set.cells...)
	}
	for _, c := range cells {
		m.networks[c] = new(network)
	}
	return m, errors.Join(
		resultset.ScanCells(cells, "nodes.csv", []string{"node", "role"}, m.ofFirstRun((*network).addNode)),
		resultset.ScanCells(cells, "links.csv", []string{"from", "to"}, m.ofFirstRun((*network).addLink)))
}

// ofFirstRun passes on the rows of the runs that are drawn.
func (m *pollutionMaps) ofFirstRun(add func(*network, *csvfile.Row)) func(*resultset.Cell, *csvfile.Row) {
	return func(c *resultset.Cell, r *csvfile.Row) {
		if n := m.networks[c]; n != nil && r.Text("run") == c.FirstRun {
			add(n, r)
		}
	}
}

func (m *pollutionMaps) section() page.Section {
	sec := page.Section{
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
func mapSets(s *resultset.Sweep) (sets []mapSet, total int) {
	var shaping []*resultset.Key
	var seriesKey *resultset.Key
	for _, k := range s.Varied() {
		if strings.HasPrefix(k.Name, "topology") {
			shaping = append(shaping, k)
		} else if seriesKey == nil {
			seriesKey = k
		}
	}
	var topologies []string
	cells := make(map[string][]*resultset.Cell)
	for _, c := range s.Cells {
		if name := resultset.Describe(shaping, c.Values); c.Measured() {
			if cells[name] = append(cells[name], c); len(cells[name]) == 1 {
				topologies = append(topologies, name)
			}
		}
	}
	for _, name := range resultset.Spread(topologies, maxTopologies) {
		v := view.New(s, nil, seriesKey, cells[name], math.MaxInt)
		worst := slices.MaxFunc(v.Facets, func(a, b view.Facet) int { return cmp.Compare(pollutionIn(v, a), pollutionIn(v, b)) })
		set := mapSet{setting: worst.Title, seriesKey: seriesKey, cells: resultset.Spread(v.MeasuredIn(worst), maxMaps)}
		for _, k := range shaping {
			set.topology += "-" + worst.Values[k.Column]
		}
		sets = append(sets, set)
	}
	return sets, len(topologies)
}

func pollutionIn(v *view.View, f view.Facet) (total float64) {
	for _, c := range v.MeasuredIn(f) {
		if x := c.Tallies["pollution"].Mean(); !math.IsNaN(x) {
			total += x
		}
	}
	return total
}

func (n *network) addNode(r *csvfile.Row) {
	node := newNode(r.Text("node"), r.Text("role"))
	if n.index == nil {
		n.index = make(map[string]int)
	}
	n.index[node.Name] = len(n.Nodes)
	n.Nodes = append(n.Nodes, node)
}

func (n *network) addLink(r *csvfile.Row) {
	from, okFrom := n.index[r.Text("from")]
	to, okTo := n.index[r.Text("to")]
	if okFrom && okTo && from < to { // the file has both directions
		n.Links = append(n.Links, [2]int{from, to})
	}
}

func (n *network) addRouter(r *csvfile.Row) {
	if i, ok := n.index[r.Text("node")]; ok {
		share, pollution, node := view.NewScale("", "", metric.Share), r.Number("pollution"), &n.Nodes[i]
		node.Value = share.Unit.Shown(pollution)
		node.Tip = node.Name + ": pollution " + share.Format(pollution, 1) + "%, hit ratio " + share.Format(r.Number("hit_ratio"), 1) + "%"
	}
}

// captionedFigure is nil if there is nothing to draw.
func (set mapSet) captionedFigure(networks map[*resultset.Cell]*network) *page.Figure {
	cells := slices.DeleteFunc(set.cells, func(c *resultset.Cell) bool { return len(networks[c].Links) == 0 })
	if len(cells) == 0 {
		return nil
	}
	cells = resultset.Spread(cells, max(1, maxDrawnNodes/len(networks[cells[0]].Nodes)))
	caption := "Pollution at each router"
	if set.setting != "" {
		caption += " (" + set.setting + ")"
	}
	maps := chart.Networks{Heading: chart.Heading{Title: caption, Warning: view.DegradedWarning(cells, view.Marked)}, Value: view.ScaleOf("pollution").Axis()}
	var places []layout.Point
	var previous [][2]int
	for _, c := range cells {
		n := networks[c].Network
		if len(places) != len(n.Nodes) || !slices.Equal(previous, n.Links) {
			places, previous = layout.Place(len(n.Nodes), n.Links), n.Links
		}
		move(n.Nodes, places)
		if set.seriesKey != nil {
			n.Title = resultset.Describe([]*resultset.Key{set.seriesKey}, c.Values)
		}
		if c.Degraded() > 0 {
			n.Title += "*"
		}
		maps.Panels = append(maps.Panels, n)
	}
	return &page.Figure{Name: "pollution-map" + set.topology, Caption: caption, Drawing: maps.Draw()}
}
