package formats

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"ndnlab/internal/topology/graph"
	"ndnlab/internal/units"
)

var (
	errMisshapen = errors.New("its nodes and its links are not lists of objects")
	errNoLinks   = errors.New("it has no list of links with a source and a target")
)

// jsonStart also finds an object below a stray line, so that the error is about that line.
var jsonStart = regexp.MustCompile(`\A\s*(\{\s*["}]|\[\s*[\[{])|\n\{\s*"[^"]*"\s*:`)

func isJSON(s *source) bool { return jsonStart.MatchString(strings.Join(s.sample, "\n")) }

// nodeLink is a file in networkx's node-link JSON that is being read.
type nodeLink struct {
	document
	text    string
	decoder *json.Decoder
	// line is that of the byte at offset.
	line, offset int
}

func readNodeLink(s *source, b *graph.Builder) error {
	if offset := tooDeepJSON(s.text); offset >= 0 {
		return s.errorf(s.lineAt(offset), "%w", errTooDeep)
	}
	// The decoder's own errors do not tell their place in the file.
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(s.text), &struct{}{})); ok {
		at, remedy := max(int(syntax.Offset)-1, 0), ""
		if strings.HasPrefix(s.text[at:], "NaN") || strings.HasPrefix(s.text[at:], "Infinity") { // as Python writes
			remedy = "; write null in the place of NaN and Infinity"
		}
		return s.errorf(s.lineAt(at), "this is not valid JSON: %w%s", syntax, remedy)
	}
	if !utf8.ValidString(s.text) {
		return s.errorf(0, "is not UTF-8, as JSON must be; save it as UTF-8")
	}
	n := &nodeLink{document: document{distInKm: true}, text: s.text, decoder: json.NewDecoder(strings.NewReader(s.text)), line: 1}
	err := n.read()
	if err == nil && !slices.ContainsFunc(n.edges, func(e *element) bool { return e.source != "" || e.target != "" }) {
		err = errNoLinks
	}
	if errors.Is(err, errMisshapen) || errors.Is(err, errNoLinks) {
		return s.errorf(0, "is JSON, but not in a format that ndnlab reads: %w; convert it with networkx's node_link_data, or %s", err, listAsCSV)
	} else if err != nil {
		return s.errorf(n.line, "%w", err)
	}
	if len(n.nodes) > 0 {
		n.resolvePositions()
	} else if err := n.declareEnds(); err != nil {
		return s.errorf(0, "%w", err)
	}
	return n.build(s, b)
}

// declareEnds serves a file that lists only links. As in an edge list, a link that is given back is the other direction.
func (n *nodeLink) declareEnds() error {
	n.directed = true
	declared := map[string]bool{"": true}
	for _, e := range n.edges {
		for _, id := range []string{e.source, e.target} {
			if declared[graph.Canonical(id)] {
				continue
			}
			node, err := n.addNode(e.line)
			if err != nil {
				return err
			}
			node.id, declared[graph.Canonical(id)] = id, true
		}
	}
	return nil
}

// tooDeepJSON returns the offset at which the nesting passes the limit, or -1.
func tooDeepJSON(text string) int {
	depth, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted && c == '\\':
			i++
		case quoted:
		case c == ']' || c == '}':
			depth--
		case c == '[' || c == '{':
			if depth++; depth > maxDepth {
				return i
			}
		}
	}
	return -1
}

func (n *nodeLink) read() error {
	if strings.HasPrefix(strings.TrimSpace(n.text), "[") {
		return n.list(n.addEdge)
	}
	if _, err := n.decoder.Token(); err != nil {
		return err
	}
	for n.decoder.More() {
		key, err := n.decoder.Token()
		if err != nil {
			return err
		}
		switch key {
		case "nodes":
			err = n.list(n.addNode)
		case "links", "edges":
			err = n.list(n.addEdge)
		case "directed":
			var raw json.RawMessage
			err = n.decoder.Decode(&raw)
			n.directed = jsonText(raw) == "true"
		case "graph":
			err = n.readGraph()
		default:
			err = n.decoder.Decode(new(json.RawMessage))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (n *nodeLink) readGraph() error {
	var attributes map[string]json.RawMessage
	_ = n.decoder.Decode(&attributes) // an old networkx writes a list, which says nothing of use
	n.topoHub = bytes.Contains(attributes["stats"], []byte(topoHubStatistic))
	return n.fill(&n.graph, attributes)
}

func (n *nodeLink) list(add func(line int) (*element, error)) error {
	if first, _ := n.decoder.Token(); first != json.Delim('[') {
		return errMisshapen
	}
	for n.decoder.More() {
		start := len(n.text) - len(strings.TrimLeft(n.text[n.decoder.InputOffset():], ", \t\n"))
		n.line, n.offset = n.line+strings.Count(n.text[n.offset:start], "\n"), start
		var attributes map[string]json.RawMessage
		if n.decoder.Decode(&attributes) != nil {
			return errMisshapen
		}
		e, err := add(n.line)
		if err != nil {
			return err
		}
		if err := n.fill(e, attributes); err != nil {
			return err
		}
	}
	_, err := n.decoder.Token()
	return err
}

func (n *nodeLink) fill(e *element, attributes map[string]json.RawMessage) error {
	text := func(name string) string { return jsonText(attributes[name]) }
	// The NDN testbed's map has start and end.
	e.id, e.source, e.target = text("id"), cmp.Or(text("source"), text("from"), text("src"), text("start")),
		cmp.Or(text("target"), text("to"), text("dst"), text("end"))
	for _, name := range slices.Sorted(maps.Keys(attributes)) {
		if err := n.put(e, name, text(name)); err != nil {
			return err
		}
	}
	return nil
}

// jsonText gives a string without its quotes, null as nothing, the tuple [0, 1] as 0,1,
// and 7.0 as 7, for these are one id in Python.
func jsonText(raw json.RawMessage) string {
	var text string
	if len(raw) == 0 || json.Unmarshal(raw, &text) == nil {
		return text
	}
	return strings.Join(strings.Fields(strings.Trim(strings.TrimSuffix(string(raw), ".0"), "[]")), "")
}

// resolvePositions serves files from D3 and networkx 1, whose links give each end as a
// position in the list of nodes. That is certain only if no node has a number for its id.
func (n *nodeLink) resolvePositions() {
	byPosition := !slices.ContainsFunc(n.nodes, func(e *element) bool { return units.IsNumber(e.id) })
	for i, e := range n.nodes {
		if byPosition && e.id == "" {
			e.id = strconv.Itoa(i)
		}
		e.nameAsLabel()
	}
	for _, e := range n.edges {
		for _, end := range []*string{&e.source, &e.target} {
			if i, err := strconv.Atoi(*end); byPosition && err == nil && i >= 0 && i < len(n.nodes) {
				*end = n.nodes[i].id
			}
		}
	}
}
