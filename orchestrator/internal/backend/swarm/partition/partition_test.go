package partition

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func even(n int) []float64 { return slices.Repeat([]float64{1}, n) }

func cutCost(edges []Edge, parts []int) (cost int64) {
	for _, e := range edges {
		if parts[e.A] != parts[e.B] {
			cost += e.Cost
		}
	}
	return cost
}

func TestFindsPlantedCommunities(t *testing.T) {
	const size = 20
	for k := 2; k <= 6; k++ {
		name := rand.New(rand.NewPCG(1, uint64(k))).Perm(k * size)
		var edges []Edge
		for c := range k {
			for i := range size {
				for j := range i {
					edges = append(edges, Edge{name[c*size+i], name[c*size+j], 1})
				}
			}
			if c > 0 {
				edges = append(edges, Edge{name[c*size], name[c*size-1], 1})
			}
		}
		if got := cutCost(edges, Split(even(k*size), edges, even(k))); got != int64(k-1) {
			t.Errorf("a chain of %d cliques: cut %d links, want %d", k, got, k-1)
		}
	}
}

func TestCutsAGridNearlyStraight(t *testing.T) {
	const side = 30
	var edges []Edge
	for node := range side * side {
		if node%side > 0 {
			edges = append(edges, Edge{node - 1, node, 1})
		}
		if node >= side {
			edges = append(edges, Edge{node - side, node, 1})
		}
	}
	if got := cutCost(edges, Split(even(side*side), edges, even(2))); got > side*5/4 {
		t.Errorf("cut %d links where a straight line cuts %d", got, side)
	}
}

func TestSparesCostlyLinks(t *testing.T) {
	var ring []Edge
	for node := range 20 {
		ring = append(ring, Edge{node, (node + 1) % 20, 1000})
	}
	ring[3].Cost, ring[13].Cost = 1, 1
	if got := cutCost(ring, Split(even(20), ring, even(2))); got != 2 {
		t.Errorf("the cut costs %d, want 2", got)
	}
}

func TestLoadFollowsTheShares(t *testing.T) {
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		loads, shares := make([]float64, 300), make([]float64, 2+random.IntN(3))
		var edges []Edge
		for node := range loads {
			loads[node] = 0.1 + random.ExpFloat64()
			for range min(node, random.IntN(4)) { // some nodes stay unconnected
				edges = append(edges, Edge{node, random.IntN(node), 1})
			}
		}
		for i := range shares {
			shares[i] = float64(1 + random.IntN(4))
		}
		parts := Split(loads, edges, shares)
		if !slices.Equal(parts, Split(loads, edges, shares)) {
			t.Fatalf("seed %d: two splits differ", seed)
		}
		got := make([]float64, len(shares))
		for node, part := range parts {
			got[part] += loads[node]
		}
		for i := range shares {
			// Two levels of bisection, each within the tolerance.
			if want := sum(loads) * shares[i] / sum(shares); math.Abs(got[i]/want-1) > 0.1025 {
				t.Errorf("seed %d: part %d has load %.1f, want %.1f", seed, i, got[i], want)
			}
		}
	}
}

func TestMoreMachinesThanNodes(t *testing.T) {
	parts := Split(even(2), []Edge{{0, 1, 1}}, even(5))
	if len(parts) != 2 || slices.Min(parts) < 0 || slices.Max(parts) > 4 {
		t.Errorf("got %v", parts)
	}
}
