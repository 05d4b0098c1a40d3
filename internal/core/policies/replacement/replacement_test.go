package replacement_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/policy"
)

type options = map[string]string

// cache drives a policy, and remembers what it has been told to hold.
type cache struct {
	policy.Replacement
	held map[policy.Key]bool
}

func newCache(t *testing.T, name string, o options, capacity, faces int) cache {
	t.Helper()
	registry, err := policies.NewRegistry()
	if err != nil {
		t.Fatal(err)
	}
	set, err := registry.Build("R", &pb.Cache{
		Size: uint32(capacity), Replacement: &pb.Policy{Name: name, Options: o},
		Admission: &pb.Policy{Name: "always"}, Verification: &pb.Policy{Name: "none"},
	}, faces, func(string) *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }, nil)
	if err != nil {
		t.Fatal(err)
	}
	return cache{set.Replacement, map[policy.Key]bool{}}
}

// none stands for no victim. The tests' keys start at 1.
const none policy.Key = 0

// fetch requests a key and, on a miss, delivers it at once.
func (c cache) fetch(key policy.Key, face int) (victim policy.Key) {
	c.Requested(policy.Request{Key: key, Face: policy.Face(face), Hit: c.held[key]})
	if c.held[key] {
		return none
	}
	return c.insert(key)
}

func (c cache) insert(key policy.Key) policy.Key {
	c.held[key] = true
	victim, evict := c.Insert(0, key)
	if !evict {
		return none
	}
	delete(c.held, victim)
	return victim
}

func TestPoliciesMatchTheirNaiveTwins(t *testing.T) {
	for _, c := range []struct {
		name    string
		options options
		twin    func(capacity int) twin
	}{
		{"fifo", nil, func(c int) twin { return &scoredTwin{capacity: c, score: byEntry} }},
		{"lru", nil, func(c int) twin { return &scoredTwin{capacity: c, score: byNothing} }},
		{"lfu", nil, func(c int) twin { return &scoredTwin{capacity: c, score: byCount} }},
		{"lfu-da", nil, func(c int) twin { return &scoredTwin{capacity: c, score: byAgedCount} }},
		{"lfu-da", options{"aging": "entry"}, func(c int) twin { return &scoredTwin{capacity: c, score: byCountAndFirstAge} }},
		{"pfp", nil, func(c int) twin { return &pfpTwin{capacity: c, beta: 1, limit: math.MaxInt, score: byCount} }},
		{"pfp-da", nil, func(c int) twin { return &pfpTwin{capacity: c, beta: 1, limit: 2 * c, score: byAgedCount} }},
		{"pfp-da", options{"list_factor": "1", "beta": "0.1"}, func(c int) twin {
			return &pfpTwin{capacity: c, beta: 0.1, limit: c, score: byAgedCount}
		}},
		{"pfp-da", options{"list_factor": "0.5", "beta": "0"}, func(c int) twin {
			return &pfpTwin{capacity: c, limit: (c + 1) / 2, score: byAgedCount}
		}},
		{"pfp-da", options{"list_factor": "1", "aging": "entry"}, func(c int) twin {
			return &pfpTwin{capacity: c, beta: 1, limit: c, score: byCountAndFirstAge}
		}},
		{"slru", options{"protected": "0"}, func(c int) twin { return &scoredTwin{capacity: c, score: byNothing} }},
		{"slru", options{"protected": "50%"}, func(c int) twin { return &slruTwin{capacity: c, limit: min((c+1)/2, c-1)} }},
		{"slru", options{"protected": "1"}, func(c int) twin { return &slruTwin{capacity: c, limit: c - 1} }},
		{"arc", nil, func(c int) twin { return &arcTwin{c: c} }},
		{"sieve", nil, func(c int) twin { return &sieveTwin{capacity: c, visited: map[policy.Key]bool{}} }},
		{"s3-fifo", nil, func(c int) twin { return &s3Twin{capacity: c, promote: 2, freq: map[policy.Key]int{}} }},
		{"s3-fifo", options{"promote_hits": "1"}, func(c int) twin { return &s3Twin{capacity: c, promote: 1, freq: map[policy.Key]int{}} }},
		{"w-tinylfu", options{"window": "0.1"}, newTinyTwin},
	} {
		t.Run(fmt.Sprint(c.name, c.options), func(t *testing.T) {
			for _, capacity := range []int{1, 2, 3, 8, 24} {
				for seed := range uint64(3) {
					compare(t, newCache(t, c.name, c.options, capacity, twinFaces), c.twin(capacity), capacity, seed)
				}
			}
		})
	}
}

// compare plays skewed requests whose popularity shifts, with Data that comes late
// or never, stale entries and removals.
func compare(t *testing.T, c cache, naive twin, capacity int, seed uint64) {
	t.Helper()
	rng := rand.New(rand.NewPCG(seed, uint64(capacity)))
	names := 2 + (2<<seed)*capacity
	var pending []policy.Key
	for step := range 2000 {
		key := policy.Key(1 + (rng.IntN(1+rng.IntN(names))+step/500*capacity)%names)
		if c.held[key] && rng.IntN(25) == 0 {
			delete(c.held, key)
			c.Remove(key)
			naive.remove(key)
		}
		request := policy.Request{Key: key, Face: policy.Face(rng.IntN(twinFaces)), Hit: c.held[key] && rng.IntN(10) > 0}
		c.Requested(request)
		naive.request(request)
		if !c.held[key] && !slices.Contains(pending, key) && rng.IntN(10) > 0 {
			pending = append(pending, key)
		}
		for ; len(pending) > rng.IntN(4); pending = pending[1:] {
			if got, want := c.insert(pending[0]), naive.insert(pending[0]); got != want {
				t.Fatalf("capacity %d, seed %d, step %d: evicted %d, the twin %d", capacity, seed, step, got, want)
			}
		}
	}
}

func TestRandomEvictsEveryEntryAlike(t *testing.T) {
	const capacity, rounds = 4, 20_000
	c := newCache(t, "random", nil, capacity, 1)
	var byAge [capacity]float64
	for key := policy.Key(1); key <= capacity+rounds; key++ {
		before := slices.Sorted(maps.Keys(c.held))
		if victim := c.fetch(key, 0); victim != none {
			byAge[slices.Index(before, victim)]++
		}
	}
	for age, n := range byAge {
		if math.Abs(n/rounds-1.0/capacity) > 0.015 {
			t.Errorf("entry %d from the oldest took %.3f of the evictions", age, n/rounds)
		}
	}
}
