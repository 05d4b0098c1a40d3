package admission

import (
	"ndnlab/internal/core/policies/traits"
	"ndnlab/policy"
)

func defineNever() policy.Definition {
	return policy.Definition{
		Name: "never", Summary: "caches nothing",
		Admission: func(o policy.Options) func(policy.Router) policy.Admission {
			traits.Declare(o, traits.Traits{CachesNothing: true})
			return func(policy.Router) policy.Admission { return rule(func(policy.Arrival) bool { return false }) }
		},
	}
}
