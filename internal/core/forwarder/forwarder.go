// Package forwarder owns a router: its PIT, its content store and the pipelines
// between them. It is a state machine with no goroutine, socket or clock. Entries
// expire when it is next handed the time, so only one with a strategy or a guard needs a timer.
// A router that runs someone else's forwarder has a [Front] instead.
package forwarder

import (
	"bytes"
	"cmp"
	"math/rand/v2"
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/facecount"
	"ndnlab/internal/core/fib"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/policy"
)

// Config is what a router is made from.
type Config struct {
	Node       *pb.Node
	Forwarding *pb.Forwarding
	Neighbours []Neighbour  // by face
	Policies   policies.Set // unused without a cache
	Routes     *fib.Table
	Catalog    *catalog.Catalog
	Signer     *catalog.Signer
	Meter      *meter.Router
	Rand       *rand.Rand // for Nonces
	Send       ndn.Send

	Strategy  policy.Strategy // nil if each route has one next hop
	Multicast bool            // see [policy.Definition]
	Forgery   *rand.Rand      // nil unless the router is compromised
	End       time.Duration   // of the run's duration
	Shape     func(face int) *pb.Shape

	Counts   *facecount.Router // nil unless a log, a controller or a guard reads them
	Steering *Steering         // nil without a controller
}

// Forwarder is one router.
type Forwarder struct {
	Config
	linkLayer
	station
	pit   pit
	store store

	guard   policy.Guard // nil without one
	gate    gate
	dead    deadNonces // empty unless routes are multipath
	tickets policy.Ticket
	offers  uint64 // lists of next hops so far
	err     error

	// Optional sides of the admission policy.
	detector policy.Detector
	purger   policy.Purger

	matched   []*pitEntry      // reused for each Data
	hops      []policy.NextHop // reused for each choice
	failures  []failure        // empty between packets
	forged    []byte           // reused for each forgery
	rewritten []byte           // reused for each packet sent
	hint      ndn.Hint         // reused for each answer of the mapper
}

// New returns a router with empty tables.
func New(c Config) *Forwarder {
	f := &Forwarder{
		Config:    c,
		linkLayer: newLinkLayer(c.Neighbours, c.Counts, c.Send),
		pit:       newPIT(c.Counts),
		station:   stationOf(c.Node),
		dead:      deadNonces{end: c.End},
		store:     store{capacity: int(c.Node.GetCache().GetSize()), replacement: c.Policies.Replacement, meter: c.Meter},
	}
	f.detector, _ = c.Policies.Admission.(policy.Detector)
	f.purger, _ = c.Policies.Admission.(policy.Purger)
	return f
}

// Receive handles a datagram from a face. now must never decrease.
func (f *Forwarder) Receive(now time.Duration, from int, datagram []byte) {
	f.expire(now)
	if err := f.dispatch(now, from, datagram); err != nil {
		f.Meter.Malformed()
	}
	if len(f.failures) > 0 {
		f.settle(now)
	}
}

// Watched reports whether the router has a strategy or a guard. Those must hear of
// an expiry on time, so [Forwarder.Advance] must then be called at each deadline.
func (f *Forwarder) Watched() bool { return f.Strategy != nil || f.guard != nil }

// Deadline is when [Forwarder.Advance] next has work. Receiving can make it earlier.
func (f *Forwarder) Deadline() time.Duration { return min(f.pit.nextExpiry(), f.gate.deadline()) }

// Advance does what is due by now.
func (f *Forwarder) Advance(now time.Duration) {
	f.expire(now)
	for f.gate.deadline() <= now {
		_, do := f.gate.timers.Pop()
		do(now)
		f.settle(now)
	}
}

func (f *Forwarder) expire(now time.Duration) {
	f.gate.now = now
	if now < f.pit.calm {
		return
	}
	for f.pit.nextExpiry() <= now {
		f.close(now, f.pit.byExpiry.later, noFace)
		f.settle(now)
	}
	f.pit.calm = f.pit.nextExpiry()
}

func (f *Forwarder) dispatch(now time.Duration, from int, datagram []byte) error {
	var frame ndn.Frame
	switch whole, err := f.read(now, from, datagram, &frame); {
	case !whole:
		return err
	case ndn.IsInterest(frame.Payload):
		var interest ndn.Interest
		if err := interest.Parse(frame.Payload); err != nil {
			return err
		}
		if frame.Nack {
			f.onNack(now, from, &interest, frame.Reason)
		} else if !f.heard(now, from, &interest) {
			f.onInterest(now, from, &interest, &frame)
		}
	case frame.Nack:
		return ndn.ErrMalformed
	default:
		var data ndn.Data
		if err := data.Parse(frame.Payload); err != nil {
			return err
		}
		f.onData(now, from, &data, &frame)
	}
	return nil
}

// Sample ends the second that lasts until now.
func (f *Forwarder) Sample(now time.Duration) *pb.RouterSample {
	f.expire(now)
	return f.Meter.Sample(now, f.store.polluted, f.pit.size)
}

// CountPending brings the counts of expired and pending Interests up to now.
func (f *Forwarder) CountPending(now time.Duration) {
	f.expire(now)
	clear(f.Counts.Pending)
	for e := f.pit.byExpiry.later; e != f.pit.byExpiry; e = e.later {
		for i := range e.downstream {
			if in := &e.downstream[i]; now < in.expiry {
				f.Counts.Pending[in.face]++
			}
		}
	}
}

// LogCache hands the meter every cached packet.
func (f *Forwarder) LogCache(now time.Duration) {
	for _, c := range f.store.slots {
		if len(c.wire) > 0 {
			f.Meter.LogCached(&pb.CacheRow{
				TimeNs: int64(now), Name: bytes.Clone(c.name), SinceNs: int64(c.since), Hits: c.hits,
				Face: uint32(c.face), Hostile: c.hostile,
			})
		}
	}
}

// Totals returns the counts so far.
func (f *Forwarder) Totals() *pb.RouterTotals {
	totals := f.Meter.Totals()
	totals.Reputations = nil
	if rater, ok := f.Policies.Admission.(policy.Rater); ok {
		for face := range f.faces {
			if score, ok := rater.Reputation(policy.Face(face)); ok {
				totals.Reputations = append(totals.Reputations, &pb.Reputation{Face: uint32(face), Score: score})
			}
		}
	}
	return totals
}

// Err reports a policy that broke its contract. The router's
// measurements mean nothing from then on.
func (f *Forwarder) Err() error { return cmp.Or(f.store.err, f.err) }
