package verification

import "ndnlab/policy"

func defineOnHit() policy.Definition {
	return fixed("on-hit", "caches Data unchecked, and checks it when it is first served", onHit{})
}

// onHit spends no check on the many contents that leave the cache without a hit.
type onHit struct{}

// OnArrival checks Data that several Interests wait for: to all but the first of
// them the router is the one that serves it, as on a hit.
func (onHit) OnArrival(a policy.Arrival) policy.Treatment {
	if a.Waiting > 1 {
		return policy.Check
	}
	return policy.Trust
}

func (onHit) CheckOnHit(policy.Request) bool { return true }
