package worstcase

import (
	"math"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/notice"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/store"
	"ndnlab/policy"
)

func TestAFloodFindsItsWayToJustUnderAThreshold(t *testing.T) {
	const threshold = 130 // between two of the opening rates
	harm := func(a experiment.Attack, _ int) float64 {
		if a.Kind != experiment.InterestFlooding || a.Rate > threshold || a.Pulse.Period > 0 {
			return 1
		}
		return 1 - a.Rate/threshold
	}
	for seed := range uint64(20) {
		sp := threeAttackers()
		sp.floods, sp.groups[0].lifetime = true, 2*time.Second
		opening, _ := explored(sp, seed, len(sp.openings()), harm)
		long, _ := explored(sp, seed, 150, harm)
		if a, b := opening.ranked[0].score, long.ranked[0].score; a < 0.4 || b > 0.16 {
			t.Errorf("seed %d: the portfolio came within %.2f of the threshold, and 150 runs within %.2f", seed, a, b)
		}
	}
}

// grudge is a guard that shuts out a face for good once one of its Interests has expired.
type grudge struct{ shut [32]bool }

func (g *grudge) Ended(e policy.Ending) {
	g.shut[e.Face] = g.shut[e.Face] || e.Outcome == policy.Expired
}

func (g *grudge) Check(d policy.Departure) policy.Verdict {
	if g.shut[d.Face] {
		return policy.Drop
	}
	return policy.Pass
}

func TestAGuardThatTrustsSatisfiedInterestsFallsToThem(t *testing.T) {
	b, dir := newBench(policy.Definition{Name: "grudge", Guard: func(policy.Options) func(policy.Router, policy.Gate) policy.Guard {
		return func(policy.Router, policy.Gate) policy.Guard { return new(grudge) }
	}}), t.TempDir()
	o := must(b.run(t.Context(), b.prepare(t, small, LeastBudget, "forwarding={guard: grudge, pit_limit: 30}", "consumers.lifetime=200ms",
		"attackers={kind: interest-flooding, count: 2, rate: 1500}", "catalog.size=100000"), dir, 2))[0]
	if o.Measure != store.Satisfaction || o.Kept() > 0.7 || strings.Contains(o.Attack, experiment.InterestFlooding) || len(o.Notices.Texts(notice.Warning)) > 0 {
		t.Errorf("%s keeps %.2f of %s, with the warnings %q", o.Attack, o.Kept(), o.Measure, o.Notices.Texts(notice.Warning))
	}
	if !math.IsNaN(o.Bound.Mean()) || o.Runs != LeastBudget {
		t.Errorf("the bound is %g after %d runs", o.Bound.Mean(), o.Runs)
	}
	if own := tried(dir)[leastFresh]; own["attack"] != "interest-flooding, 1500/s" || own["satisfaction"] != "1" {
		t.Errorf("the guard should stop the experiment's own flood: %v", own)
	}
}
