package admission

import "ndnlab/policy"

func defineNever() policy.Definition {
	return fixed("never", "caches nothing", func(policy.Arrival) bool { return false })
}
