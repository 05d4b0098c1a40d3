package main

import (
	"math/rand/v2"

	"ndnlab/policy"
)

// definition names the strategy and declares its options.
func definition() policy.Definition {
	return policy.Definition{
		Name:    "strategy-starter",
		Summary: "takes the next hop that has failed least of late",
		Strategy: func(o policy.Options) func(policy.Router) policy.Strategy {
			probe := o.Number("probe", 0.05, 0, 1, "the share of Interests that try any next hop") // default, lowest, highest
			return func(r policy.Router) policy.Strategy { return newLearner(probe, r.Rand) }
		},
	}
}

// gain is the weight of the latest Interest in a path's average.
const gain = 1.0 / 16

// learner is the state of one router.
type learner struct {
	probe    float64
	rand     *rand.Rand
	failures map[path]float64 // the share of recent Interests that brought no genuine Data
}

// path is a next hop for one prefix. There are only as many as the router has routes.
type path struct {
	prefix policy.Key
	face   policy.Face
}

func newLearner(probe float64, r *rand.Rand) *learner { return &learner{probe, r, map[path]float64{}} }

// Choose gets the next hops cheapest first, so the cheapest wins a tie.
func (l *learner) Choose(i policy.Interest, hops []policy.NextHop) []policy.Face {
	if l.rand.Float64() < l.probe { // or a path that recovers would never be noticed
		return []policy.Face{hops[l.rand.IntN(len(hops))].Face}
	}
	best := hops[0].Face
	for _, hop := range hops {
		if l.failures[path{i.Prefix, hop.Face}] < l.failures[path{i.Prefix, best}] {
			best = hop.Face
		}
	}
	return []policy.Face{best}
}

// Ended learns how an Interest fared. After a failure it asks to try another next hop.
func (l *learner) Ended(e policy.Ending) (retry bool) {
	p := path{e.Prefix, e.To}
	switch e.Outcome {
	case policy.Satisfied:
		l.failures[p] -= gain * l.failures[p]
	case policy.Expired, policy.Nacked, policy.Forged:
		l.failures[p] += gain * (1 - l.failures[p])
		return true
	}
	return false
}
