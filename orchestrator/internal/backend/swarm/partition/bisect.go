package partition

import (
	"container/heap"
	"math"
	"slices"
)

const (
	// tolerance is how far the smaller side may be from its share, as a part of it.
	tolerance = 0.05
	seeds     = 12
	maxPasses = 8
)

// bisection is a graph cut in two.
type bisection struct {
	loads      []float64
	neighbours [][]neighbour
	slack      float64

	first   []bool  // by node: on the first side
	gains   []int64 // by node: how much moving it would lower the cost
	surplus float64 // the first side's load beyond its share
	cost    int64
}

// quality orders bisections: balance matters until it is within the slack, then cost.
type quality struct {
	imbalance float64
	cost      int64
}

func (q quality) better(other quality) bool {
	return q.imbalance < other.imbalance || q.imbalance == other.imbalance && q.cost < other.cost
}

// bisect returns the nodes of a side that has the given share of the load.
func bisect(loads []float64, edges []Edge, share float64) []bool {
	neighbours := make([][]neighbour, len(loads))
	gains := make([]int64, len(loads))
	for _, e := range edges {
		neighbours[e.A] = append(neighbours[e.A], neighbour{e.B, e.Cost})
		neighbours[e.B] = append(neighbours[e.B], neighbour{e.A, e.Cost})
		gains[e.A] -= e.Cost
		gains[e.B] -= e.Cost
	}
	total, tries := sum(loads), min(seeds, len(loads))
	var best *bisection
	for try := range tries {
		b := &bisection{
			loads: loads, neighbours: neighbours, slack: tolerance * min(share, 1-share) * total,
			first: make([]bool, len(loads)), gains: slices.Clone(gains), surplus: -share * total,
		}
		b.grow(try * len(loads) / tries)
		for pass := 0; pass < maxPasses && b.improve(); {
			pass++
		}
		if best == nil || b.quality().better(best.quality()) {
			best = b
		}
	}
	return best.first
}

func (b *bisection) quality() quality {
	return quality{max(0, math.Abs(b.surplus)-b.slack), b.cost}
}

// grow moves nodes to the first side, breadth first, until it has its share.
func (b *bisection) grow(seed int) {
	for queue := []int{seed}; len(queue) > 0 && b.surplus < 0; queue = queue[1:] {
		if node := queue[0]; !b.first[node] {
			b.move(node)
			for _, n := range b.neighbours[node] {
				queue = append(queue, n.node)
			}
		}
	}
}

func (b *bisection) move(node int) {
	b.first[node] = !b.first[node]
	if b.first[node] {
		b.surplus += b.loads[node]
	} else {
		b.surplus -= b.loads[node]
	}
	b.cost -= b.gains[node]
	b.gains[node] = -b.gains[node]
	for _, n := range b.neighbours[node] {
		if b.first[n.node] == b.first[node] {
			b.gains[n.node] -= 2 * n.cost
		} else {
			b.gains[n.node] += 2 * n.cost
		}
	}
}

// improve moves each node at most once, always the best one of the heavier side and
// even at a loss, and then goes back to the best state it met. It reports progress.
func (b *bisection) improve() bool {
	queues := map[bool]*candidates{true: {}, false: {}}
	offer := func(node int) { heap.Push(queues[b.first[node]], candidate{node, b.gains[node]}) }
	for node := range b.loads {
		offer(node)
	}
	moved := make([]bool, len(b.loads))
	var moves []int
	best, kept := b.quality(), 0
	for queues[b.surplus > 0].Len() > 0 {
		c := heap.Pop(queues[b.surplus > 0]).(candidate)
		if moved[c.node] || c.gain != b.gains[c.node] {
			continue // outdated
		}
		b.move(c.node)
		moved[c.node], moves = true, append(moves, c.node)
		for _, n := range b.neighbours[c.node] {
			if !moved[n.node] {
				offer(n.node)
			}
		}
		if b.quality().better(best) {
			best, kept = b.quality(), len(moves)
		}
	}
	for _, node := range moves[kept:] {
		b.move(node)
	}
	return kept > 0
}

type candidate struct {
	node int
	gain int64
}

// candidates is a heap with the greatest gain on top.
type candidates []candidate

func (c candidates) Len() int           { return len(c) }
func (c candidates) Less(i, j int) bool { return c[i].gain > c[j].gain }
func (c candidates) Swap(i, j int)      { c[i], c[j] = c[j], c[i] }
func (c *candidates) Push(x any)        { *c = append(*c, x.(candidate)) }
func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}
