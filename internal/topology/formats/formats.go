// Package formats owns the reading of topology files, whose format it tells by content.
package formats

import (
	"slices"
	"strings"

	"ndnlab/internal/topology/graph"
)

type format struct {
	name    string
	matches func(*source) bool
	read    func(*source) (*graph.Graph, error)
}

// known lists the formats, those with the surest signs first.
func known(readYAML YAMLReader) []format {
	return []format{
		viaBuilder("GraphML", isGraphML, readGraphML),
		viaBuilder("DOT", isDOT, readDOT),
		{"", isForeign, refuseForeign},
		viaBuilder("GML", isGML, readGML),
		viaBuilder("SNDlib native", isSNDlib, readSNDlib),
		viaBuilder("BRITE", isBRITE, readBRITE),
		viaBuilder("Mini-NDN", isMiniNDN, readMiniNDN),
		viaBuilder(Annotated, isAnnotated, readAnnotated),
		{"YAML", isYAML, func(s *source) (*graph.Graph, error) { return readYAML(s.path, s.text) }},
		viaBuilder("node-link JSON", isJSON, readNodeLink),
		viaBuilder("Rocketfuel cch", isCCH, readCCH),
		viaBuilder("Inet", isInet, readInet),
		viaBuilder("CAIDA AS relationships", isASRelationships, readASRelationships),
		viaBuilder("CSV edge list", isEdgeList, readEdgeList),
		viaBuilder("Rocketfuel latencies", isLatencies, readLatencies),
	}
}

// viaBuilder makes a format of a reader that adds nodes and links to a Builder.
func viaBuilder(name string, matches func(*source) bool, add func(*source, *graph.Builder) error) format {
	return format{name, matches, func(s *source) (*graph.Graph, error) {
		var b graph.Builder
		if err := add(s, &b); err != nil {
			return nil, err
		}
		g, err := b.Finish()
		if err != nil {
			return nil, s.errorf(0, "read as %s, %w; check that the file is complete", name, err)
		}
		return g, nil
	}}
}

// Read returns the largest connected component of the topology in a file.
func Read(path string, readYAML YAMLReader) (*graph.Graph, error) {
	s, err := open(path)
	if err != nil {
		return nil, err
	}
	return s.parse(readYAML)
}

func (s *source) parse(readYAML YAMLReader) (*graph.Graph, error) {
	if len(s.sample) == 0 {
		return nil, s.errorf(0, "is empty; a topology file lists nodes and links")
	}
	formats := known(readYAML)
	i := slices.IndexFunc(formats, func(f format) bool { return f.matches(s) })
	if i < 0 {
		var names []string
		for _, f := range formats {
			if f.name != "" {
				names = append(names, f.name)
			}
		}
		if i := slices.IndexFunc(s.sample, delayWithJitter.MatchString); i >= 0 {
			return nil, s.errorf(0, "%w. Also name the columns in a header, such as from,to,delay", twoTimes(s.sample[i]))
		}
		return nil, s.errorf(0, "unknown topology format; ndnlab reads %s. To convert it, %s", strings.Join(names, ", "), listAsCSV)
	}
	g, err := formats[i].read(s)
	if err != nil {
		return nil, err
	}
	g.Format, g.Files = formats[i].name, s.files
	return g, nil
}
