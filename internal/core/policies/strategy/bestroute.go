package strategy

import (
	"ndnlab/internal/core/policies/traits"
	"ndnlab/policy"
)

func defineBestRoute() policy.Definition {
	return policy.Definition{
		Name: BestRoute, Summary: "takes the cheapest next hop, and another for a repeated Interest",
		Strategy: func(o policy.Options) func(policy.Router) policy.Strategy {
			traits.Declare(o, traits.Traits{Passive: true, Spread: traits.Cheapest})
			return func(policy.Router) policy.Strategy { return &bestRoute{} }
		},
	}
}

// bestRoute is NFD's default. Like it, it tries no other hop after a Nack.
type bestRoute struct{ simple }

// Choose takes the cheapest hop that has not been tried, or else the one tried longest ago.
func (b *bestRoute) Choose(_ policy.Interest, hops []policy.NextHop) []policy.Face {
	oldest := hops[0]
	for _, hop := range hops {
		if !hop.Tried {
			return b.only(hop.Face)
		}
		if hop.Sent < oldest.Sent {
			oldest = hop
		}
	}
	return b.only(oldest.Face)
}
