package admission

import "ndnlab/policy"

func defineProb() policy.Definition {
	return policy.Definition{
		Name:    "prob",
		Summary: "caches Data with a fixed probability",
		Admission: func(o policy.Options) func(policy.Router) policy.Admission {
			p := o.Number("p", 0.5, 0, 1, "probability of caching")
			return func(r policy.Router) policy.Admission {
				return rule(func(policy.Arrival) bool { return r.Rand.Float64() < p })
			}
		},
	}
}
