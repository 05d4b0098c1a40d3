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
type builtIn struct{ name, text string }

// builtIns lists them in the order of `ndnlab list`.
func builtIns() []builtIn {
	var all []builtIn
	for _, name := range []string{"simple", "large-simple", "advanced", "mobile"} {
		text, _ := fs.ReadFile(topologies.Files(), name+".yaml") // a test loads each
		all = append(all, builtIn{name, string(text)})
	}
	return all
}

// findBuiltIn accepts any letter case.
func findBuiltIn(name string) (builtIn, bool) {
	for _, b := range builtIns() {
		if strings.EqualFold(b.name, name) {
			return b, true
		}
	}
	return builtIn{}, false
}

func (b builtIn) summary() string {
	comment, _, _ := strings.Cut(b.text, "\n")
	return strings.TrimSpace(strings.TrimPrefix(comment, "#"))
}

func (b builtIn) load(options string, readYAML formats.YAMLReader) (*graph.Graph, error) {
	if strings.Trim(options, ",") != "" {
		return nil, fmt.Errorf("%s has no options; chain, tree, grid and isp have", b.name)
	}
	g, err := readYAML(b.name+".yaml", b.text)
	if err != nil {
		return nil, err
	}
	g.Format = "generated" // what scripts know from `topo info` for a network that needs no file
	return g, nil
}
