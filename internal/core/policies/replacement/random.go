package replacement

import (
	"time"

	"ndnlab/policy"
)

func defineRandom() policy.Definition {
	return plain("random", "evicts any entry with equal probability",
		func(r policy.Router) policy.Replacement { return &random{router: r, index: map[policy.Key]int{}} })
}

type random struct {
	router policy.Router
	keys   []policy.Key
	index  map[policy.Key]int // into keys
}

func (*random) Requested(policy.Request) {}

func (r *random) Insert(_ time.Duration, key policy.Key) (victim policy.Key, evict bool) {
	if evict = len(r.keys) == r.router.Capacity; evict {
		victim = r.keys[r.router.Rand.IntN(len(r.keys))]
		r.Remove(victim)
	}
	r.index[key] = len(r.keys)
	r.keys = append(r.keys, key)
	return victim, evict
}

func (r *random) Remove(key policy.Key) {
	i, ok := r.index[key]
	if !ok {
		return
	}
	last := r.keys[len(r.keys)-1]
	r.keys[i], r.index[last] = last, i
	r.keys = r.keys[:len(r.keys)-1]
	delete(r.index, key)
}
