package verification

import (
	"math/rand/v2"

	"ndnlab/policy"
)

func defineCBS() policy.Definition {
	return policy.Definition{
		Name:    "cbs",
		Summary: "checks and caches a random share of Data, and only forwards the rest (check before storing)",
		Verification: func(o policy.Options) func(policy.Router) policy.Verification {
			p := o.Number("p", 0.1, 0, 1, "probability of checking and caching")
			return func(r policy.Router) policy.Verification { return cbs{p, r.Rand} }
		},
	}
}

type cbs struct {
	p    float64
	rand *rand.Rand
}

func (c cbs) OnArrival(policy.Arrival) policy.Treatment {
	if c.rand.Float64() < c.p {
		return policy.Check
	}
	return policy.Bypass
}

// CheckOnHit has nothing to check: all that is cached has passed.
func (cbs) CheckOnHit(policy.Request) bool { return false }
