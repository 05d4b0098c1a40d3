// Package topology owns what a user may name as a topology, and its description.
package topology

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"ndnlab/internal/suggest"
	"ndnlab/internal/topology/formats"
	"ndnlab/internal/topology/generate"
	"ndnlab/internal/topology/graph"
	"ndnlab/internal/topology/rocketfuel"
)

// IsFile reports whether [Load] takes spec for a path.
func IsFile(spec string) bool { return find(spec) == nil }

// find returns the entry that spec names, in any letter case, or nil.
func find(spec string) *Entry {
	name, _, _ := strings.Cut(spec, ":")
	for _, e := range Catalog() {
		if strings.EqualFold(strings.TrimSuffix(e.Name, ":ASN"), name) {
			return &e
		}
	}
	return nil
}

// Load returns the graph of a built-in name, a generator with its options
// ("grid:rows=4,columns=5"), rocketfuel:ASN or a path. Names come before paths.
func Load(spec string, readYAML formats.YAMLReader) (*graph.Graph, error) {
	load := named
	if IsFile(spec) {
		load = file
	}
	g, err := load(spec, readYAML)
	if err != nil {
		return nil, err
	}
	g.Name = spec
	return g, nil
}

func file(path string, readYAML formats.YAMLReader) (*graph.Graph, error) {
	g, err := formats.Read(path, readYAML)
	if base := filepath.Base(path); errors.Is(err, fs.ErrNotExist) && !strings.Contains(base, ".") {
		name, _, _ := strings.Cut(base, ":")
		return nil, fmt.Errorf("%s: %w, and no topology has that name; %s", path, fs.ErrNotExist, suggest.Hint(name, Names()))
	}
	return g, err
}

func named(spec string, readYAML formats.YAMLReader) (*graph.Graph, error) {
	_, options, _ := strings.Cut(spec, ":")
	g, err := find(spec).load(strings.TrimSpace(options), readYAML)
	if err != nil {
		return nil, fmt.Errorf("%.80s: %w", spec, err)
	}
	return g, nil
}

func rocketfuelMap(asn string, readYAML formats.YAMLReader) (*graph.Graph, error) {
	m, err := rocketfuel.Find(strings.TrimPrefix(asn, "asn="))
	if err != nil {
		return nil, err
	}
	path, err := rocketfuel.FromEnvironment().Path(m)
	if err != nil {
		return nil, err
	}
	g, err := formats.Read(path, readYAML)
	if err != nil {
		return nil, err
	}
	// Whoever converted the maps drew these at random.
	for i := range g.Links {
		g.Links[i].Attributes = graph.Attributes{}
	}
	return g, nil
}

// Entry describes a topology that has a name.
type Entry struct {
	Name, Summary string
	Options       []generate.Option
	load          func(options string, readYAML formats.YAMLReader) (*graph.Graph, error)
}

// Catalog lists the topologies that have a name, in the order of `ndnlab list`.
func Catalog() []Entry {
	entries := []Entry{builtIn("simple"), builtIn("large-simple"), builtIn("advanced"), builtIn("mobile"), builtIn("flooding-tree")}
	for _, g := range generate.All() {
		load := func(options string, _ formats.YAMLReader) (*graph.Graph, error) { return g.Generate(options) }
		entries = append(entries, Entry{g.Name, g.Summary, g.Options, load})
	}
	var asns []string
	for _, m := range rocketfuel.Maps() {
		asns = append(asns, m.ASN)
	}
	return append(entries, Entry{
		Name: "rocketfuel:ASN", Summary: "a measured ISP map, downloaded once: " + strings.Join(asns, ", "), load: rocketfuelMap,
	})
}

// Names lists the names in the [Catalog].
func Names() (names []string) {
	for _, entry := range Catalog() {
		names = append(names, entry.Name)
	}
	return names
}
