package replacement

import (
	"time"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

func defineARC() policy.Definition {
	return plain("arc", "adaptive replacement cache: balances recency and frequency by its own mistakes",
		func(r policy.Router) policy.Replacement { return &arc{capacity: r.Capacity} })
}

// arc keeps the names of Megiddo and Modha: t1 holds entries requested once and t2
// those requested again; b1 and b2 remember the keys evicted from each. A miss
// adapts the target when its Data arrives, so aggregated Interests count once.
//
// Invariants: t1 + t2 <= c, t1 + b1 <= c, and all four together <= 2c.
type arc struct {
	capacity       int     // c
	target         float64 // p, the size that t1 should have
	t1, t2, b1, b2 keyed.Keys
}

func (a *arc) Requested(r policy.Request) {
	if a.t2.Touch(r.Key) == nil && a.t1.Remove(r.Key) {
		a.t2.Push(r.Key)
	}
}

func (a *arc) Insert(_ time.Duration, key policy.Key) (victim policy.Key, evict bool) {
	b1, b2 := float64(a.b1.Len()), float64(a.b2.Len())
	into, fromB2 := &a.t1, false
	switch {
	case a.b1.Remove(key):
		a.target = min(a.target+max(1, b2/b1), float64(a.capacity))
		into = &a.t2
	case a.b2.Remove(key):
		a.target = max(a.target-max(1, b1/b2), 0)
		into, fromB2 = &a.t2, true
	case a.t1.Len() == a.capacity: // no room to remember the victim
		victim, evict = a.t1.Pop(), true
	case a.t1.Len()+a.b1.Len() == a.capacity:
		a.b1.Pop()
	case a.t1.Len()+a.t2.Len()+a.b1.Len()+a.b2.Len() == 2*a.capacity:
		a.b2.Pop()
	}
	if a.t1.Len()+a.t2.Len() == a.capacity {
		victim, evict = a.replace(fromB2), true
	}
	into.Push(key)
	return victim, evict
}

func (a *arc) replace(fromB2 bool) policy.Key {
	list, ghosts := &a.t2, &a.b2
	t1 := float64(a.t1.Len())
	if a.t2.Len() == 0 || t1 > 0 && (t1 > a.target || fromB2 && t1 == a.target) {
		list, ghosts = &a.t1, &a.b1
	}
	victim := list.Pop()
	ghosts.Push(victim)
	return victim
}

func (a *arc) Remove(key policy.Key) {
	a.t1.Remove(key)
	a.t2.Remove(key)
}
