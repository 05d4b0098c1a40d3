package main

import (
	"math/rand/v2"

	"ndnlab/policy"
)

// definition names the policy and declares its options.
func definition() policy.Definition {
	return policy.Definition{
		Name:    "verification-starter",
		Summary: "caches Data unchecked, and checks a random share of hits",
		Verification: func(o policy.Options) func(policy.Router) policy.Verification {
			p := o.Number("p", 0.5, 0, 1, "probability of checking an entry before serving it") // default, lowest, highest
			return func(r policy.Router) policy.Verification { return spotCheck{p, r.Rand} }
		},
	}
}

// spotCheck is the state of one router. The more often a forgery is served, the
// sooner it is caught, and no check is spent on an entry that nobody asks for again.
type spotCheck struct {
	p    float64
	rand *rand.Rand // the router's own, so that runs repeat
}

// OnArrival treats arriving Data: Trust it, Check it, or Bypass the cache.
func (spotCheck) OnArrival(policy.Arrival) policy.Treatment { return policy.Trust }

// CheckOnHit decides whether an unchecked entry is checked before it is served.
// The router drops an entry that fails, and never checks one twice.
func (s spotCheck) CheckOnHit(policy.Request) bool { return s.rand.Float64() < s.p }
