package forwarder

import (
	"bytes"
	"encoding/binary"
	"time"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/pb"
)

// Backing describes the real forwarder behind a [Front].
type Backing struct {
	Send      ndn.Send // it has a face for each of the router's
	TimeScale float64  // it keeps wall time, which is this many times experiment time
	Nacks     bool     // it understands them
	Splits    bool     // its strategy may send an Interest by several faces
}

// Front is a router whose forwarding is done by a real forwarder. It stands between that and the
// links, measures what passes, and carries ndnlab's own frame fields past it.
//
// Each Interest goes in with a PIT token of its own, so Data that comes out names the Interest
// that it answers. That was a hit unless fetched Data of the name has gone in since.
type Front struct {
	config  Config // the policies are unused
	backing Backing
	station
	links, inner linkLayer

	requests requests
	fetched  fetched
	serial   uint64 // of the last request
	buffer   []byte // reused for each Interest that is rewritten
}

// NewFront returns the front of a forwarder whose tables are empty.
func NewFront(c Config, b Backing) *Front {
	inside := make([]Neighbour, len(c.Neighbours))
	for face := range inside {
		inside[face].Foreign = true
	}
	return &Front{
		config: c, backing: b, station: stationOf(c.Node),
		links: newLinkLayer(c.Neighbours, c.Counts, c.Send), inner: newLinkLayer(inside, nil, b.Send),
		requests: requests{topics: map[string]*topic{}, counts: c.Counts}, fetched: newFetched(int(c.Node.Capacity())),
	}
}

// packet is a frame with its payload parsed. Exactly one of the two has a name.
type packet struct {
	ndn.Frame
	interest ndn.Interest
	data     ndn.Data
}

// parse reports whether there is a packet that may cross the router. Those of a local scope may not:
// a forwarder could take loopback faces for its own host's, and obey them.
func (f *Front) parse(now time.Duration, layer *linkLayer, face int, datagram []byte, p *packet) bool {
	f.requests.expire(now)
	whole, err := layer.read(now, face, datagram, &p.Frame)
	switch {
	case !whole:
	case p.Nack || ndn.IsInterest(p.Payload):
		err = p.interest.Parse(p.Payload)
	default:
		err = p.data.Parse(p.Payload)
	}
	if err != nil {
		f.config.Meter.Malformed()
	}
	return whole && err == nil && !p.interest.Name.IsLocalhost() && !p.interest.Name.IsLocalhop() && !p.data.Name.IsLocalhost()
}

// Receive passes a datagram from a link to the forwarder. now must never decrease.
func (f *Front) Receive(now time.Duration, from int, datagram []byte) {
	var p packet
	switch {
	case !f.parse(now, &f.links, from, datagram, &p):
	case p.Nack:
		f.passNack(now, from, &p)
	case p.interest.Name != nil:
		f.passInterest(now, from, &p)
	default:
		f.passData(now, from, &p)
	}
}

func (f *Front) passInterest(now time.Duration, from int, p *packet) {
	c, interest, neighbour := &f.config, &p.interest, &f.config.Neighbours[from]
	f.serial++
	r := &request{
		inRecord: inRecord{face: from, arrived: interest.Nonce, expiry: now + interest.Lifetime, token: bytes.Clone(p.Token)},
		serial:   f.serial, since: now, trail: p.Trail, origin: neighbour.originOf(&p.Frame), canBePrefix: interest.CanBePrefix,
	}
	c.mendNonce(now, from, interest)
	if neighbour.Foreign {
		r.trail.Retransmitted = f.requests.topic(interest.Name).waitsOn(now, from) // it cannot say so itself
	}
	r.nonce = interest.Nonce
	if c.Counts != nil {
		c.Counts.Interest(from, c.Catalog.Key(interest.Name))
		c.Meter.Label(from, r.nonce)
	}
	if f.requests.add(now, interest.Name, r); !r.looped {
		c.Meter.Interest(now, interest.Name, meter.MarkOf(r.nonce), false)
	}
	interest.Stretch(f.backing.TimeScale)
	f.inner.send(now, from, &ndn.Frame{Payload: f.rewrite(interest), Token: r.ownToken()})
}

// ownToken has six bytes, since ndnd takes no other length.
func (r *request) ownToken() []byte { return binary.BigEndian.AppendUint64(nil, r.serial)[2:] }

func (f *Front) rewrite(interest *ndn.Interest) []byte {
	f.buffer = interest.Rewrite(f.buffer[:0])
	return f.buffer
}

func (f *Front) passNack(now time.Duration, from int, p *packet) {
	if counts := f.config.Counts; counts != nil {
		counts.Faces[from].NacksIn++
	}
	if !f.backing.Nacks {
		return
	}
	for _, sent := range f.requests.topic(p.interest.Name).sent {
		if sent.face == from && sent.nonce == p.interest.Nonce {
			p.interest.Nonce = sent.chosen
			break
		}
	}
	f.inner.send(now, from, &ndn.Frame{Payload: f.rewrite(&p.interest), Nack: true, Reason: p.Reason})
}

func (f *Front) passData(now time.Duration, from int, p *packet) {
	c := &f.config
	if c.Counts != nil {
		c.Counts.Faces[from].DataIn++
	}
	if p.Trail.Routers == 0 { // the neighbour itself answered
		p.Trail.FromCache = c.Neighbours[from].Caches
	}
	var first *request
	fetched := false
	for t := range f.requests.matching(p.data.Name) {
		d := &delivery{since: now, trail: p.Trail, fetched: len(t.sent) > 0, hitFor: noFace}
		if p.Trail.Split {
			d.hitFor = f.splitHit(now, t, from)
		}
		if r := t.deliver(now, d, p.data.Name); first == nil {
			first, fetched = r, d.fetched
		}
	}
	if first != nil {
		c.Meter.Data(now)
	} else {
		c.Meter.Unsolicited()
	}
	f.fetched.note(c.Catalog.Key(p.data.Name), p.data.Name, first != nil && meter.MarkOf(first.nonce).Has(meter.Hostile), fetched)
	f.inner.send(now, from, &ndn.Frame{Payload: p.Payload})
}

// splitHit is [Forwarder.splitHit].
func (f *Front) splitHit(now time.Duration, t *topic, from int) (face int) {
	for _, sent := range t.sent {
		if sent.face != from {
			continue
		}
		if sent.request.trail.Split {
			return sent.request.face
		}
		if sent.split {
			f.config.Meter.SplitHit(now, ndn.Name(t.name), meter.MarkOf(sent.nonce))
		}
		break
	}
	return noFace
}

// Sample ends the second that lasts until now. It knows nothing of the forwarder's tables.
func (f *Front) Sample(now time.Duration) *pb.RouterSample { return f.config.Meter.Sample(now, 0, 0) }

// CountPending is [Forwarder.CountPending], of the Interests that have had no answer.
func (f *Front) CountPending(now time.Duration) { f.requests.countPending(now) }

// Totals returns the counts so far.
func (f *Front) Totals() *pb.RouterTotals { return f.config.Meter.Totals() }

// Fetched lists the contents that the cache may hold, the most recently used first.
func (f *Front) Fetched() []Content { return f.fetched.list() }
