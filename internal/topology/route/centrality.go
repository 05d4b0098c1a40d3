package route

import (
	"cmp"
	"runtime"
	"slices"
	"sync"
)

// Betweenness counts, for each node, the ordered pairs of other nodes whose
// shortest paths pass through it; a pair with several paths counts in part.
// This is Brandes's algorithm.
func (n *Network) Betweenness() []float64 {
	size := len(n.arcs)
	// A node with one link sees the paths of its neighbour, so one search serves
	// both. Most nodes of a large map are of that kind.
	pendants, served := make([]float64, size), make([]bool, size)
	for v, arcs := range n.arcs {
		if len(arcs) == 1 && n.transit[arcs[0].to] && len(n.arcs[arcs[0].to]) > 1 {
			pendants[arcs[0].to]++
			served[v] = true
		}
	}
	var s search
	total, paths, through := make([]float64, size), make([]float64, size), make([]float64, size)
	for from := range size {
		if served[from] {
			continue
		}
		s.run(n, from)
		clear(paths)
		clear(through)
		paths[from] = 1
		for _, v := range s.order[1:] {
			for _, a := range n.arcs[v] {
				if s.leadsBack(n, v, a) {
					paths[v] += paths[a.to]
				}
			}
		}
		for _, v := range slices.Backward(s.order[1:]) {
			for _, a := range n.arcs[v] {
				if s.leadsBack(n, v, a) {
					through[a.to] += paths[a.to] / paths[v] * (1 + through[v])
				}
			}
			total[v] += (1 + pendants[from]) * through[v]
		}
		total[from] += pendants[from] * float64(len(s.order)-2)
	}
	return total
}

// centralCandidates bounds the searches of Central.
const centralCandidates = 512

// Central orders the transit nodes by their total distance to all nodes, least
// first. Only the 512 with the most links compete; the rest follow by their links.
func (n *Network) Central() []int {
	var nodes []int
	for v, transit := range n.transit {
		if transit {
			nodes = append(nodes, v)
		}
	}
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(len(n.arcs[b]), len(n.arcs[a])) })
	candidates := nodes[:min(len(nodes), centralCandidates)]
	total := make([]float64, len(n.arcs))
	var searching sync.WaitGroup
	for share := range slices.Chunk(candidates, 1+len(candidates)/runtime.GOMAXPROCS(0)) {
		searching.Go(func() {
			var s search
			for _, from := range share {
				s.run(n, from)
				sum := 0.0
				for _, v := range s.order {
					sum += float64(s.distance[v])
				}
				total[from] = sum
			}
		})
	}
	searching.Wait()
	slices.SortStableFunc(candidates, func(a, b int) int { return cmp.Compare(total[a], total[b]) })
	return nodes
}
