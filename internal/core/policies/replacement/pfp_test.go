package replacement_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"ndnlab/policy"
)

func TestPFPWorkedExample(t *testing.T) {
	const a, b, c, d = 1, 2, 3, 4
	pfp := newCache(t, "pfp", nil, 2, 2)
	for i, step := range []struct {
		face        int
		key, victim policy.Key
	}{
		{0, a, none},
		{0, a, none},
		{0, b, none}, // face 0 ranks a b
		{0, c, b},    // a c b: the later request wins the tie, so b has 1/3
		{1, d, c},    // face 1 ranks d: a 1, d 1, c 1/2
		{1, d, none},
		{1, b, b}, // d b: b has 1/3 + 1/2 and is turned away
		{0, b, a}, // b a c: b 1 + 1/2, d 1, a 1/2
	} {
		if got := pfp.fetch(step.key, step.face); got != step.victim {
			t.Fatalf("step %d: evicted %d, want %d", i, got, step.victim)
		}
	}
}

const (
	boundFaces    = 10
	boundCapacity = 100
	firstHostile  = 1_000_000
)

// hostileShare runs an attack at six times the honest rate on the first faces, and
// returns the most and the last number of slots that it held once honest faces had
// ranked their contents. Each attacked face has its own order of one set of names.
func hostileShare(t *testing.T, name string, hostileFaces, hostileNames int, disjoint bool) (most, last int) {
	t.Helper()
	c := newCache(t, name, nil, boundCapacity, boundFaces)
	rng := rand.New(rand.NewPCG(7, uint64(hostileNames)))
	for round := range 1500 {
		for face := hostileFaces; face < boundFaces; face++ {
			key := 1 + rng.IntN(1+rng.IntN(1+rng.IntN(boundCapacity)))
			if disjoint {
				key += face * boundCapacity
			}
			c.fetch(policy.Key(key), face)
		}
		for face := range hostileFaces {
			for range 6 {
				rank := rng.IntN(1 + rng.IntN(hostileNames))
				c.fetch(policy.Key(firstHostile+(rank+face*hostileNames/2)%hostileNames), face)
			}
		}
		last = 0
		for key := range c.held {
			if key >= firstHostile {
				last++
			}
		}
		if round >= 1000 {
			most = max(most, last)
		}
	}
	return most, last
}

// The dissertation's Theorems 1 and 2: of a cache behind n faces, one hostile face
// takes at most 1/n and two at most 4/n. The proofs count n x m distinct contents in
// the top m ranks, so they assume that honest faces ask for disjoint contents.
func TestPFPBoundsWithDisjointFaces(t *testing.T) {
	for _, name := range []string{"pfp", "pfp-da"} {
		for hostileFaces, bound := range map[int]int{1: boundCapacity / boundFaces, 2: 4 * boundCapacity / boundFaces} {
			for _, names := range []int{20, 40, 100, 1000} {
				t.Run(fmt.Sprintf("%s/%d faces/%d names", name, hostileFaces, names), func(t *testing.T) {
					if most, _ := hostileShare(t, name, hostileFaces, names, true); most > bound || most == 0 {
						t.Errorf("the attack held up to %d slots, want 1 to %d", most, bound)
					}
				})
			}
		}
	}
}

func TestPFPBoundNeedsItsAssumption(t *testing.T) {
	const bound = boundCapacity / boundFaces
	if _, last := hostileShare(t, "pfp", 1, 100, false); last <= bound {
		t.Errorf("against faces that share their contents, the attack held only %d slots", last)
	}
	if _, last := hostileShare(t, "lru", 1, 100, true); last <= bound {
		t.Errorf("the attack is too weak to test anything: under LRU it held %d slots", last)
	}
}
