package generate

import (
	"strconv"

	"ndnlab/internal/topology/graph"
)

// sketch builds a graph and keeps the first error, which is that of a size limit.
// Loops that options drive must stop once err is set.
type sketch struct {
	builder  graph.Builder
	hosts    int
	attackAt string
	err      error
}

// add declares a node and links it to those given.
func (s *sketch) add(n graph.Node, to ...string) {
	if s.err == nil {
		s.err = s.builder.AddNode(n)
	}
	for _, other := range to {
		s.link(n.Name, other)
	}
}

func (s *sketch) link(a, b string) {
	if s.err == nil && s.builder.Link(a, b) == nil {
		s.err = s.builder.AddLink(a, b, graph.Attributes{})
	}
}

// consumers adds hosts to a router, numbered H1, H2... across the graph.
func (s *sketch) consumers(router string, count int) {
	for i := 0; i < count && s.err == nil; i++ {
		s.hosts++
		s.add(graph.Node{Name: "H" + strconv.Itoa(s.hosts), Role: graph.Consumer}, router)
	}
}

func (s *sketch) producer(router string) {
	s.add(graph.Node{Name: "producer", Role: graph.Producer}, router)
}
