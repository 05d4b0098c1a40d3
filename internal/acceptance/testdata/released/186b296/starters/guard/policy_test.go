package main

import (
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

func TestEachFaceHasItsOwnQuota(t *testing.T) {
	q := newQuota(1, 3)
	from := func(face policy.Face) policy.Departure {
		return policy.Departure{Interest: policy.Interest{Face: face}, To: 2}
	}
	if q.Check(from(0)) != policy.Pass || q.Check(from(0)) != policy.Nack {
		t.Error("face 0 must get one Interest through, and no more")
	}
	if q.Check(from(1)) != policy.Pass {
		t.Error("face 1 pays for face 0")
	}
	q.Ended(policy.Ending{Departure: from(0), Outcome: policy.Expired})
	if q.Check(from(0)) != policy.Pass {
		t.Error("an Interest that has ended still counts")
	}
}
