package topology

import (
	"fmt"
	"io/fs"
	"strings"

	"ndnlab/internal/topology/formats"
	"ndnlab/internal/topology/graph"
	"ndnlab/topologies"
)

// builtIn is a network that ships as a file in topologies/.
func builtIn(name string) Entry {
	file := name + ".yaml"
	text, _ := fs.ReadFile(topologies.Files(), file) // a test loads each
	comment, _, _ := strings.Cut(string(text), "\n")
	load := func(options string, readYAML formats.YAMLReader) (*graph.Graph, error) {
		if strings.Trim(options, ",") != "" {
			return nil, fmt.Errorf("%s has no options; chain, tree, grid and isp have", name)
		}
		g, err := readYAML(file, string(text))
		if err != nil {
			return nil, err
		}
		g.Format = "generated" // what scripts know from `topo info` for a network that needs no file
		return g, nil
	}
	return Entry{Name: name, Summary: strings.TrimSpace(strings.TrimPrefix(comment, "#")), load: load}
}
