package main

import "ndnlab/policy"

// definition names the guard and declares its options.
func definition() policy.Definition {
	return policy.Definition{
		Name:    "guard-starter",
		Summary: "lets each face have only so many Interests pending",
		Guard: func(o policy.Options) func(policy.Router, policy.Gate) policy.Guard {
			limit := o.Int("limit", 50, 1, 1_000_000, "the most pending Interests of one face") // default, lowest, highest
			// The Gate has timers, signals to neighbours and the state of the links. This guard needs none.
			return func(r policy.Router, _ policy.Gate) policy.Guard { return newQuota(limit, r.Faces) }
		},
	}
}

// quota is the state of one router. An Interest that nobody answers stays pending for its
// whole lifetime, so a face that floods soon uses up its quota, and the PIT keeps room for the others.
type quota struct {
	limit   int
	pending []int // by incoming face
}

func newQuota(limit, faces int) *quota { return &quota{limit, make([]int, faces)} }

// Check sees each Interest that is about to leave the router.
func (q *quota) Check(d policy.Departure) policy.Verdict {
	if q.pending[d.Face] >= q.limit {
		return policy.Nack
	}
	q.pending[d.Face]++
	return policy.Pass
}

// Ended is called once for each Interest that Check passed, however it ends.
func (q *quota) Ended(e policy.Ending) { q.pending[e.Face]-- }
