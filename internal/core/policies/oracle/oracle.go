// Package oracle owns the one policy that is told the true popularity of
// contents. It is no defence. It bounds the hits of one cache whose requests are drawn
// independently from the catalogue's ranking. It bounds neither a trace, whose order it
// ignores, nor a network, where every router would keep the same contents.
package oracle

import (
	"time"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/internal/core/policies/traits"
	"ndnlab/policy"
)

// Name is the oracle's name in experiment files.
const Name = "oracle"

// Truth is the popularity that legitimate consumers draw their requests from.
type Truth interface {
	// Epoch numbers the periods during which the ranking stays the same.
	Epoch(now time.Duration) int
	// Top returns the n most popular contents of an epoch, or all if there are fewer.
	Top(epoch, n int) []policy.Key
}

// Definition returns the oracle. Its constructor needs a truth that is not nil.
func Definition(truth Truth) policy.Definition {
	return policy.Definition{
		Name:    Name,
		Summary: "keeps the truly most popular contents: no defence, and not the best on a trace (see belady)",
		Replacement: func(o policy.Options) func(policy.Router) policy.Replacement {
			traits.Declare(o, traits.Traits{KnowsRanks: true})
			return func(r policy.Router) policy.Replacement { return &oracle{truth: truth, capacity: r.Capacity} }
		},
	}
}

// oracle fetches nothing ahead of demand. A slot that no top content has claimed
// yet holds other contents, in LRU order.
type oracle struct {
	truth    Truth
	capacity int
	epoch    int
	top      map[policy.Key]bool // nil until the first insertion
	kept     keyed.Keys          // cached and in top
	spare    keyed.Keys          // cached and not in top
}

func (o *oracle) Requested(r policy.Request) { o.spare.Touch(r.Key) }

func (o *oracle) Insert(now time.Duration, key policy.Key) (victim policy.Key, evict bool) {
	if epoch := o.truth.Epoch(now); o.top == nil || epoch != o.epoch {
		o.enter(epoch)
	}
	if o.top[key] {
		o.kept.Push(key)
	} else {
		o.spare.Push(key)
	}
	if o.kept.Len()+o.spare.Len() <= o.capacity {
		return 0, false
	}
	return o.spare.Pop(), true // kept is within top, so it cannot overflow alone
}

func (o *oracle) Remove(key policy.Key) {
	o.kept.Remove(key)
	o.spare.Remove(key)
}

// enter sorts the cached contents by the ranking of a new epoch.
func (o *oracle) enter(epoch int) {
	top := o.truth.Top(epoch, o.capacity)
	o.epoch, o.top = epoch, make(map[policy.Key]bool, len(top))
	for o.kept.Len() > 0 {
		o.spare.Push(o.kept.Pop())
	}
	for _, key := range top[:min(len(top), o.capacity)] {
		o.top[key] = true
		if o.spare.Remove(key) {
			o.kept.Push(key)
		}
	}
}
