package front

import (
	"bytes"
	"cmp"
	"slices"
	"time"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/packet"
)

// Output passes a datagram from the forwarder to a link. If that is the first sign of a packet
// having been handled, it returns how long after its arrival this came. now must never decrease.
func (f *Front) Output(now time.Duration, to int, datagram []byte) (delay time.Duration, ok bool) {
	f.requests.expire(now)
	var m packet.Message
	whole, err := f.inner[to].Read(now, datagram, f.config.Packets, &m)
	if err != nil {
		f.config.Meter.Malformed()
	}
	if !whole {
		return 0, false
	}
	defer m.Release()
	switch {
	case !mayCross(m.Packet):
	case m.IsData:
		delay, ok = f.sendData(now, to, &m)
	case m.Nack:
		f.sendNack(now, to, &m)
	default:
		delay, ok = f.sendInterest(now, to, new(m.Interest))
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
	interest.Stretch(1 / f.backing.TimeScale)
	r, sent := f.requests.topic(interest.Name).cause(interest.Nonce), departure{face: to, chosen: interest.Nonce}
	// The bits of a Nonce that is not one of ours must not pass for marks.
	switch {
	case r == nil || r.face == noFace: // a program on the router itself asks
		interest.Nonce = meter.Renewed(0, interest.Nonce)
		r = &request{face: noFace, nonce: interest.Nonce, expiry: now + interest.Lifetime, canBePrefix: interest.CanBePrefix, forwarded: true}
		f.requests.add(now, interest.Name, r)
	case r.nonce != interest.Nonce: // the strategy has made its own, as for ASF's probes
		interest.Nonce = meter.Renewed(r.nonce, interest.Nonce)
	}
	delay, ok, r.forwarded = now-r.since, !r.forwarded && !f.mayHaveAwaitedRoute(now, r), true
	sent.request, sent.nonce, sent.split = r, interest.Nonce, r.trail.Split || f.splits(interest, r.face)
	r.topic.depart(now, sent)
	out := f.out.Reset(nil)
	out.Trail, out.Origin = r.trail, uint64(r.origin)
	f.station.Extend(&out.Trail)
	out.Trail.Split = sent.split
	f.config.SendEncoded(now, to, out, f.config.Rewrite(interest), f.config.Put)
	return delay, ok
}

// mayHaveAwaitedRoute reports whether a next hop may have been added while the forwarder had a
// request. NFD's multicast then sends the Interests that it has kept, and their wait is no backlog.
func (f *Front) mayHaveAwaitedRoute(now time.Duration, r *request) bool {
	next, _ := slices.BinarySearch(f.backing.Reroutes, r.since-RerouteLimit)
	return f.backing.Splits && next < len(f.backing.Reroutes) && f.backing.Reroutes[next] <= now
}

// splits reports whether an Interest may leave by several faces. That must be said in its first
// copy, before any other is seen. A single copy that is taken for one of several still counts once.
func (f *Front) splits(interest *ndn.Interest, from int) bool {
	if !f.backing.Splits {
		return false
	}
	hops := 0
	if route := f.config.Routes.For(interest); route != nil {
		for _, hop := range route.Hops {
			if hop.Face != from {
				hops++
			}
		}
	}
	return hops > 1
}

func (f *Front) sendNack(now time.Duration, to int, m *packet.Message) {
	t, interest, out := f.requests.topic(m.Name), m.Interest, &packet.Message{Nack: true, Reason: m.Reason}
	if at := slices.IndexFunc(t.requests, func(r *request) bool { return r.face == to && r.nonce == interest.Nonce }); at >= 0 {
		r := t.requests[at]
		interest.Nonce, out.Token = r.arrived, r.token
		// A duplicate never joined the forwarder's PIT entry, so the earlier ones still wait there.
		f.requests.end(r, m.Reason != ndn.Duplicate)
	}
	interest.Stretch(1 / f.backing.TimeScale)
	f.config.SendEncoded(now, to, out, f.config.Rewrite(&interest), f.config.Put)
}

func (f *Front) sendData(now time.Duration, to int, m *packet.Message) (delay time.Duration, ok bool) {
	r, out := f.answered(to, m), f.out.Reset(m.Packet)
	switch {
	case r == nil: // nobody asked, as far as can be seen from here
	case f.caches && !r.forwarded && !r.fetched():
		f.countHit(now, r, m.Packet)
		f.requests.end(r, false)
		delay, out.Token, out.Trail.Split = now-r.since, r.token, r.trail.Split
		out.Echo = meter.Echo(r.nonce)
	default:
		first := slices.IndexFunc(r.topic.requests, func(other *request) bool { return other.face == to })
		out.Echo = meter.Echo(r.topic.requests[first].nonce)
		if d := r.delivery; d != nil {
			delay, out.Trail = now-d.since, d.trail
			out.Trail.Split, out.Echo = d.hitFor == to, cmp.Or(d.echo, out.Echo)
		}
		f.station.Extend(&out.Trail)
		if ended := f.requests.satisfy(r, m.Name); f.config.Counts != nil {
			f.config.Counts.Faces[to].Satisfied += ended
		}
		out.Token = r.token
	}
	f.config.Put(now, to, out)
	return delay, r != nil
}

// answered returns the request whose token Data has. NFD gives none to Data that
// satisfies several PIT entries, and ndnd may give that of an expired request. The face's latest
// request is then taken, of those that the Data was fetched for if there are any.
func (f *Front) answered(face int, m *packet.Message) (latest *request) {
	for t := range f.requests.matching(m.Name) {
		for _, r := range t.requests {
			switch {
			case r.face != face || !r.accepts(m.Name):
			case bytes.Equal(r.ownToken(), m.Token):
				return r
			case latest == nil || r.fetched() || !latest.fetched():
				latest = r
			}
		}
	}
	return latest
}

func (f *Front) countHit(now time.Duration, r *request, data *packet.Packet) {
	c, item, mark := &f.config, f.config.Catalog.Item(ndn.Name(r.topic.name)), meter.MarkOf(r.nonce)
	if r.looped {
		c.Meter.Interest(now, item, mark, true)
	} else {
		c.Meter.Hit(now, item, mark)
	}
	if r.trail.Split {
		c.Meter.CopyHit(now, item, mark)
	}
	if c.Counts != nil {
		c.Counts.Faces[r.face].Hits++
	}
	if data.Forged {
		c.Meter.ServedForgery(now)
	}
	f.fetched.note(data.Key, data.Name, false, false)
}
