package replacement

import (
	"time"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

const s3MaxHits = 3 // a counter of two bits

func defineS3FIFO() policy.Definition {
	return policy.Definition{
		Name:    "s3-fifo",
		Summary: "a small FIFO filters out contents that are asked for once, in front of a main one",
		Replacement: func(o policy.Options) func(policy.Router) policy.Replacement {
			share := o.Number("small", 0.1, 0, 1, "share of the cache for the small queue")
			promote := o.Int("promote_hits", 2, 1, s3MaxHits, "hits in the small queue that earn a place in the main one")
			return func(r policy.Router) policy.Replacement {
				return &s3fifo{capacity: r.Capacity, smallSize: max(1, portion(r.Capacity, share)), promote: promote}
			}
		},
	}
}

type s3fifo struct {
	capacity    int
	smallSize   int
	promote     int
	small, main keyed.Queue[int] // the values count hits
	ghosts      keyed.Keys       // evicted from small; as many as main is meant to hold
}

func (s *s3fifo) Requested(r policy.Request) {
	hits := s.main.Get(r.Key)
	if hits == nil {
		hits = s.small.Get(r.Key)
	}
	if hits != nil {
		*hits = min(*hits+1, s3MaxHits)
	}
}

func (s *s3fifo) Insert(_ time.Duration, key policy.Key) (victim policy.Key, evict bool) {
	into := &s.small
	if s.ghosts.Remove(key) {
		into = &s.main
	}
	if s.small.Len()+s.main.Len() == s.capacity {
		if s.small.Len() >= s.smallSize {
			victim, evict = s.evictSmall()
		}
		if !evict {
			victim, evict = s.evictMain(), true
		}
	}
	into.Push(key)
	return victim, evict
}

// evictSmall finds no victim if every entry earns promotion.
func (s *s3fifo) evictSmall() (victim policy.Key, found bool) {
	for s.small.Len() > 0 {
		if _, hits := s.small.Oldest(); *hits >= s.promote {
			s.main.Push(s.small.Pop())
			continue
		}
		victim = s.small.Pop()
		s.ghosts.Push(victim)
		if s.ghosts.Len() > s.capacity-s.smallSize {
			s.ghosts.Pop()
		}
		return victim, true
	}
	return 0, false
}

func (s *s3fifo) evictMain() policy.Key {
	for {
		key, hits := s.main.Oldest()
		if *hits == 0 {
			return s.main.Pop()
		}
		*hits--
		s.main.Touch(key)
	}
}

func (s *s3fifo) Remove(key policy.Key) {
	s.small.Remove(key)
	s.main.Remove(key)
}
