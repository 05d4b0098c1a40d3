package formats

import (
	"errors"
	"fmt"
	"html"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"ndnlab/internal/quote"
	"ndnlab/internal/topology/graph"
)

var (
	gmlStart  = regexp.MustCompile(`(?im)^\s*(\w+\s+("[^"]*"|[\d.]+)\s+)*graph\s*\[\s*([a-z#\]]|\z)`)
	gmlEntity = regexp.MustCompile(`&#?\w+;`)
	// GML has no underscore in keys, so igraph writes delay_unit as delayunit.
	gmlJoined = regexp.MustCompile(`(?i)^(delay|latency|capacity)(s|unit)$`)
)

func isGML(s *source) bool { return gmlStart.MatchString(strings.Join(s.sample, "\n")) }

// gml is a GML file that is being read. The file is a list of keys, each with a number,
// a string or another list in brackets.
type gml struct {
	document
	rest string
	line int
}

func readGML(s *source, b *graph.Builder) error {
	g := &gml{document: document{distInKm: true}, rest: s.text, line: 1}
	graphs := 0
	err := g.list(0, nil, func(key string) error {
		if key != "graph" {
			return g.list(1, nil, nil)
		}
		if graphs++; graphs > 1 {
			return errors.New("this is a second graph; keep one in the file")
		}
		return g.list(1, func(key, value string) error {
			g.directed = g.directed || strings.EqualFold(key, "directed") && value == "1"
			return g.put(&g.graph, gmlKey(key), value)
		}, g.member)
	})
	if err != nil {
		return s.errorf(g.line, "%w", err)
	}
	return g.build(s, b)
}

// member reads a list inside the graph.
func (g *gml) member(key string) error {
	add := g.addNode
	switch key {
	case "node":
	case "edge":
		add = g.addEdge
	default:
		return g.list(2, func(inner, _ string) error {
			g.topoHub = g.topoHub || key == "stats" && inner == topoHubStatistic
			return nil
		}, nil)
	}
	e, err := add(g.line)
	if err != nil {
		return err
	}
	err = g.list(2, func(key, value string) error {
		switch strings.ToLower(key) {
		case "id":
			e.id = value
		case "source":
			e.source = value
		case "target":
			e.target = value
		default:
			return g.put(e, gmlKey(key), value)
		}
		return nil
	}, nil)
	e.nameAsLabel()
	return err
}

func gmlKey(key string) string { return gmlJoined.ReplaceAllString(key, "${1}_$2") }

// list reads up to the bracket that closes a list, or at depth 0 to the end. It hands
// plain values to scalar, and inner must read each inner list. Nil skips either.
func (g *gml) list(depth int, scalar func(key, value string) error, inner func(key string) error) error {
	if depth > maxDepth {
		return errTooDeep
	}
	for opened := g.line; ; {
		key := g.token()
		switch {
		case key == "" && depth == 0, key == "]" && depth > 0:
			return nil
		case key == "":
			return fmt.Errorf("the [ on line %d is never closed; check that the file is complete", opened)
		case strings.ContainsAny(key[:1], `[]"+-.0123456789`):
			return fmt.Errorf("%s stands where GML has a key; check the brackets and quotes up to here", quote.Short(key))
		}
		var err error
		switch value := g.token(); {
		case value == "" || value == "]":
			err = fmt.Errorf("the key %s has no value; check that the file is complete, and that text is in quotes", quote.Short(key))
		case value[0] == '"' && strings.Count(value, `"`) == 1:
			err = errors.New("a quote is never closed; check that the file is complete")
		case value == "[" && inner != nil:
			err = inner(strings.ToLower(key))
		case value == "[":
			err = g.list(depth+1, nil, nil)
		case scalar != nil:
			err = scalar(key, gmlText(value))
		}
		if err != nil {
			return err
		}
	}
}

// token returns a bracket, a word or a string with its quotes. It is empty at the end.
func (g *gml) token() string {
	for g.rest != "" {
		length, skip := 1, false
		switch first := g.rest[0]; {
		case first == '[' || first == ']':
		case first <= ' ':
			skip = true
		case first == '#':
			length, skip = strings.IndexByte(g.rest, '\n'), true
		case first == '"':
			if length = strings.IndexByte(g.rest[1:], '"'); length >= 0 {
				length += 2
			}
		default:
			length = strings.IndexFunc(g.rest, func(r rune) bool { return r <= ' ' || r == '[' || r == ']' || r == '"' })
		}
		if length < 0 {
			length = len(g.rest)
		}
		token := g.rest[:length]
		g.rest, g.line = g.rest[length:], g.line+strings.Count(token, "\n")
		if !skip {
			return token
		}
	}
	return ""
}

// gmlText decodes a value. The standard has Latin-1 with entities; many files have UTF-8.
func gmlText(value string) string {
	if value[0] != '"' {
		return value
	}
	text := value[1 : len(value)-1]
	if !utf8.ValidString(text) {
		text, _ = charmap.Windows1252.NewDecoder().String(text) // takes any byte
	}
	return gmlEntity.ReplaceAllStringFunc(text, html.UnescapeString)
}
