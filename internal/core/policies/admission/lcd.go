package admission

import "ndnlab/policy"

// Each hit moves a copy one link nearer to the consumer, so only contents that
// are asked for again and again reach the edge.
func defineLCD() policy.Definition {
	return fixed("lcd", "caches one link below the producer or cache that answered (leave copy down)",
		func(a policy.Arrival) bool { return a.HopsFromSource == 1 })
}
