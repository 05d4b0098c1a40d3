package plan

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"ndnlab/internal/topology"
	"ndnlab/internal/topology/graph"
	"ndnlab/orchestrator/internal/experiment"
)

// source is a graph and the files behind it.
type source struct {
	graph  *graph.Graph
	inputs []Input
}

func (b *Builder) source(cfg experiment.Config) (source, error) {
	t := cfg.Topology
	if len(t.Links) > 0 || len(t.Nodes) > 0 {
		g, err := inline(cfg)
		return source{graph: g}, err
	}
	spec := string(t.File)
	if spec == "" {
		spec = withOptions(t.Name, t.Options)
	}
	s, err := b.graphs.get(spec, func() (source, error) { return load(spec) })
	if err != nil {
		return source{}, cfg.Errorf("topology", "%w", err)
	}
	return s, nil
}

func load(spec string) (source, error) {
	g, err := topology.Load(spec)
	if err != nil {
		return source{}, err
	}
	s := source{graph: g}
	for _, path := range g.Files {
		in, err := input(path)
		if err != nil {
			return source{}, err
		}
		s.inputs = append(s.inputs, in)
	}
	return s, nil
}

// withOptions spells a generator's options as on the command line.
func withOptions(name string, options map[string]string) string {
	for _, key := range slices.Sorted(maps.Keys(options)) {
		separator := ":"
		if strings.Contains(name, ":") {
			separator = ","
		}
		name += separator + key + "=" + options[key]
	}
	return name
}

// inline builds the graph written in the experiment file. What would be dropped
// from a measured map is a slip here, and so an error.
func inline(cfg experiment.Config) (*graph.Graph, error) {
	var b graph.Builder
	t := cfg.Topology
	for i, n := range t.Nodes {
		if err := b.AddNode(graph.Node{Name: n.Name, Role: graph.Role(n.Role), Group: n.Group}); err != nil {
			return nil, cfg.Errorf(fmt.Sprintf("topology.nodes.%d", i), "%w", err)
		}
	}
	for i, l := range t.Links {
		if err := inlineLink(&b, l, len(t.Nodes) == 0); err != nil {
			return nil, cfg.Errorf(fmt.Sprintf("topology.links.%d", i), "%w", err)
		}
	}
	g, err := b.Finish()
	switch {
	case err != nil:
		return nil, cfg.Errorf("topology", "%w", err)
	case len(g.Dropped) > 0:
		return nil, cfg.Errorf("topology", "node %q is not connected to the rest; link it or remove it", g.Dropped[0].Examples[0])
	case len(g.Promoted) > 0:
		return nil, cfg.Errorf("topology", "host %q would have to forward for others; make it a router, or add one", g.Promoted[0])
	}
	g.Name = "the topology"
	return g, nil
}

func inlineLink(b *graph.Builder, l experiment.Link, declares bool) error {
	from, to := l.Ends[0], l.Ends[1]
	if from == to || b.Link(from, to) != nil {
		return fmt.Errorf("%q and %q are one node, or linked already; remove this link", from, to)
	}
	for _, name := range l.Ends {
		if declares && !b.Has(name) {
			if err := b.AddNode(graph.Node{Name: name}); err != nil {
				return err
			}
		}
	}
	return b.AddLink(from, to, graph.Attributes{Rate: l.Rate, Delay: l.Delay, Loss: (*float64)(l.Loss), Queue: l.Queue})
}
