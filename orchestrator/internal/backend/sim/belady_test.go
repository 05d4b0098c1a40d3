package sim_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/pb"
)

const instant = "links: {delay: 0s, rate: 100Gbps}\ncatalog: {payload: 16}\nduration: trace\n"

// mostHits tries every choice of victims. A cache is a set of bits, one for each name.
func mostHits(names []int, size int, decline bool) int {
	best := map[uint]int{0: 0} // the hits with which each cache can be reached
	for _, name := range names {
		next, bit := map[uint]int{}, uint(1)<<name
		reach := func(cache uint, hits int) { next[cache] = max(next[cache], hits) }
		for cache, hits := range best {
			var held []uint
			for b := uint(1); b <= cache; b <<= 1 {
				if cache&b != 0 {
					held = append(held, b)
				}
			}
			switch {
			case cache&bit != 0:
				reach(cache, hits+1)
			case len(held) < size:
				reach(cache|bit, hits)
			default:
				for _, victim := range held {
					reach(cache&^victim|bit, hits)
				}
			}
			if decline {
				reach(cache, hits)
			}
		}
		best = next
	}
	most := 0
	for _, hits := range best {
		most = max(most, hits)
	}
	return most
}

// furthestHits searches the rest of the trace at each eviction.
func furthestHits(names []int, size int) (hits int) {
	var cache []int
	for i, name := range names {
		if slices.Contains(cache, name) {
			hits++
			continue
		}
		if len(cache) == size {
			distance := func(name int) uint { return uint(slices.Index(names[i:], name)) } // largest for none
			victim := 0
			for k := range cache {
				if distance(cache[k]) > distance(cache[victim]) {
					victim = k
				}
			}
			cache = slices.Delete(cache, victim, victim+1)
		}
		cache = append(cache, name)
	}
	return hits
}

// drawNames favours the low names.
func drawNames(r *rand.Rand, requests, distinct int) []int {
	names := make([]int, requests)
	for i := range names {
		names[i] = r.IntN(1 + r.IntN(distinct))
	}
	return names
}

// timedTrace has a request every 10 ms.
func timedTrace(t *testing.T, names []int) string {
	var text strings.Builder
	text.WriteString("time_ms,name\n")
	for i, name := range names {
		fmt.Fprintf(&text, "%d,/n/%d\n", 10*i, name)
	}
	return "consumers.trace=" + save(t, "t.csv", text.String())
}

func consumersHits(totals *pb.Totals) (hits int) {
	for _, r := range totals.Routers {
		hits += int(r.All.Hits)
	}
	return hits
}

func TestNoChoiceOfVictimsBeatsBelady(t *testing.T) {
	registry := newRegistry(t)
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 1))
		names, size, decline := drawNames(r, 20+r.IntN(150), 9), 1+r.IntN(5), seed%2 == 0
		_, totals := simulate(t, registry, instant, timedTrace(t, names),
			fmt.Sprintf("topology={name: chain, routers: 3, hosts: %d}", 1+r.IntN(4)),
			fmt.Sprintf("cache={size: 0, replacement: {name: belady, decline: %t}, overrides: [{at: R%d, size: %d}]}", decline, 1+r.IntN(3), size))
		if got, want := consumersHits(totals), mostHits(names, size, decline); got != want {
			t.Errorf("seed %d: %d hits in %d slots, but the most is %d, for %v", seed, got, size, want, names)
		}
	}
}

func TestBeladyEvictsWhatIsNeededLatest(t *testing.T) {
	registry := newRegistry(t)
	for seed := range uint64(8) {
		r := rand.New(rand.NewPCG(seed, 2))
		names, size := drawNames(r, 1000, 200), 1+r.IntN(60)
		// Delays do not matter while each answer is back before the next request, 10 ms later.
		_, totals := simulate(t, registry, instant, timedTrace(t, names), fmt.Sprintf("links.delay=%dms", seed%3),
			fmt.Sprintf("producers.count=%d", 1+r.IntN(3)), fmt.Sprintf("cache={size: %d, replacement: belady}", size))
		if got, want := consumersHits(totals), furthestHits(names, size); got != want {
			t.Errorf("seed %d: %d hits in %d slots, want %d", seed, got, size, want)
		}
	}
}

func TestBeladyKeepsItsPlaceInTheTrace(t *testing.T) {
	registry, names := newRegistry(t), drawNames(rand.New(rand.NewPCG(1, 3)), 1000, 60)
	const size = 10
	early, late := names[:400], names[500:]
	for why, c := range map[string]struct {
		sets []string
		want int
	}{
		"a restart": {[]string{"events=[{at: 4995ms, restart: R1}]"}, furthestHits(names[:500], size) + furthestHits(late, size)},
		// The restart empties the cache, so that what follows does not depend on what was kept for the lost requests.
		"lost requests": {
			[]string{"consumers.lifetime=5ms", "events=[{at: 3995ms, link: [H1, R1], loss: 100%}, {at: 4995ms, link: [H1, R1], loss: 0}, {at: 4996ms, restart: R1}]"},
			furthestHits(early, size) + furthestHits(late, size),
		},
	} {
		sets := append([]string{timedTrace(t, names), fmt.Sprintf("cache={size: %d, replacement: belady}", size)}, c.sets...)
		_, totals := simulate(t, registry, instant+"topology: {name: chain, routers: 1, hosts: 1}", sets...)
		if got := consumersHits(totals); got != c.want {
			t.Errorf("after %s: %d hits, want %d", why, got, c.want)
		}
	}
}

// Only the consumers' requests are foreseen, so an attacker's contents are never worth a slot.
func TestBeladyKeepsNothingForAnAttacker(t *testing.T) {
	names := drawNames(rand.New(rand.NewPCG(1, 4)), 300, 9)
	attack := save(t, "attack.csv", "name\n"+strings.Repeat("/junk/a\n/junk/b\n", 500))
	_, totals := simulate(t, newRegistry(t), instant, timedTrace(t, names), "attackers={count: 1, trace: "+attack+"}",
		"cache={size: 3, replacement: {name: belady, decline: true}}")
	if got, want := consumersHits(totals), mostHits(names, 3, true); got != want {
		t.Errorf("%d hits, want %d", got, want)
	}
}
