package fairshare

import (
	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

// slots is the cache. A name that a voter's share pays for is claimed, and its entry stays.
// The slots that nobody claims are a plain LRU cache.
type slots struct {
	capacity int
	cached   keyed.Map[bool]
	claims   keyed.Map[int32] // on a name, cached or not

	// Every entry without a claim is in one of these. An unelected one had a seat and lost it,
	// usually by little, so it keeps its slot until Data for its successor comes.
	unelected, unclaimed keyed.Keys

	expired []policy.Key // claims that an election has ended, and that are still counted
}

func (s *slots) touch(key policy.Key) {
	if s.unclaimed.Touch(key) == nil {
		s.unelected.Touch(key)
	}
}

func (s *slots) insert(key policy.Key) (victim policy.Key, evict bool) {
	claimed := s.claims.Get(key) > 0
	if evict = s.cached.Len() == s.capacity; evict {
		looseHasRoom := s.claims.Len()+s.unclaimed.Len() < s.capacity
		switch {
		case s.unelected.Len() > 0 && (claimed || looseHasRoom):
			victim = s.unelected.Pop()
		case s.unclaimed.Len() > 0:
			victim = s.unclaimed.Pop()
		default:
			return key, true
		}
		s.cached.Delete(victim)
	}
	s.cached.Set(key, true)
	if !claimed {
		s.unclaimed.Push(key)
	}
	return victim, evict
}

func (s *slots) remove(key policy.Key) {
	s.cached.Delete(key)
	s.unlist(key)
}

func (s *slots) unlist(key policy.Key) {
	if !s.unclaimed.Remove(key) {
		s.unelected.Remove(key)
	}
}

func (s *slots) claim(key policy.Key) {
	s.claims.Set(key, s.claims.Get(key)+1)
	s.unlist(key)
}

// release ends a claim. If that was the last on an entry, the entry joins a queue.
func (s *slots) release(key policy.Key, to *keyed.Keys) {
	if claims := s.claims.Get(key); claims > 1 {
		s.claims.Set(key, claims-1)
		return
	}
	s.claims.Delete(key)
	if s.cached.Get(key) {
		to.Push(key)
	}
}

// expire queues claims to be ended. releaseExpired ends them one at a time, so that no single
// request pays for them all.
func (s *slots) expire(keys ...policy.Key) { s.expired = append(s.expired, keys...) }

// releaseExpired reports false if there was none.
func (s *slots) releaseExpired() bool {
	if len(s.expired) == 0 {
		return false
	}
	s.release(s.expired[0], &s.unelected)
	s.expired = s.expired[1:]
	return true
}

// latestNames claims the names of a voter's last requests.
type latestNames struct {
	size int
	keys []policy.Key
}

func (w *latestNames) add(key policy.Key, s *slots) {
	if w.size == 0 {
		return
	}
	s.claim(key)
	if w.keys = append(w.keys, key); len(w.keys) > w.size {
		s.release(w.keys[0], &s.unclaimed)
		w.keys = w.keys[1:]
	}
}

func (w *latestNames) resize(size int, s *slots) {
	excess := max(0, len(w.keys)-size)
	s.expire(w.keys[:excess]...)
	w.size, w.keys = size, w.keys[excess:]
}
