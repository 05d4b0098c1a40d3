package main

import (
	"slices"
	"time"

	"ndnlab/policy"
)

// definition names the policy and declares its options.
func definition() policy.Definition {
	return policy.Definition{
		Name:    "replacement-starter",
		Summary: "LRU that protects entries with hits from several faces",
		Replacement: func(o policy.Options) func(policy.Router) policy.Replacement {
			share := o.Number("protected", 0.8, 0, 1, "share of the cache that may be protected") // default, lowest, highest
			return func(r policy.Router) policy.Replacement { return newCache(r.Capacity, share) }
		},
	}
}

// cache is the state of one router. An entry starts on probation, and is protected
// once it has had hits from two faces, which one host cannot bring about alone.
// The slices are easy to read, but slow for a cache of many thousands.
type cache struct {
	capacity, maxProtected int
	probation, protected   []policy.Key               // least recently used first
	firstHit               map[policy.Key]policy.Face // of cached keys
}

func newCache(capacity int, share float64) *cache {
	return &cache{capacity: capacity, maxProtected: int(share * float64(capacity)), firstHit: map[policy.Key]policy.Face{}}
}

// Requested sees every Interest, hit or miss.
func (c *cache) Requested(r policy.Request) {
	if !r.Hit {
		return
	}
	first, hitBefore := c.firstHit[r.Key]
	if !hitBefore {
		first, c.firstHit[r.Key] = r.Face, r.Face
	}
	protect := r.Face != first || slices.Contains(c.protected, r.Key)
	c.unlist(r.Key)
	if !protect {
		c.probation = append(c.probation, r.Key)
		return
	}
	c.protected = append(c.protected, r.Key)
	if len(c.protected) > c.maxProtected {
		c.probation, c.protected = append(c.probation, c.protected[0]), c.protected[1:]
	}
}

// Insert adds a key that is not cached. A full cache must name a victim.
func (c *cache) Insert(_ time.Duration, key policy.Key) (victim policy.Key, evict bool) {
	c.probation = append(c.probation, key)
	if len(c.probation)+len(c.protected) <= c.capacity {
		return 0, false
	}
	victim = c.probation[0]
	c.Remove(victim)
	return victim, true
}

// Remove forgets a key. The router calls it when it drops one, such as a forgery.
func (c *cache) Remove(key policy.Key) {
	c.unlist(key)
	delete(c.firstHit, key)
}

func (c *cache) unlist(key policy.Key) {
	isKey := func(k policy.Key) bool { return k == key }
	c.probation, c.protected = slices.DeleteFunc(c.probation, isKey), slices.DeleteFunc(c.protected, isKey)
}
