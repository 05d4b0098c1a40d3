// Package verification owns the built-in policies that decide when a router
// checks signatures.
package verification

import (
	"ndnlab/internal/core/policies/traits"
	"ndnlab/policy"
)

// Definitions returns the policies in the order in which they are listed.
func Definitions() []policy.Definition {
	return []policy.Definition{
		fixed("none", "checks no signature", uniform(policy.Trust)),
		fixed("always", "checks all arriving Data", uniform(policy.Check)),
		defineCBS(),
		defineOnHit(),
	}
}

// uniform treats all arriving Data alike, and leaves nothing to do on a hit.
type uniform policy.Treatment

func (u uniform) OnArrival(policy.Arrival) policy.Treatment { return policy.Treatment(u) }
func (uniform) CheckOnHit(policy.Request) bool              { return false }

// fixed defines a policy that has neither options nor state.
func fixed(name, summary string, v policy.Verification) policy.Definition {
	return policy.Definition{
		Name: name, Summary: summary,
		Verification: func(o policy.Options) func(policy.Router) policy.Verification {
			traits.Declare(o, traits.Traits{Passive: v == uniform(policy.Trust)})
			return func(policy.Router) policy.Verification { return v }
		},
	}
}
