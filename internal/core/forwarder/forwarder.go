// Package forwarder owns a router: its PIT, its content store and the pipelines
// between them. It is a state machine with no goroutine, socket or clock. Entries
// expire when it is next handed the time, so it needs no timer either.
package forwarder

import (
	"bytes"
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

	Counts   *facecount.Router // nil unless a log or a controller reads them
	Steering *Steering         // nil without a controller
}

// Forwarder is one router.
type Forwarder struct {
	Config
	faces  []face
	pit    pit
	store  store
	caches bool // it counts as a cache in trails

	// Optional sides of the admission policy.
	detector policy.Detector
	purger   policy.Purger

	matched           []*pitEntry // reused for each Data
	header, rewritten []byte      // reused for each packet sent
	hint              ndn.Hint    // reused for each answer of the mapper
}

// New returns a router with empty tables.
func New(c Config) *Forwarder {
	f := &Forwarder{
		Config: c,
		faces:  make([]face, len(c.Node.Faces)),
		pit:    newPIT(c.Counts),
		caches: caches(c.Node),
		store:  store{capacity: int(c.Node.GetCache().GetSize()), replacement: c.Policies.Replacement, meter: c.Meter},
	}
	f.detector, _ = c.Policies.Admission.(policy.Detector)
	f.purger, _ = c.Policies.Admission.(policy.Purger)
	return f
}

// Receive handles a datagram from a face. now must never decrease.
func (f *Forwarder) Receive(now time.Duration, from int, datagram []byte) {
	f.pit.expire(now)
	if err := f.dispatch(now, from, datagram); err != nil {
		f.Meter.Malformed()
	}
}

func (f *Forwarder) dispatch(now time.Duration, from int, datagram []byte) error {
	var frame ndn.Frame
	if err := frame.Parse(datagram); err != nil {
		return err
	}
	if frame.Count > 1 {
		if complete, err := f.faces[from].fragments.Add(now, &frame); !complete {
			return err
		}
	}
	if f.Neighbours[from].Foreign {
		frame.Trail = ndn.Trail{}
	}
	switch {
	case len(frame.Payload) == 0:
	case ndn.IsInterest(frame.Payload):
		var interest ndn.Interest
		if err := interest.Parse(frame.Payload); err != nil {
			return err
		}
		if frame.Nack {
			f.onNack(now, from, &interest, frame.Reason)
		} else {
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
	f.pit.expire(now)
	return f.Meter.Sample(now, f.store.polluted, f.pit.size)
}

// CountPending brings the counts of expired and pending Interests up to now.
func (f *Forwarder) CountPending(now time.Duration) {
	f.pit.expire(now)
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

// Err reports a replacement policy that broke its contract. The router's
// measurements mean nothing from then on.
func (f *Forwarder) Err() error { return f.store.err }
