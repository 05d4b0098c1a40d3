// Package traits owns what a built-in policy declares of itself, so that the rest of ndnlab
// need not know it by name.
package traits

import (
	"time"

	"ndnlab/policy"
)

// Traits describe a policy with its options. The zero value assumes nothing, and is what a
// user's policy has.
type Traits struct {
	// Passive does only what a router does without a policy of the kind: it checks no
	// signature, refuses no Interest, or takes the cheapest next hop.
	Passive       bool
	CachesNothing bool
	EqualCaches   bool // it takes all caches on a path to be of one size
	KnowsRanks    bool // it keeps the catalogue's first ranks
	KnowsFuture   bool // it is told the requests of the consumers' trace ahead of time
	Declines      bool // with that knowledge, it may turn a content away

	// FirstWindow is how long it admits everything, before it has any counts.
	FirstWindow time.Duration
	// Learning is how long it takes all demand for normal, and FirstFlag when it may first flag a name.
	Learning, FirstFlag time.Duration

	Spread       Spread
	NeedsForgery bool // it is passive until its router catches one
	Multicast    bool // copied from [policy.Definition]
}

// Spread is which next hops a strategy is expected to take for a new Interest.
type Spread int

// Every also stands for a strategy that does not say, since none can send more.
const (
	Every Spread = iota
	AnyOne
	Cheapest
)

// Declare is called where a policy reads its options, as [policy.Options.NeedOrigins] is. It is
// no method of theirs, since it is no part of the contract with users.
func Declare(o policy.Options, t Traits) {
	if reader, ok := o.(interface{ SetTraits(Traits) }); ok {
		reader.SetTraits(t)
	}
}
