package replacement

import (
	"time"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

func defineSIEVE() policy.Definition {
	return plain("sieve", "a hand sweeps from old to new entries and evicts the first without a hit since its last pass",
		func(r policy.Router) policy.Replacement { return &sieve{capacity: r.Capacity} })
}

// sieve cuts SIEVE's one queue in two at the hand, which points at the oldest
// entry of ahead. The values are the visited bits.
type sieve struct {
	capacity      int
	behind, ahead keyed.Queue[bool] // ahead is empty only if the cache is
}

func (s *sieve) Requested(r policy.Request) {
	if visited := s.behind.Get(r.Key); visited != nil {
		*visited = true
	} else if visited := s.ahead.Get(r.Key); visited != nil {
		*visited = true
	}
}

func (s *sieve) Insert(_ time.Duration, key policy.Key) (victim policy.Key, evict bool) {
	for s.behind.Len()+s.ahead.Len() == s.capacity {
		if _, visited := s.ahead.Oldest(); *visited {
			s.behind.Push(s.ahead.Pop())
		} else {
			victim, evict = s.ahead.Pop(), true
		}
		s.wrap()
	}
	s.ahead.Push(key)
	return victim, evict
}

func (s *sieve) Remove(key policy.Key) {
	s.behind.Remove(key)
	s.ahead.Remove(key)
	s.wrap()
}

// wrap sends a hand that has passed the newest entry back to the oldest.
func (s *sieve) wrap() {
	if s.ahead.Len() == 0 {
		s.behind, s.ahead = s.ahead, s.behind
	}
}
