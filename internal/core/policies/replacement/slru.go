package replacement

import (
	"time"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

func defineSLRU() policy.Definition {
	return policy.Definition{
		Name:    "slru",
		Summary: "segmented LRU: a hit moves an entry to a segment that newcomers cannot displace",
		Replacement: func(o policy.Options) func(policy.Router) policy.Replacement {
			share := o.Number("protected", 0.2, 0, 1, "share of the cache for entries that have had a hit; 0 is LRU")
			return func(r policy.Router) policy.Replacement { return newSLRU(r.Capacity, share) }
		},
	}
}

// slru evicts from the probation segment only. That segment takes whatever room
// the protected one leaves, and always at least one slot.
type slru struct {
	capacity     int
	maxProtected int
	probation    keyed.Keys
	protected    keyed.Keys
}

func newSLRU(capacity int, protected float64) *slru {
	return &slru{capacity: capacity, maxProtected: min(portion(capacity, protected), capacity-1)}
}

func (s *slru) Requested(r policy.Request) {
	if s.protected.Touch(r.Key) != nil || !s.probation.Remove(r.Key) {
		return
	}
	s.protected.Push(r.Key)
	if s.protected.Len() > s.maxProtected {
		s.probation.Push(s.protected.Pop())
	}
}

func (s *slru) Insert(_ time.Duration, key policy.Key) (victim policy.Key, evict bool) {
	if evict = s.full(); evict {
		victim = s.probation.Pop()
	}
	s.probation.Push(key)
	return victim, evict
}

func (s *slru) Remove(key policy.Key) {
	s.probation.Remove(key)
	s.protected.Remove(key)
}

func (s *slru) full() bool { return s.probation.Len()+s.protected.Len() == s.capacity }
