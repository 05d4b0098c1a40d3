package admission

import "ndnlab/policy"

func defineAlways() policy.Definition {
	return fixed("always", "caches all Data (leave a copy everywhere, LCE)", func(policy.Arrival) bool { return true })
}
