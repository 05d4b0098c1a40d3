// Package forwarder owns a router: its PIT, its content store and the pipelines
// between them. It is a state machine with no goroutine, socket or clock. Entries
// expire when it is next handed the time, so only one with a strategy or a guard needs a timer.
// What it exports of its faces is for package front, which must treat neighbours in the same way.
package forwarder

import (
	"bytes"
	"cmp"
	"math/rand/v2"
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/fib"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/policy"
)

// Config is what a router is made from.
type Config struct {
	Faces
	Node       *pb.Node
	Forwarding *pb.Forwarding
	Policies   policies.Set // unused without a cache
	Routes     *fib.Table
	Catalog    *catalog.Catalog
	Signer     *catalog.Signer
	Meter      *meter.Router
	Rand       *rand.Rand // for Nonces

	Strategy  policy.Strategy // nil if each route has one next hop
	Multicast bool            // see [policy.Definition]
	Forgery   *rand.Rand      // nil unless the router is compromised
	End       time.Duration   // of the run's duration
	Shapes    func(face int) (out, in *pb.Shape)

	Steering *Steering // nil without a controller
}

// Forwarder is one router.
type Forwarder struct {
	Config
	Station
	pit   pit
	store store

	judges bool // it has a detector, a controller or a guard

	// Optional sides of the admission policy.
	detector policy.Detector
	purger   policy.Purger

	tickets policy.Ticket
	guard   policy.Guard // nil without one
	gate    gate
	dead    deadNonces // empty unless routes are multipath
	offered []uint64   // by face: the last list of next hops that it was in, until it is chosen
	offers  uint64     // lists of next hops so far
	err     error
}

// New returns a router with empty tables.
func New(c Config) *Forwarder {
	f := &Forwarder{
		Config:  c,
		pit:     pit{counts: c.Counts, scratch: c.Scratch},
		Station: StationOf(c.Node),
		dead:    deadNonces{end: c.End},
		store:   store{capacity: int(c.Node.GetCache().GetSize()), replacement: c.Policies.Replacement, meter: c.Meter, packets: c.Packets},
	}
	if c.Strategy != nil {
		f.offered = make([]uint64, len(c.Neighbours))
	}
	f.detector, _ = c.Policies.Admission.(policy.Detector)
	f.purger, _ = c.Policies.Admission.(policy.Purger)
	if f.detector != nil || c.Steering != nil {
		f.startJudging()
	}
	return f
}

func (f *Forwarder) startJudging() {
	f.judges = true
	f.Meter.StartJudging()
}

// Receive handles a message from a face. now must never decrease.
func (f *Forwarder) Receive(now time.Duration, from int, m *packet.Message) {
	f.expire(now)
	f.Distrust(from, m)
	switch {
	case m.IsData:
		f.onData(now, from, m)
	case m.Nack:
		f.onNack(now, from, m)
	case !f.heard(now, from, m.Name):
		f.onInterest(now, from, m)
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
		f.close(now, f.pit.soonest, noFace)
		f.settle(now)
	}
	f.pit.calm = f.pit.nextExpiry()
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
	for e := f.pit.soonest; e != nil; e = e.later {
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
		if c.packet != nil {
			f.Meter.LogCached(&pb.CacheRow{
				TimeNs: int64(now), Name: bytes.Clone(c.packet.Name), SinceNs: int64(c.since), Hits: c.hits,
				Face: uint32(c.face), Hostile: c.hostile,
			})
		}
	}
}

// Totals returns the counts so far.
func (f *Forwarder) Totals() *pb.RouterTotals {
	totals := f.Meter.Totals()
	if rater, ok := f.Policies.Admission.(policy.Rater); ok {
		for face := range f.Neighbours {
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
