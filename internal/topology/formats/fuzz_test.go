package formats

import (
	"errors"
	"strings"
	"testing"

	"ndnlab/internal/topology/graph"
)

// noYAML stands in for the reader that package experiment has, and tests.
func noYAML(path, _ string) (*graph.Graph, error) { return nil, errors.New(path + ": taken for YAML") }

// fuzz starts from a sample, and checks what a Graph promises of whatever is read.
func fuzz(f *testing.F, name string) {
	f.Add(sample(f, name))
	f.Fuzz(func(t *testing.T, text string) {
		g, err := newSource("map", text).parse(noYAML)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "map:") {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		seen := map[[2]int]bool{}
		for _, l := range g.Links {
			ends := [2]int{min(l.A, l.B), max(l.A, l.B)}
			if l.A == l.B || seen[ends] {
				t.Fatalf("%v is a self-loop or parallel", ends)
			}
			seen[ends] = true
		}
		if got := reachable(g); got != len(g.Nodes) {
			t.Fatalf("routers lead to %d of %d nodes", got, len(g.Nodes))
		}
	})
}

func reachable(g *graph.Graph) int {
	around, seen := g.Neighbours(), map[int]bool{}
	var visit func(v int)
	visit = func(v int) {
		if !seen[v] {
			if seen[v] = true; g.Nodes[v].Role == graph.Router {
				for _, w := range around[v] {
					visit(w)
				}
			}
		}
	}
	for v, n := range g.Nodes {
		if n.Role == graph.Router {
			visit(v)
			break
		}
	}
	return len(seen)
}

func FuzzAnnotated(f *testing.F)       { fuzz(f, "annotated.txt") }
func FuzzCCH(f *testing.F)             { fuzz(f, "map.cch") }
func FuzzLatencies(f *testing.F)       { fuzz(f, "latencies.intra") }
func FuzzMiniNDN(f *testing.F)         { fuzz(f, "mini.conf") }
func FuzzEdgeList(f *testing.F)        { fuzz(f, "edges.csv") }
func FuzzGraphML(f *testing.F)         { fuzz(f, "zoo.graphml") }
func FuzzGML(f *testing.F)             { fuzz(f, "zoo.gml") }
func FuzzNodeLink(f *testing.F)        { fuzz(f, "nodelink.json") }
func FuzzDOT(f *testing.F)             { fuzz(f, "drawn.dot") }
func FuzzBRITE(f *testing.F)           { fuzz(f, "waxman.brite") }
func FuzzInet(f *testing.F)            { fuzz(f, "inet.txt") }
func FuzzASRelationships(f *testing.F) { fuzz(f, "as-rel.txt") }
func FuzzSNDlib(f *testing.F)          { fuzz(f, "sndlib.txt") }
func FuzzLinkList(f *testing.F)        { fuzz(f, "links.json") }
func FuzzShadow(f *testing.F)          { fuzz(f, "shadow.gml") }
