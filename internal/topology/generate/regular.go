package generate

import (
	"fmt"
	"strconv"

	"ndnlab/internal/topology/graph"
)

func routerName(i int) string { return "R" + strconv.Itoa(i) }

func chain(s *sketch, v values) {
	first := routerName(1)
	s.add(graph.Node{Name: first})
	for i := 2; i <= v["routers"] && s.err == nil; i++ {
		s.add(graph.Node{Name: routerName(i)}, routerName(i-1))
	}
	s.consumers(first, v["hosts"])
	s.producer(routerName(v["routers"]))
	s.attackAt = first
}

// tree numbers its routers level by level, from R1 at the root.
func tree(s *sketch, v values) {
	s.add(graph.Node{Name: routerName(1), Group: "level1"})
	first, last := 1, 1
	for level := 2; level <= v["depth"] && s.err == nil; level++ {
		children := (last - first + 1) * v["fanout"]
		for i := 0; i < children && s.err == nil; i++ {
			child := graph.Node{Name: routerName(last + 1 + i), Group: "level" + strconv.Itoa(level)}
			s.add(child, routerName(first+i/v["fanout"]))
		}
		first, last = last+1, last+children
	}
	for leaf := first; leaf <= last && s.err == nil; leaf++ {
		s.consumers(routerName(leaf), v["hosts"])
	}
	s.producer(routerName(1))
}

func grid(s *sketch, v values) {
	name := func(row, column int) string { return fmt.Sprintf("R%d.%d", row, column) }
	for i := 0; i < v["rows"]*v["columns"] && s.err == nil; i++ {
		row, column := i/v["columns"]+1, i%v["columns"]+1
		s.add(graph.Node{Name: name(row, column)})
		if column > 1 {
			s.link(name(row, column-1), name(row, column))
		}
		if row > 1 {
			s.link(name(row-1, column), name(row, column))
		}
	}
	for row := range v["rows"] {
		s.consumers(name(row+1, 1), v["hosts"])
	}
	s.producer(name(v["rows"], v["columns"]))
}
