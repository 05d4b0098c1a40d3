package admission

import (
	"math"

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
			return func(r policy.Router) policy.Admission {
				return rule(func(a policy.Arrival) bool {
					routers := float64(a.HopsFromSource + a.HopsToConsumer - 1)
					timesIn := float64(a.HopsToConsumer) / window
					weight := float64(a.HopsFromSource) / routers
					if extended {
						weight = math.Pow(weight, routers)
					}
					return r.Rand.Float64() < timesIn*weight
				})
			}
		},
	}
}
