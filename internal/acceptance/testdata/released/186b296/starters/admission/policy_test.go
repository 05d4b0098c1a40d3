package main

import (
	"testing"
	"time"

	"ndnlab/policy"
	"ndnlab/policy/policytest"
)

// Every policy must pass this: it keeps the contract, repeats from its seed and leaks no memory.
func TestConforms(t *testing.T) {
	if err := policytest.Check(definition(), nil); err != nil {
		t.Error(err)
	}
}

func TestItTakesTwoFacesInOneWindow(t *testing.T) {
	g := newGate(time.Second)
	for i, step := range []struct {
		now   time.Duration
		face  policy.Face
		admit bool
	}{
		{0, 0, false},
		{0, 0, false}, // the same face again
		{0, 1, true},
		{2 * time.Second, 0, false}, // a new window
	} {
		g.Requested(policy.Request{Now: step.now, Key: 7, Face: step.face})
		if got := g.Admit(policy.Arrival{Now: step.now, Key: 7}); got != step.admit {
			t.Errorf("after request %d, Admit returned %v", i+1, got)
		}
	}
}
