package admission_test

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/policy"
)

type options = map[string]string

func build(t *testing.T, name string, o options, capacity, faces int) policy.Admission {
	t.Helper()
	registry, err := policies.NewRegistry()
	if err != nil {
		t.Fatal(err)
	}
	set, err := registry.Build("R", &pb.Cache{
		Size: uint32(capacity), Admission: &pb.Policy{Name: name, Options: o},
		Replacement: &pb.Policy{Name: "lru"}, Verification: &pb.Policy{Name: "none"},
	}, faces, func(string) *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }, nil)
	if err != nil {
		t.Fatal(err)
	}
	return set.Admission
}

// ask makes as many requests on each face as perFace says.
func ask(a policy.Admission, now time.Duration, key policy.Key, perFace ...int) {
	for face, n := range perFace {
		for range n {
			a.Requested(policy.Request{Now: now, Key: key, Face: policy.Face(face)})
		}
	}
}

// expectOdds allows four standard deviations, which is nothing for odds of 0 or 1.
func expectOdds(t *testing.T, what string, want float64, trial func() bool) {
	t.Helper()
	const n = 10_000
	var yes float64
	for range n {
		if trial() {
			yes++
		}
	}
	if math.Abs(yes/n-want) > 4*math.Sqrt(want*(1-want)/n) {
		t.Errorf("%s: admitted %.4f, want %.4f", what, yes/n, want)
	}
}

func TestPlacementAlongAPathOfFourRouters(t *testing.T) {
	for _, c := range []struct {
		name    string
		options options
		want    [4]float64 // from the source down; the second router is the most central
	}{
		{"always", nil, [4]float64{1, 1, 1, 1}},
		{"never", nil, [4]float64{}},
		{"prob", options{"p": "30%"}, [4]float64{0.3, 0.3, 0.3, 0.3}},
		{"lcd", nil, [4]float64{1, 0, 0, 0}},
		{"edge", nil, [4]float64{0, 0, 0, 1}},
		{"betweenness", nil, [4]float64{0, 1, 0, 0}},
		{"probcache", nil, [4]float64{0.4 * 0.25, 0.3 * 0.5, 0.2 * 0.75, 0.1}},
		{"probcache", options{"extended": "true", "time_window": "2"}, [4]float64{2.0 / 256, 2.0 / 16, 1.5 * 81 / 256, 1}},
	} {
		a := build(t, c.name, c.options, 10, 2)
		for i, want := range c.want {
			arrival := policy.Arrival{
				HopsFromSource: 2*i + 2, HopsToConsumer: 9 - 2*i, // routers without a cache must not count
				CachesAbove: i, CachesBelow: 3 - i, NeighbourIsCache: i > 0, MostCentral: i == 1,
			}
			expectOdds(t, c.name, want, func() bool { return a.Admit(arrival) })
		}
	}
}

func TestCacheShieldFollowsItsLogisticCurve(t *testing.T) {
	a := build(t, "cacheshield", options{"p": "5", "q": "2"}, 10, 2)
	var key policy.Key
	for requests, want := range []float64{0.0759, 0.1192, 0.1824, 0.2689, 0.3775, 0.5, 0.6225, 0.7311} {
		expectOdds(t, "cacheshield", want, func() bool {
			key++
			ask(a, 0, key, requests)
			a.Requested(policy.Request{Key: key, Hit: true})   // does not count
			a.Requested(policy.Request{Key: key, Stale: true}) // nor does this: the content is cached
			return a.Admit(policy.Arrival{Key: key})
		})
	}
}

func TestCacheShieldForgets(t *testing.T) {
	a := build(t, "cacheshield", options{"p": "1.5", "q": "0.001", "max_names": "2"}, 10, 2) // a step at 2 requests
	for _, key := range []policy.Key{1, 2, 2, 1, 3} {
		ask(a, 0, key, 1)
	}
	if a.Admit(policy.Arrival{Key: 2}) {
		t.Error("the least recently requested name kept its record in a full table")
	}
	if !a.Admit(policy.Arrival{Key: 1}) || a.Admit(policy.Arrival{Key: 1}) {
		t.Error("a name must be admitted at two requests, and then start again")
	}
}
