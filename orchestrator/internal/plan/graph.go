package plan

import (
	"maps"
	"slices"
	"strings"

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
