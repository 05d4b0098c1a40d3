package strategy

import (
	"math/rand/v2"

	"ndnlab/internal/core/policies/traits"
	"ndnlab/policy"
)

func defineRandom() policy.Definition {
	return policy.Definition{
		Name: Random, Summary: "takes any one next hop, with equal chances",
		Strategy: func(o policy.Options) func(policy.Router) policy.Strategy {
			traits.Declare(o, traits.Traits{Spread: traits.AnyOne})
			return func(r policy.Router) policy.Strategy { return &random{rand: r.Rand} }
		},
	}
}

type random struct {
	simple
	rand *rand.Rand
}

func (r *random) Choose(_ policy.Interest, hops []policy.NextHop) []policy.Face {
	return r.only(hops[r.rand.IntN(len(hops))].Face)
}
