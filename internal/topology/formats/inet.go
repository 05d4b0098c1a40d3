package formats

import (
	"errors"
	"strconv"

	"ndnlab/internal/topology/graph"
)

// inetCounts reads the first line of Inet's output: the numbers of nodes and of links.
func inetCounts(s *source) (nodes, links int, ok bool) {
	w := words(s.first())
	if len(w) != 2 || !isID(w[0]) || !isID(w[1]) {
		return 0, 0, false
	}
	nodes, _ = strconv.Atoi(w[0])
	links, _ = strconv.Atoi(w[1])
	return nodes, links, true
}

// isInet recognises Inet's output by its line of counts, followed by lines of "id x y" that
// are numbered from 0.
func isInet(s *source) bool {
	nodes, _, ok := inetCounts(s)
	if !ok || nodes < 2 || len(s.sample) < 3 {
		return false
	}
	for i, line := range s.sample[1:min(len(s.sample), nodes+1)] {
		if w := words(line); len(w) != 3 || w[0] != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

func readInet(s *source, b *graph.Builder) error {
	nodes, links, _ := inetCounts(s)
	read := -1 // lines after the counts
	err := s.each(func(line string) error {
		w := words(line)
		switch read++; {
		case read == 0:
			return nil
		case len(w) != 3:
			return errors.New(`a node of Inet is "id x y", and a link "from to weight"`)
		case read <= nodes:
			return b.AddNode(graph.Node{Name: w[0]})
		}
		var a graph.Attributes
		if err := (column{quantity: metric}).set(&a, w[2]); err != nil {
			return err
		}
		return b.AddLink(w[0], w[1], a)
	})
	if err == nil && read != nodes+links {
		return s.errorf(0, "announces %d nodes and %d links, as Inet's output does, but has %d lines for them; check that the file is complete",
			nodes, links, read)
	}
	b.Warn("Inet's weights have no unit, so they are read as routing metrics; links take the default delay")
	return err
}
