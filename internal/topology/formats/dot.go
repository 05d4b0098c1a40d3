package formats

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"ndnlab/internal/topology/graph"
	"ndnlab/internal/units"
)

// maxDOTBytes is below the general limit, since the parser holds a tree of the whole file.
const maxDOTBytes = 2 << 20

const dotComment = `(?://|#).*(?:\n|\z)|/\*(?s:.*?)(?:\*/|\z)`

var (
	dotStart = regexp.MustCompile(`(?i)\A(?:\s|` + dotComment + `)*(?:strict\s+)?(di)?graph(?:\s*"[^"]*"|\s+[^\s{\[]+)?\s*\{`)
	// dotToken finds braces and arrows, and the comments and strings in which they mean nothing.
	dotToken = regexp.MustCompile(dotComment + `|"(?s:\\.|[^"\\])*"?|<(?:[^<>]|<[^<>]*>?)*>?|[{}]|->`)
)

func dotHeader(s *source) []string {
	return dotStart.FindStringSubmatch(s.text[:min(len(s.text), maxLine)])
}

func isDOT(s *source) bool { return dotHeader(s) != nil }

// dotGraph is a Graphviz file that is being read.
type dotGraph struct {
	document
	byID map[string]*element
}

func readDOT(s *source, b *graph.Builder) error {
	if err := checkDOT(s); err != nil {
		return err
	}
	// A no-break space, from a web page, would make one name of a -- b.
	file, err := dot.ParseString(strings.ReplaceAll(s.text, "\u00a0", " "))
	if err != nil {
		// The parser's errors read "line:column: error: cause".
		place, cause, _ := strings.Cut(err.Error(), " error: ")
		number, _, _ := strings.Cut(place, ":")
		line, _ := strconv.Atoi(number)
		return s.errorf(line, "this is not valid DOT: %.200s", cmp.Or(cause, place))
	}
	g := &dotGraph{document: document{directed: file.Graphs[0].Directed}, byID: map[string]*element{}}
	if _, err := g.statements(file.Graphs[0].Stmts, element{}); err != nil {
		return s.errorf(0, "%w", err)
	}
	if slices.ContainsFunc(g.edges, func(e *element) bool { return e.value("weight") != "" }) {
		b.Warn("weight is read as the routing metric; if it only shapes the drawing, remove it")
	}
	return g.build(s, b)
}

// checkDOT refuses what the parser would take long over, for it has no limits of its own.
func checkDOT(s *source) error {
	if len(s.text) > maxDOTBytes {
		return s.errorf(0, "is larger than the limit of %d MiB for DOT; give a large topology as a CSV file", maxDOTBytes>>20)
	}
	depth, opened, directed := 0, false, dotHeader(s)[1] != ""
	for offset := 0; ; {
		at := dotToken.FindStringIndex(s.text[offset:])
		if at == nil {
			return nil
		}
		token := s.text[offset+at[0] : offset+at[1]]
		switch offset += at[1]; {
		case token == "->" && !directed:
			return s.errorf(s.lineAt(offset), "this is not valid DOT: a graph has -- for its edges, and a digraph ->")
		case token == "{" && depth == 0 && opened:
			return s.errorf(s.lineAt(offset), "this is a second graph; keep one in the file")
		case token == "{":
			opened = true
			if depth++; depth > maxDepth {
				return s.errorf(s.lineAt(offset), "%w", errTooDeep)
			}
		case token == "}":
			depth--
		}
	}
}

// statements reads a graph or a subgraph, and returns its nodes. Defaults are those for its edges.
func (g *dotGraph) statements(statements []ast.Stmt, defaults element) (nodes []*element, err error) {
	defaults.data = slices.Clone(defaults.data)
	for _, statement := range statements {
		var found []*element
		switch s := statement.(type) {
		case *ast.NodeStmt:
			if found, err = g.vertex(s.Node, defaults); err == nil {
				err = g.putAll(found[0], s.Attrs)
			}
		case *ast.EdgeStmt:
			found, err = g.chain(s, defaults)
		case *ast.Subgraph:
			found, err = g.vertex(s, defaults)
		case *ast.Attr:
			err = g.putAll(&g.graph, []*ast.Attr{s})
		case *ast.AttrStmt:
			switch s.Kind {
			case ast.EdgeKind:
				err = g.putAll(&defaults, s.Attrs)
			case ast.GraphKind:
				err = g.putAll(&g.graph, s.Attrs)
			case ast.NodeKind: // no name or position is a default, but a setting gets its warning
				err = g.putAll(&element{}, s.Attrs)
			}
		}
		if err != nil {
			return nil, err
		}
		nodes = append(nodes, found...)
	}
	return nodes, nil
}

// vertex returns the nodes at one end of an edge. A mention declares a node.
func (g *dotGraph) vertex(v ast.Vertex, defaults element) ([]*element, error) {
	node, ok := v.(*ast.Node)
	if !ok {
		return g.statements(v.(*ast.Subgraph).Stmts, defaults)
	}
	id := dotText(node.ID)
	n := g.byID[graph.Canonical(id)]
	if n == nil {
		var err error
		if n, err = g.addNode(0); err != nil {
			return nil, err
		}
		n.id, g.byID[graph.Canonical(id)] = id, n
	}
	return []*element{n}, nil
}

// chain reads a -- b -- {c d}, and returns all its nodes.
func (g *dotGraph) chain(s *ast.EdgeStmt, defaults element) ([]*element, error) {
	shared := element{data: slices.Clone(defaults.data)}
	if err := g.putAll(&shared, s.Attrs); err != nil {
		return nil, err
	}
	tails, err := g.vertex(s.From, defaults)
	if err != nil {
		return nil, err
	}
	nodes := slices.Clone(tails)
	for next := s.To; next != nil; next = next.To {
		heads, err := g.vertex(next.Vertex, defaults)
		if err != nil {
			return nil, err
		}
		for i := range len(tails) * len(heads) {
			e, err := g.addEdge(0)
			if err != nil {
				return nil, err
			}
			e.source, e.target, e.data = tails[i/len(heads)].id, heads[i%len(heads)].id, shared.data
		}
		nodes, tails = append(nodes, heads...), heads
	}
	return nodes, nil
}

// putAll sets attributes, each in the place of an earlier one of its name.
func (g *dotGraph) putAll(e *element, attributes []*ast.Attr) error {
	for _, a := range attributes {
		name, value := dotText(a.Key), dotText(a.Val)
		// A label is a caption, and names a node only if the id is just a number.
		if name == "label" && (!units.IsNumber(e.id) || strings.ContainsAny(a.Val, `<\`)) {
			continue
		}
		e.data = slices.DeleteFunc(e.data, func(d datum) bool { return d.name == name })
		if err := g.put(e, name, value); err != nil {
			return err
		}
	}
	return nil
}

func dotText(id string) string {
	if len(id) < 2 || id[0] != '"' {
		return id
	}
	return strings.ReplaceAll(id[1:len(id)-1], `\"`, `"`)
}
