package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/topology/graph"
)

// isCCH looks past the external nodes, of which a file may open with thousands.
func isCCH(s *source) bool {
	others := 0
	for _, line := range s.lines() {
		switch w := words(line[:min(len(line), maxLine)]); {
		case len(w) > 2 && isID(w[0]) && w[1][0] == '@' && slices.Contains(w, "->"):
			return true
		case len(w) > 0 && isExternal(w[0]):
		case others == sampled:
			return false
		default:
			others++
		}
	}
	w := words(s.first())
	return others == 0 && len(w) > 1 && w[1][0] == '='
}

func isExternal(uid string) bool {
	id, negative := strings.CutPrefix(uid, "-")
	return negative && isID(id)
}

// cchRouter is a line: uid @location [+] [bb] (count) [&external] -> <uid>... {-uid}... =name rN
type cchRouter struct {
	node       graph.Node // without a name for an external node
	neighbours []string
	external   int // links to other networks
}

func parseCCH(line string) (cchRouter, error) {
	var r cchRouter
	w := words(line)
	if isExternal(w[0]) {
		return r, nil
	}
	arrow := slices.Index(w, "->")
	if !isID(w[0]) || arrow < 0 {
		return r, errors.New(`a router is "uid @location (count) -> <uid> ... =name r0"`)
	}
	r.node = graph.Node{Name: w[0], Group: "gw"}
	if slices.ContainsFunc(w[:arrow], func(word string) bool { return strings.EqualFold(word, "bb") }) {
		r.node.Group = "bb"
	}
	for _, word := range w[arrow+1:] {
		switch last := len(word) - 1; {
		case word[0] == '=':
			return r, nil
		case word[0] == '<' && word[last] == '>' && isID(word[1:last]):
			r.neighbours = append(r.neighbours, word[1:last])
		case word[0] == '{' && word[last] == '}':
			r.external++
		default:
			return r, fmt.Errorf("%s is not a neighbour; write it like <123>", quote.Short(word))
		}
	}
	return r, errors.New("this line ends before the router's =name; check that the file is complete")
}

func readCCH(s *source, b *graph.Builder) error {
	const outside = "external nodes and their links, which belong to other networks"
	// Neighbours may be declared further down, or never.
	err := s.each(func(line string) error {
		r, err := parseCCH(line)
		switch {
		case err != nil:
			return err
		case r.node.Name == "":
			b.Drop(outside, 1, 0, words(line)[0])
			return nil
		case r.external > 0:
			b.Drop(outside, 0, r.external, "")
		}
		return b.AddNode(r.node)
	})
	if err != nil {
		return err
	}
	return s.each(func(line string) error {
		r, err := parseCCH(line)
		if err != nil {
			return err
		}
		for _, other := range r.neighbours {
			if b.Link(r.node.Name, other) != nil {
				continue // both ends list a link
			}
			if err := b.Join(r.node.Name, other, graph.Attributes{}); err != nil {
				return err
			}
		}
		return nil
	})
}
