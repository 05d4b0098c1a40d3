package forwarder

import (
	"bytes"
	"slices"
	"time"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
)

// Output passes a datagram from the forwarder to a link. If that is the first sign of a packet
// having been handled, it returns how long after its arrival this came. now must never decrease.
func (f *Front) Output(now time.Duration, to int, datagram []byte) (delay time.Duration, ok bool) {
	var p packet
	switch {
	case !f.parse(now, &f.inner, to, datagram, &p):
	case p.Nack:
		f.sendNack(now, to, &p)
	case p.interest.Name != nil:
		delay, ok = f.sendInterest(now, to, &p.interest)
	default:
		delay, ok = f.sendData(now, to, &p)
	}
	if ok {
		f.config.Meter.Delayed(delay)
	}
	return delay, ok
}

func (f *Front) sendInterest(now time.Duration, to int, interest *ndn.Interest) (delay time.Duration, ok bool) {
	if interest.HasHopLimit && interest.HopLimit == 0 { // ndnd lets it out, since it takes the face for a local one
		return 0, false
	}
	t, sent := f.requests.topic(interest.Name), departure{face: to, chosen: interest.Nonce}
	r := t.cause(interest.Nonce)
	if r == nil || r.nonce != interest.Nonce {
		// The strategy has made its own Nonce, as for ASF's probes. Its bits must not pass for marks.
		var model uint32
		if r != nil {
			model = r.nonce
		}
		interest.Nonce = meter.Renewed(model, interest.Nonce)
	}
	interest.Stretch(1 / f.backing.TimeScale)
	frame := ndn.Frame{Payload: f.rewrite(interest)}
	if r != nil {
		delay, ok, r.forwarded = now-r.since, !r.forwarded, true
		sent.request, sent.nonce, sent.split = r, interest.Nonce, r.trail.Split || f.splits(interest, r.face)
		t.depart(now, sent)
		frame.Trail, frame.Origin = r.trail, uint64(r.origin)
	}
	f.extend(&frame.Trail)
	frame.Trail.Split = sent.split
	f.links.send(now, to, &frame)
	return delay, ok
}

// splits reports whether an Interest may leave by several faces. That must be said in its first
// copy, before any other is seen. A single copy that is taken for one of several still counts once.
func (f *Front) splits(interest *ndn.Interest, from int) bool {
	if !f.backing.Splits {
		return false
	}
	hops := 0
	if route := routeOf(f.config.Routes, interest); route != nil {
		for _, hop := range route.Hops {
			if hop.Face != from {
				hops++
			}
		}
	}
	return hops > 1
}

func (f *Front) sendNack(now time.Duration, to int, p *packet) {
	t, frame := f.requests.topic(p.interest.Name), ndn.Frame{Nack: true, Reason: p.Reason}
	if at := slices.IndexFunc(t.requests, func(r *request) bool { return r.face == to && r.nonce == p.interest.Nonce }); at >= 0 {
		r := t.requests[at]
		p.interest.Nonce, frame.Token = r.arrived, r.token
		// A duplicate never joined the forwarder's PIT entry, so the earlier ones still wait there.
		f.requests.end(r, p.Reason != ndn.Duplicate)
	}
	p.interest.Stretch(1 / f.backing.TimeScale)
	frame.Payload = f.rewrite(&p.interest)
	f.links.send(now, to, &frame)
}

func (f *Front) sendData(now time.Duration, to int, p *packet) (delay time.Duration, ok bool) {
	r, frame := f.answered(to, p), ndn.Frame{Payload: p.Payload}
	switch {
	case r == nil: // nobody asked, as far as can be seen from here
	case f.caches && !r.forwarded && !r.fetched():
		f.countHit(now, r, &p.data)
		f.requests.end(r, false)
		delay, frame.Token, frame.Trail.Split = now-r.since, r.token, r.trail.Split
	default:
		if d := r.delivery; d != nil {
			delay, frame.Trail = now-d.since, d.trail
			frame.Trail.Split = d.hitFor == to
		}
		f.extend(&frame.Trail)
		if ended := f.requests.end(r, true); f.config.Counts != nil {
			f.config.Counts.Faces[to].Satisfied += ended
		}
		frame.Token = r.token
	}
	f.links.send(now, to, &frame)
	return delay, r != nil
}

// answered returns the request whose token Data has. NFD gives none to Data that
// satisfies several PIT entries, and the face's latest request is then taken.
func (f *Front) answered(face int, p *packet) (latest *request) {
	for t := range f.requests.matching(p.data.Name) {
		for _, r := range t.requests {
			if r.face == face && r.accepts(p.data.Name) {
				if latest = r; bytes.Equal(r.ownToken(), p.Token) {
					return r
				}
			}
		}
	}
	return latest
}

func (f *Front) countHit(now time.Duration, r *request, data *ndn.Data) {
	c, name, mark := &f.config, ndn.Name(r.topic.name), meter.MarkOf(r.nonce)
	if r.looped {
		c.Meter.Interest(now, name, mark, true)
	} else {
		c.Meter.Hit(now, name, mark)
	}
	if r.trail.Split {
		c.Meter.CopyHit(now, name, mark)
	}
	if c.Counts != nil {
		c.Counts.Faces[r.face].Hits++
	}
	if c.Signer.Forged(data) {
		c.Meter.ServedForgery(now)
	}
	f.fetched.note(c.Catalog.Key(data.Name), data.Name, false, false)
}
