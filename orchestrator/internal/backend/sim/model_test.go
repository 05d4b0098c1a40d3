package sim_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"ndnlab/internal/pb"
	"ndnlab/policy"
)

// counts are what the model and a run must agree on, by router where they are lists.
type counts struct {
	Interests, Hits, Cached, Serving, Polluted []uint64
	Hops, Producer                             uint64
}

func newCounts(routers int) counts {
	list := func() []uint64 { return make([]uint64, routers) }
	return counts{Interests: list(), Hits: list(), Cached: list(), Serving: list(), Polluted: list()}
}

// model is a network of caches without packets, that serves one request at a time.
type model struct {
	scenario
	counts
	lru        bool // or else fifo
	admit      func(policy.Arrival) bool
	centrality []uint32   // by router
	caches     [][]*entry // by router, the next victim first
}

type entry struct {
	content  int
	arrived  time.Duration
	unserved bool // it entered after the warm-up, and has had no hit
	polluted bool
}

func (m *model) find(router, content int) int {
	return slices.IndexFunc(m.caches[router], func(c *entry) bool { return c.content == content })
}

// restart empties the caches of the routers that restart in the step before a time.
func (m *model) restart(now time.Duration) {
	for v, at := range m.restarts {
		if now-step < at && at < now {
			m.caches[v] = nil
		}
	}
}

func (m *model) finish() {
	m.restart(runLength)
	for v, cache := range m.caches {
		m.Polluted[v] = uint64(len(slices.DeleteFunc(cache, func(c *entry) bool { return !c.polluted })))
	}
}

func (m *model) serve(r request) {
	m.restart(r.at)
	var measured, counted uint64 // counted: measured, and a consumer's
	if r.at >= m.warmup {
		measured = 1
	}
	if !m.isHostile(r) {
		counted = measured
	}
	path := m.path(r.host)
	source := slices.IndexFunc(path, func(v int) bool { return m.lookUp(r, v, counted) })
	if source < 0 {
		source, m.Producer = len(path), m.Producer+counted
	}
	m.Hops += measured * uint64(source+1)
	for i, v := range path[:source] {
		if at := m.find(v, r.content); at >= 0 {
			m.caches[v][at].arrived, m.caches[v][at].polluted = r.at, m.isHostile(r)
		} else if m.sizes[v] > 0 && m.admit(m.place(path, i, source)) {
			m.caches[v] = append(m.caches[v], &entry{r.content, r.at, measured == 1, m.isHostile(r)})
			m.caches[v] = m.caches[v][max(0, len(m.caches[v])-m.sizes[v]):]
			m.Cached[v] += measured
		}
	}
}

func (m *model) lookUp(r request, v int, counted uint64) (hit bool) {
	m.Interests[v] += counted
	at := m.find(v, r.content)
	if at < 0 {
		return false
	}
	c := m.caches[v][at]
	if m.lru {
		m.caches[v] = append(slices.Delete(m.caches[v], at, at+1), c)
	}
	if m.freshness > 0 && r.at-c.arrived >= m.freshness {
		return false
	}
	if m.Hits[v] += counted; c.unserved {
		c.unserved = false
		m.Serving[v]++
	}
	return true
}

// place describes path[i] on the way back from path[source], which may be the producer.
func (m *model) place(path []int, i, source int) policy.Arrival {
	caches := func(routers []int) []int {
		return slices.DeleteFunc(slices.Clone(routers), func(v int) bool { return m.sizes[v] == 0 })
	}
	return policy.Arrival{
		HopsFromSource: source - i, HopsToConsumer: i + 1,
		CachesAbove: len(caches(path[i+1 : source])), CachesBelow: len(caches(path[:i])),
		SourceIsCache: source < len(path), NeighbourIsCache: i+1 < len(path) && m.sizes[path[i+1]] > 0,
		MostCentral: !slices.ContainsFunc(caches(path[:source]), func(v int) bool { return m.centrality[v] > m.centrality[path[i]] }),
	}
}

// byPath is a policy whose every decision turns on all that it is told of the path.
type byPath struct{}

func (byPath) Requested(policy.Request) {}

func (byPath) Admit(a policy.Arrival) bool {
	sum := a.HopsFromSource + 2*a.HopsToConsumer + a.CachesAbove + a.CachesBelow
	return sum%3 != 0 != a.SourceIsCache != a.NeighbourIsCache
}

func countsOf(p *pb.Plan, totals *pb.Totals) (got counts, centrality []uint32) {
	got = newCounts(len(totals.Routers))
	for v, r := range totals.Routers { // in the order of their numbers, as they were listed
		got.Interests[v], got.Hits[v], got.Cached[v], got.Serving[v] = r.All.Interests, r.All.Hits, r.Cached, r.Serving
		got.Polluted[v] = uint64(r.PollutedFinal)
		centrality = append(centrality, p.Nodes[r.Node].Centrality)
	}
	for _, h := range totals.Hosts {
		got.Hops += h.HopsSum
	}
	got.Producer = totals.GetProducerInterests()
	return got, centrality
}

func TestRandomNetworksMatchANaiveModel(t *testing.T) {
	registry := newRegistry(t, policy.Definition{
		Name: "by-path", Summary: "a test",
		Admission: func(policy.Options) func(policy.Router) policy.Admission {
			return func(policy.Router) policy.Admission { return byPath{} }
		},
	})
	for admission, admit := range map[string]func(policy.Arrival) bool{
		"always":      func(policy.Arrival) bool { return true },
		"lcd":         func(a policy.Arrival) bool { return a.CachesAbove == 0 },
		"edge":        func(a policy.Arrival) bool { return a.CachesBelow == 0 },
		"betweenness": func(a policy.Arrival) bool { return a.MostCentral },
		"by-path":     byPath{}.Admit,
	} {
		for seed := range uint64(30) {
			s, replacement := drawScenario(rand.New(rand.NewPCG(seed, 1))), []string{"lru", "fifo"}[seed%2]
			yaml := s.yaml(fmt.Sprintf("replacement: %s, admission: %s", replacement, admission))
			got, centrality := countsOf(simulate(t, registry, yaml, append(s.traces(t), "links={delay: 0s, rate: 100Gbps}")...))
			m := model{s, newCounts(len(s.sizes)), replacement == "lru", admit, centrality, make([][]*entry, len(s.sizes))}
			for _, r := range s.requests {
				m.serve(r)
			}
			m.finish()
			if diff := cmp.Diff(m.counts, got); diff != "" {
				t.Fatalf("seed %d (-model +run):\n%s\n%s", seed, diff, yaml)
			}
		}
	}
}
