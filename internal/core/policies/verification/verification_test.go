package verification

import (
	"math"
	"math/rand/v2"
	"testing"

	"ndnlab/policy"
)

func TestOnHitChecksWhatItServes(t *testing.T) {
	var v onHit
	if got := v.OnArrival(policy.Arrival{Waiting: 1}); got != policy.Trust {
		t.Errorf("Data for one Interest got treatment %d", got)
	}
	if got := v.OnArrival(policy.Arrival{Waiting: 2}); got != policy.Check {
		t.Errorf("Data for two Interests got treatment %d", got)
	}
	if !v.CheckOnHit(policy.Request{Hit: true}) {
		t.Error("an unchecked entry would be served")
	}
}

func TestCBSCachesOnlyWhatItChecks(t *testing.T) {
	const n = 20_000
	v := cbs{0.3, rand.New(rand.NewPCG(1, 2))}
	got := map[policy.Treatment]float64{}
	for range n {
		got[v.OnArrival(policy.Arrival{Waiting: 1})]++
	}
	if got[policy.Trust] > 0 || math.Abs(got[policy.Check]/n-0.3) > 0.015 {
		t.Errorf("treatments: %v", got)
	}
}
