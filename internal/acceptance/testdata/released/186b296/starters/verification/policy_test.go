package main

import (
	"math/rand/v2"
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

func TestItChecksItsShareOfHits(t *testing.T) {
	s := spotCheck{p: 0.2, rand: rand.New(rand.NewPCG(1, 2))}
	checks := 0
	for range 10_000 {
		if s.CheckOnHit(policy.Request{Key: 7, Hit: true}) {
			checks++
		}
	}
	// The standard deviation is 40.
	if checks < 1800 || checks > 2200 {
		t.Errorf("it checked %d of 10,000 hits, want about 2,000", checks)
	}
}
