// Package formats owns the reading of topology files, whose format it tells by content.
package formats

import (
	"iter"
	"slices"
	"strings"

	"ndnlab/internal/textfile"
	"ndnlab/internal/topology/graph"
)

const (
	maxBytes = 8 << 20
	maxLine  = 64 << 10
	sampled  = 20 // lines that decide the format
)

type format struct {
	name    string
	matches func(sample []string) bool
	read    func(*source) (*graph.Graph, error)
}

// known lists the formats, those with the surest signs first.
func known(readYAML YAMLReader) []format {
	return []format{
		viaBuilder("GraphML", isGraphML, readGraphML),
		viaBuilder("Mini-NDN", isMiniNDN, readMiniNDN),
		viaBuilder("ndnSIM annotated", isAnnotated, readAnnotated),
		{"YAML", isYAML, func(s *source) (*graph.Graph, error) { return readYAML(s.path, s.text) }},
		viaBuilder("Rocketfuel cch", isCCH, readCCH),
		viaBuilder("CSV edge list", isEdgeList, readEdgeList),
		viaBuilder("Rocketfuel latencies", isLatencies, readLatencies),
	}
}

// viaBuilder makes a format of a reader that adds nodes and links to a Builder.
func viaBuilder(name string, matches func(sample []string) bool, add func(*source, *graph.Builder) error) format {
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

// source is the text of a file.
type source struct {
	path, text string
	files      []string // itself, and any that its reader opened
}

func open(path string) (*source, error) {
	text, err := textfile.Read(path, maxBytes)
	if err != nil {
		return nil, err
	}
	return &source{path, text, []string{path}}, nil
}

func (s *source) sample() []string {
	var sample []string
	for _, line := range s.lines() {
		if sample = append(sample, line[:min(len(line), maxLine)]); len(sample) == sampled {
			break
		}
	}
	return sample
}

func (s *source) parse(readYAML YAMLReader) (*graph.Graph, error) {
	sample := s.sample()
	if len(sample) == 0 {
		return nil, s.errorf(0, "is empty; a topology file lists nodes and links")
	}
	formats := known(readYAML)
	i := slices.IndexFunc(formats, func(f format) bool { return f.matches(sample) })
	if i < 0 {
		return nil, s.errorf(0, "unknown topology format; the formats are YAML with nodes and links, ndnSIM annotated, Rocketfuel .cch, "+
			"Rocketfuel latencies.intra, GraphML, Mini-NDN .conf and CSV with the columns from and to")
	}
	g, err := formats[i].read(s)
	if err != nil {
		return nil, err
	}
	g.Format, g.Files = formats[i].name, s.files
	return g, nil
}

func (s *source) errorf(line int, format string, args ...any) error {
	return textfile.Errorf(s.path, line, format, args...)
}

// lines yields the lines that are neither blank nor comments, with their numbers.
// They keep their white space, for a leading tab may be an empty cell.
func (s *source) lines() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(s.text) {
			number++
			text := strings.TrimSpace(line)
			if text != "" && text[0] != '#' && !yield(number, strings.TrimSuffix(line, "\n")) {
				return
			}
		}
	}
}

// each hands over the lines in turn, and adds the place to the first error.
func (s *source) each(read func(line string) error) error {
	for number, line := range s.lines() {
		if len(line) > maxLine {
			return s.errorf(number, "this line is longer than the limit of %d KiB", maxLine>>10)
		}
		if err := read(line); err != nil {
			return s.errorf(number, "%w", err)
		}
	}
	return nil
}

// words splits a line at spaces, up to a comment.
func words(line string) []string {
	all := strings.Fields(line)
	if i := slices.IndexFunc(all, func(w string) bool { return w[0] == '#' }); i >= 0 {
		return all[:i]
	}
	return all
}

// declare adds routers, for formats in which a mention is a declaration.
func declare(b *graph.Builder, names ...string) error {
	for _, name := range names {
		if !b.Has(name) {
			if err := b.AddNode(graph.Node{Name: name}); err != nil {
				return err
			}
		}
	}
	return nil
}
