package plan

import (
	"maps"
	"slices"
	"strings"

	"ndnlab/internal/notice"
	"ndnlab/internal/pb"
	"ndnlab/internal/random"
	"ndnlab/internal/topology/graph"
	"ndnlab/orchestrator/internal/experiment"
)

// source is a graph and the files behind it.
type source struct {
	graph   *graph.Graph
	inputs  []Input
	notices notice.List
}

// source returns an experiment's graph, with the hosts that its topology key names.
func (b *Builder) source(cfg experiment.Config) (source, error) {
	s, err := b.read(cfg)
	if err != nil {
		return source{}, err
	}
	if s.graph, err = withHosts(cfg, s.graph); err != nil {
		return source{}, err
	}
	for _, drop := range s.graph.Dropped {
		s.notices.Warn("dropped %s", drop)
	}
	s.notices = slices.Concat(s.notices, s.graph.Notices, adviseOfHosts(s.graph)).About(s.graph.Name)
	return s, nil
}

// withHosts applies topology.consumers and topology.producers.
func withHosts(cfg experiment.Config, g *graph.Graph) (*graph.Graph, error) {
	t := cfg.Topology
	if len(t.Consumers)+len(t.Producers) == 0 {
		return g, nil
	}
	d, roles := newDraft(cfg, g, random.Seed{}), map[int]graph.Role{} // its nodes are the graph's, in order
	for _, hosts := range []struct {
		key      string
		selector experiment.Selector
		role     graph.Role
	}{{"topology.consumers", t.Consumers, graph.Consumer}, {"topology.producers", t.Producers, graph.Producer}} {
		nodes, err := d.choose(hosts.key, hosts.selector, "router, consumer or producer",
			pb.Role_ROLE_ROUTER, pb.Role_ROLE_CONSUMER, pb.Role_ROLE_PRODUCER)
		if err != nil {
			return nil, err
		}
		for _, v := range nodes {
			if roles[v] != "" {
				return nil, cfg.Errorf(hosts.key, "%q is among topology.consumers too, and a host has one role; narrow one of the two", d.name(v))
			}
			roles[v] = hosts.role
		}
	}
	g, err := g.WithHosts(roles)
	if err != nil {
		return nil, cfg.Errorf("topology", "%w. To attach a host to a router, use consumers.at or producers.at", err)
	}
	return g, nil
}

// read returns a graph that other runs share, and so is read-only.
func (b *Builder) read(cfg experiment.Config) (source, error) {
	t := cfg.Topology
	if len(t.Links) > 0 || len(t.Nodes) > 0 {
		g, err := cfg.InlineGraph()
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
	g, err := experiment.LoadTopology(spec)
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
