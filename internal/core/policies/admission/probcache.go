package admission

import (
	"math"

	"ndnlab/internal/core/policies/traits"
	"ndnlab/policy"
)

// ProbCache (Psaras, Chai and Pavlou) weighs the room left on the way to the
// consumer against the distance covered. Data does not carry cache sizes, so all
// caches on the path are taken to be as large as this one.
func defineProbCache() policy.Definition {
	return policy.Definition{
		Name:    "probcache",
		Summary: "caches with a probability that depends on the router's place on the path",
		Admission: func(o policy.Options) func(policy.Router) policy.Admission {
			window := o.Number("time_window", 10, 0.01, 1000, "the target time window, which divides the probability")
			extended := o.Bool("extended", false, "raise the share of the path covered to the path's length, as Icarus does")
			traits.Declare(o, traits.Traits{EqualCaches: true})
			return func(r policy.Router) policy.Admission {
				return rule(func(a policy.Arrival) bool { return r.Rand.Float64() < probCacheOdds(a, extended)/window })
			}
		},
	}
}

// probCacheOdds is the paper's TimesIn × CacheWeight for a time window of 1. Only
// routers with a cache count towards the path.
func probCacheOdds(a policy.Arrival, extended bool) float64 {
	covered, room := float64(a.CachesAbove+1), float64(a.CachesBelow+1)
	path := covered + room - 1
	if !extended {
		return room * covered / path
	}
	// Icarus starts the path at the cache that answered, and the room at the node
	// that the Data has just left.
	if a.SourceIsCache {
		path++
	}
	if a.NeighbourIsCache {
		room++
	}
	return room * math.Pow(covered/path, path)
}
