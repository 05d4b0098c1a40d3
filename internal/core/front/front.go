// Package front owns the relay that stands before a real forwarder, such as NFD, and measures it.
package front

import (
	"bytes"
	"encoding/binary"
	"time"

	"ndnlab/internal/core/forwarder"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
)

// Backing describes the real forwarder behind a [Front].
type Backing struct {
	Send      ndn.Send        // it has a face for each of the router's
	TimeScale float64         // it keeps wall time, which is this many times experiment time
	Nacks     bool            // it understands them
	Splits    bool            // its strategy may send an Interest by several faces
	Reroutes  []time.Duration // when it is due to get new routes, in order
}

// RerouteLimit is how long after their event new routes may take effect, in experiment time.
const RerouteLimit = 100 * time.Millisecond

// Front is a router whose forwarding is done by a real forwarder. It stands between that and the
// links, measures what passes, and carries ndnlab's own frame fields past it.
//
// Each Interest goes in with a PIT token of its own, so Data that comes out names the Interest
// that it answers. That was a hit unless fetched Data of the name has gone in since.
type Front struct {
	config  forwarder.Config // the policies are unused
	backing Backing
	station forwarder.Station
	caches  bool
	inner   []packet.Link  // to the forwarder, by face
	out     packet.Message // each that is sent

	requests requests
	fetched  fetched
	serial   uint64 // of the last request
}

// New returns the front of a forwarder whose tables are empty.
func New(c forwarder.Config, b Backing) *Front {
	capacity := int(policies.Capacity(c.Node))
	return &Front{
		config: c, backing: b, station: forwarder.StationOf(c.Node), caches: capacity > 0, inner: make([]packet.Link, len(c.Neighbours)),
		requests: requests{topics: map[string]*topic{}, counts: c.Counts}, fetched: newFetched(capacity),
	}
}

// mayCross is false for a packet of a local scope: a forwarder could take loopback faces
// for its own host's, and obey it.
func mayCross(p *packet.Packet) bool {
	return !p.Name.IsLocalhost() && (p.IsData || !p.Name.IsLocalhop())
}

// Receive passes a message from a link to the forwarder. now must never decrease.
func (f *Front) Receive(now time.Duration, from int, m *packet.Message) {
	f.requests.expire(now)
	f.config.Distrust(from, m)
	switch {
	case !mayCross(m.Packet):
	case m.IsData:
		f.passData(now, from, m)
	case m.Nack:
		f.passNack(now, from, m)
	default:
		f.passInterest(now, from, m)
	}
}

// pass gives the forwarder a message.
func (f *Front) pass(now time.Duration, from int, m *packet.Message) {
	f.inner[from].Write(now, from, m, f.backing.Send)
}

func (f *Front) passInterest(now time.Duration, from int, m *packet.Message) {
	c, interest, neighbour := &f.config, new(m.Interest), &f.config.Neighbours[from]
	f.serial++
	r := &request{
		face: from, arrived: interest.Nonce, expiry: now + interest.Lifetime, token: bytes.Clone(m.Token),
		serial: f.serial, since: now, trail: m.Trail, origin: neighbour.OriginOf(m), canBePrefix: interest.CanBePrefix,
	}
	c.MendNonce(now, from, interest)
	if neighbour.Foreign {
		r.trail.Retransmitted = f.requests.topic(interest.Name).waitsOn(now, from) // it cannot say so itself
	}
	r.nonce = interest.Nonce
	if c.Counts != nil {
		c.Counts.Interest(from, m.Key)
		c.Meter.Label(from, r.nonce)
	}
	if f.requests.add(now, interest.Name, r); !r.looped {
		c.Meter.Interest(now, m.Item, meter.MarkOf(r.nonce), false)
		if !neighbour.Router {
			c.Meter.Entered(meter.MarkOf(r.nonce))
		}
	}
	interest.Stretch(f.backing.TimeScale)
	c.SendEncoded(now, from, &packet.Message{Token: r.ownToken()}, c.Rewrite(interest), f.pass)
}

// ownToken has six bytes, since ndnd takes no other length.
func (r *request) ownToken() []byte { return binary.BigEndian.AppendUint64(nil, r.serial)[2:] }

func (f *Front) passNack(now time.Duration, from int, m *packet.Message) {
	if counts := f.config.Counts; counts != nil {
		counts.Faces[from].NacksIn++
	}
	if !f.backing.Nacks {
		return
	}
	interest := m.Interest
	for _, sent := range f.requests.topic(m.Name).sent {
		if sent.face == from && sent.nonce == interest.Nonce {
			interest.Nonce = sent.chosen
			break
		}
	}
	f.config.SendEncoded(now, from, &packet.Message{Nack: true, Reason: m.Reason}, f.config.Rewrite(&interest), f.pass)
}

func (f *Front) passData(now time.Duration, from int, m *packet.Message) {
	c := &f.config
	if c.Counts != nil {
		c.Counts.Faces[from].DataIn++
	}
	if m.Trail.Routers == 0 { // the neighbour itself answered
		m.Trail.FromCache = c.Neighbours[from].Caches
	}
	var first *request
	fetched := false
	for t := range f.requests.matching(m.Name) {
		d := &delivery{since: now, trail: m.Trail, echo: m.Echo, fetched: len(t.sent) > 0, hitFor: noFace}
		if m.Trail.Split {
			d.hitFor = f.splitHit(now, t, from)
		}
		if r := t.deliver(now, d, m.Name); first == nil {
			first, fetched = r, d.fetched
		}
	}
	if first != nil {
		c.Meter.Data(now)
	} else {
		c.Meter.Unsolicited()
	}
	f.fetched.note(m.Key, m.Name, first != nil && meter.MarkOf(first.nonce).Has(meter.Hostile), fetched)
	f.pass(now, from, f.out.Reset(m.Packet))
}

// splitHit takes a cache's answer to one copy of a request, as ndnlab's own router does.
func (f *Front) splitHit(now time.Duration, t *topic, from int) (face int) {
	for _, sent := range t.sent {
		if sent.face != from {
			continue
		}
		if sent.request.trail.Split {
			return sent.request.face
		}
		if sent.split {
			f.config.Meter.SplitHit(now, f.config.Catalog.Item(ndn.Name(t.name)), meter.MarkOf(sent.nonce))
		}
		break
	}
	return noFace
}

// Sample ends the second that lasts until now. It knows nothing of the forwarder's tables.
func (f *Front) Sample(now time.Duration) *pb.RouterSample { return f.config.Meter.Sample(now, 0, 0) }

// CountPending is [forwarder.Forwarder.CountPending], of the Interests that have had no answer.
func (f *Front) CountPending(now time.Duration) { f.requests.countPending(now) }

// Totals returns the counts so far.
func (f *Front) Totals() *pb.RouterTotals { return f.config.Meter.Totals() }

// Fetched lists the contents that the cache may hold, the most recently used first.
func (f *Front) Fetched() []Content { return f.fetched.list() }
