package strategy

import "ndnlab/policy"

func defineMulticast() policy.Definition {
	return policy.Definition{
		Name: Multicast, Summary: "takes every next hop", Multicast: true,
		Strategy: func(policy.Options) func(policy.Router) policy.Strategy {
			return func(policy.Router) policy.Strategy { return &multicast{} }
		},
	}
}

type multicast struct{ simple }

func (m *multicast) Choose(_ policy.Interest, hops []policy.NextHop) []policy.Face {
	m.chosen = m.chosen[:0]
	for _, hop := range hops {
		m.chosen = append(m.chosen, hop.Face)
	}
	return m.chosen
}
