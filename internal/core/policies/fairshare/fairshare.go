// Package fairshare owns the fair-share replacement policy. Each host that sends requests
// through a router is a voter, and each of n voters decides what 1/n of the cache holds.
// docs/worst-case.md has the rule and proves its guarantee.
//
// The router logs each voter's requests (voter.go). An election (election.go, price.go) gives
// every voter the same money, and buys slots for the most requested names with the money of
// those who requested them. The proof is about that part. A voter whom LRU would serve better
// abstains (choice.go), and its share then holds its latest names.
package fairshare

import (
	"time"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

// Definition returns the policy.
func Definition() policy.Definition {
	return policy.Definition{
		Name:    "fair-share",
		Summary: "gives each host an equal share of the slots, to spend on the names that it requests",
		Replacement: func(o policy.Options) func(policy.Router) policy.Replacement {
			origins := o.Bool("origins", true, "a voter is a host, told by its origin label; with false it is a face")
			history := o.Int("history", 1000, 1, 100_000, "requests that a router remembers for each slot of its cache")
			limit := o.Int("max_requests", 1_000_000, 1, 100_000_000, "requests that a router remembers at most")
			if origins {
				o.NeedOrigins()
			}
			return func(r policy.Router) policy.Replacement {
				return newFairShare(r.Capacity, origins, min(history*r.Capacity, limit))
			}
		},
	}
}

// stepsPerRequest is the work that each request does on the election, in steps of about one table
// lookup. Elections thus follow one another at a fixed cost, and never pause the router.
const stepsPerRequest = 32

// A tally of more than largeTally requests outgrows the processor's cache, so its steps count double.
const largeTally = 1 << 17

type fairShare struct {
	voters    voterList
	slots     slots
	election  election          // under way
	elected   keyed.Queue[seat] // by the one before
	lru       keyed.Keys        // what plain LRU would hold now
	forgotten int               // requests, since the election opened
	due       int               // steps of work; below 0 after a long step
}

func newFairShare(capacity int, origins bool, history int) *fairShare {
	f := &fairShare{voters: voterList{origins: origins, history: history}, slots: slots{capacity: capacity}}
	f.election = election{slots: capacity, tally: newTally(history), claim: f.slots.claim}
	return f
}

func (f *fairShare) Requested(r policy.Request) {
	held := heldBy{cache: r.Hit || r.Stale, lru: f.lru.Touch(r.Key) != nil, election: f.elected.Has(r.Key)}
	if held.cache && !held.lru {
		f.insertInLRU(r.Key) // which would have fetched it
	}
	f.slots.touch(r.Key)

	v := f.voters.find(r)
	f.forgotten += v.record(r.Now, r.Key, held)
	v.latest.add(r.Key, &f.slots)

	for f.due += stepsPerRequest; f.due > 0; {
		f.due -= f.work(r.Now)
	}
}

func (f *fairShare) Insert(_ time.Duration, key policy.Key) (policy.Key, bool) {
	if f.lru.Touch(key) == nil {
		f.insertInLRU(key)
	}
	return f.slots.insert(key)
}

func (f *fairShare) Remove(key policy.Key) {
	f.lru.Remove(key)
	f.slots.remove(key)
}

func (f *fairShare) insertInLRU(key policy.Key) {
	if f.lru.Len() == f.slots.capacity {
		f.lru.Pop()
	}
	f.lru.Push(key)
}

// work does the next small piece of the cycle of elections, and returns its steps.
func (f *fairShare) work(now time.Duration) int {
	switch {
	case f.slots.releaseExpired():
		return 2
	case f.election.next == nil:
		f.install()
	case 2*f.forgotten > f.election.requests:
		// Its result would be out of date. Attackers cannot keep elections
		// from ending in this way, because the logs are halved each time.
		f.unseat(&f.election.won)
	case f.election.requests > largeTally:
		return 2 * f.election.next()
	default:
		return f.election.next()
	}
	f.forgotten = 0
	f.election.open(f.voters.ballots(now, &f.slots))
	return stepsPerRequest + 4*len(f.voters.all)
}

// install puts the result of the election in the place of the one before.
func (f *fairShare) install() {
	f.unseat(&f.elected)
	f.elected, f.election.won = f.election.won, f.elected
	ballots := f.election.ballots
	for i, b := range ballots {
		f.voters.all[i].adopt(b, f.slots.capacity/len(ballots), &f.slots)
	}
}

func (f *fairShare) unseat(names *keyed.Queue[seat]) {
	for key, seat := range names.All() {
		if *seat == paidFor {
			f.slots.expire(key)
		}
	}
}
