package admission

import (
	"math"
	"math/rand/v2"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

func defineCacheShield() policy.Definition {
	return policy.Definition{
		Name:    "cacheshield",
		Summary: "caches with a probability that rises with the requests recorded for the uncached name",
		Admission: func(o policy.Options) func(policy.Router) policy.Admission {
			p := o.Number("p", 20, 0, 1_000_000, "requests at which the probability is one half")
			q := o.Number("q", 1, 0.001, 1_000_000, "width of the rise, in requests")
			limit := maxNames(o, "names recorded; the least recently requested makes room")
			return func(r policy.Router) policy.Admission { return &cacheShield{p: p, q: q, limit: limit, rand: r.Rand} }
		},
	}
}

// cacheShield admits with probability 1 / (1 + e^((p - r) / q)). The content takes
// the place of its record, so after an eviction r starts again from 0.
type cacheShield struct {
	p, q     float64
	limit    int
	rand     *rand.Rand
	requests keyed.Queue[float64] // r
}

func (c *cacheShield) Requested(r policy.Request) {
	if r.Hit || r.Stale {
		return
	}
	*touchOrAdd(&c.requests, r.Key, c.limit)++
}

func (c *cacheShield) Admit(a policy.Arrival) bool {
	var r float64
	if count := c.requests.Get(a.Key); count != nil {
		r = *count
	}
	if c.rand.Float64() >= 1/(1+math.Exp((c.p-r)/c.q)) {
		return false
	}
	c.requests.Remove(a.Key)
	return true
}
