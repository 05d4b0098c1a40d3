package policies_test

import (
	"math"
	"testing"
	"time"

	"ndnlab/internal/core/policies"
)

// Unless a formula is given, the expected figures here are per cent, and come from
// one-router models that were written separately from this code.

func measure(t *testing.T, m model, size int, kind policies.Kind, name string, o options) outcome {
	t.Helper()
	set, err := registry(t).Build("R", cacheWith(size, kind, name, o), m.faces(), stream, &policies.Truth{Ranks: m})
	if err != nil {
		t.Fatal(err)
	}
	return m.run(set, size)
}

func near(t *testing.T, what string, got mean, want, tolerance float64) {
	t.Helper()
	t.Logf("%s: %.2f, expected %v", what, got.percent(), want)
	if !(math.Abs(got.percent()-want) <= tolerance) {
		t.Errorf("%s is more than %v off", what, tolerance)
	}
}

func TestFalseLocalityOnSimple(t *testing.T) {
	for _, c := range []struct {
		name            string
		options         options
		hits, pollution [3]float64 // with 0, 1 and 5 attackers
	}{
		{"lru", nil, [3]float64{12.8, 9.7, 4.6}, [3]float64{0, 35, 72}},
		{"lfu-da", nil, [3]float64{19.1, 12.6, 0.9}, [3]float64{0, 60, 97}},
		{"pfp-da", options{"list_factor": "1"}, [3]float64{22.6, 21.6, 15.4}, [3]float64{0, 20, 78}},
		{"pfp-da", nil, [3]float64{26.6, 24.9, 17.7}, [3]float64{0, 22, 70}},
		{"oracle", nil, [3]float64{28, 28, 28}, [3]float64{}}, // the share of the 100 most popular
	} {
		t.Run(c.name, func(t *testing.T) {
			for i, attackers := range []int{0, 1, 5} {
				got := measure(t, simple(attackers), 100, policies.Replacement, c.name, c.options)
				near(t, "hit ratio", got.hits, c.hits[i], 1.5)
				near(t, "pollution", got.pollution, c.pollution[i], 4)
			}
		})
	}
}

func TestIFDDOnSimple(t *testing.T) {
	popular := measure(t, simple(1), 100, policies.Admission, "popular", nil)
	near(t, "popular's hit ratio", popular.hits, 12.8, 1.5)
	near(t, "popular's pollution", popular.pollution, 84.1, 1.5)
	bounded := measure(t, simple(1), 100, policies.Admission, "ifdd", nil)
	near(t, "IFDD's hit ratio", bounded.hits, 13.2, 1.5)
	near(t, "IFDD's pollution", bounded.pollution, 83.3, 1.5)
	// Those ranges overlap. Both policies faced the same requests, so their difference is much surer than either figure.
	gain, cleaner := bounded.hits.percent()-popular.hits.percent(), popular.pollution.percent()-bounded.pollution.percent()
	if gain < (13.2-12.8)/2 || cleaner < (84.1-83.3)/2 {
		t.Errorf("IFDD has %.2f points more hits than popular and %.2f less pollution, want at least half the model's 0.4 and 0.8", gain, cleaner)
	}
	printed := measure(t, simple(1), 100, policies.Admission, "ifdd", options{"locality": "printed"})
	near(t, "hit ratio with max CV / CV", printed.hits, 14.6, 1)
	near(t, "pollution with max CV / CV", printed.pollution, 78.5, 1.5)
	narrowed := measure(t, simple(1), 100, policies.Admission, "ifdd", options{"window": "10s", "candidates": "2"})
	near(t, "hit ratio with 200 candidates", narrowed.hits, 19.4, 1.5)
}

func TestCPPCAtItsPapersParameters(t *testing.T) {
	m := model{
		contents: 4096, s: 1.2, consumers: 1, attackers: 1, rate: 1000, attackRate: 2000, attackRanks: [2]int{1500, 1600},
		attackStart: 100 * time.Second, warmup: 110 * time.Second, duration: 300 * time.Second,
	}
	got := measure(t, m, 1000, policies.Admission, "cppc", nil)
	near(t, "detection rate", got.detection, 100, 1)
	near(t, "false alarm rate", got.falseAlarms, 2, 1)
	near(t, "hit ratio against plain LRU's", got.hits, measure(t, m, 1000, policies.Admission, "always", nil).hits.percent(), 0.5)

	if evicting := measure(t, m, 1000, policies.Admission, "cppc", options{"evict": "true"}); evicting.pollution.sum > got.pollution.sum/10 {
		t.Errorf("evict leaves %.1f%% pollution of %.1f%%", evicting.pollution.percent(), got.pollution.percent())
	}
}

func TestCPPCOnSimple(t *testing.T) {
	m := simple(1)
	m.attackStart, m.warmup, m.duration = 60*time.Second, 70*time.Second, 180*time.Second
	near(t, "LRU's hit ratio", measure(t, m, 100, policies.Admission, "always", nil).hits, 9.9, 1.5)
	near(t, "CPPC's hit ratio", measure(t, m, 100, policies.Admission, "cppc", nil).hits, 13.9, 1.5)
}

func TestVerificationOverhead(t *testing.T) {
	m := model{contents: 1_000_000, q: 0.7, consumers: 10, rate: 40, warmup: 100 * time.Second, duration: 500 * time.Second}
	for _, c := range []struct {
		name    string
		s, want float64
	}{{"on-hit", 0.7, 1.8}, {"on-hit", 1, 8.1}, {"cbs", 1, 10}, {"always", 1, 100}, {"none", 1, 0}} {
		m.s = c.s
		near(t, c.name, measure(t, m, 1000, policies.Verification, c.name, nil).checks, c.want, 0.3)
	}
}
