package main

import (
	"math/rand/v2"
	"slices"
	"testing"

	"ndnlab/policy"
	"ndnlab/policy/policytest"
)

// Every policy must pass this: it keeps the contract, repeats from its seed and leaks no memory.
func TestConforms(t *testing.T) {
	if err := policytest.Check(definition(), nil); err != nil {
		t.Error(err)
	}
}

func TestItLeavesTheHopThatFailsMore(t *testing.T) {
	l := newLearner(0, rand.New(rand.NewPCG(1, 2)))
	hops := []policy.NextHop{
		{Face: 4, Cost: 1},
		{Face: 7, Cost: 2},
	}
	for i, step := range []struct {
		want    policy.Face
		outcome policy.Outcome
	}{
		{4, policy.Satisfied}, // the cheapest
		{4, policy.Expired},
		{7, policy.Nacked},
		{4, policy.Expired}, // each has failed once
		{7, policy.Satisfied},
	} {
		if got := l.Choose(policy.Interest{}, hops); !slices.Equal(got, []policy.Face{step.want}) {
			t.Fatalf("Interest %d goes to %v, want %d", i+1, got, step.want)
		}
		l.Ended(policy.Ending{Departure: policy.Departure{To: step.want}, Outcome: step.outcome})
	}
}
