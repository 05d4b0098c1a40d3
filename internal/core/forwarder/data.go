package forwarder

import (
	"slices"
	"time"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/packet"
	"ndnlab/policy"
)

func (f *Forwarder) onData(now time.Duration, from int, m *packet.Message) {
	if f.Counts != nil {
		f.Counts.Faces[from].DataIn++
	}
	if f.resolves && f.mapperAnswered(now, from, m.Packet) {
		return
	}
	entries := f.satisfiedBy(m.Packet, from)
	if len(entries) == 0 {
		f.Meter.Unsolicited()
		return
	}
	f.Meter.Data(now)
	if m.Trail.Routers == 0 { // the neighbour itself answered
		m.Trail.FromCache = f.Neighbours[from].Caches
	}
	if f.store.capacity > 0 && !f.vetAndCache(now, from, m, entries) {
		for _, e := range entries {
			f.onForgery(now, e, from)
		}
		return
	}
	trail := m.Trail
	f.Extend(&trail)
	for _, e := range entries {
		hitFor := noFace
		if m.Trail.Split {
			hitFor = f.splitHit(now, e, from)
		}
		for i := range e.downstream {
			if in := &e.downstream[i]; now < in.expiry && in.face != from {
				trail.Split = in.face == hitFor
				if m.Echo != 0 && in.repeats > 0 { // the face's first Interest may have been lost further on
					in.echo = m.Echo
				}
				f.answer(now, in, m.Packet, trail)
			}
		}
		f.close(now, e, from)
	}
}

// splitHit takes a cache's answer to one copy of a request. The router that split the
// request counts the hit, and any other returns the face to pass the news on by.
func (f *Forwarder) splitHit(now time.Duration, e *pitEntry, from int) (face int) {
	switch out := e.pendingOn(from); {
	case out == nil:
	case out.cameSplit:
		return int(out.Face)
	case out.split:
		f.Meter.SplitHit(now, f.Catalog.Item(e.name), meter.MarkOf(out.nonce))
	}
	return noFace
}

// answer sends Data downstream. It reports whether a compromised router has forged it.
func (f *Forwarder) answer(now time.Duration, in *inRecord, data *packet.Packet, trail ndn.Trail) (forged bool) {
	m := f.out.Reset(data)
	m.Token, m.Echo, m.Trail = in.token, in.echo, trail
	if f.Forgery == nil || f.Forgery.Float64() >= f.Node.Forge || !f.Signer.CanVerify(data.Name) {
		f.Put(now, in.face, m)
		return false
	}
	if forgery := f.Packets.Data(data, data.Data().Content, true); forgery != nil {
		m.Packet = forgery
		f.Put(now, in.face, m)
		forgery.Release()
	}
	return true
}

// satisfiedBy returns the entries that wait for Data. The slice lasts until the next call.
func (f *Forwarder) satisfiedBy(data *packet.Packet, from int) []*pitEntry {
	f.matched = f.pit.appendMatches(f.matched[:0], data.Key, data.Name, data)
	if f.pit.prefixes > 0 {
		for prefix := range data.Name.Prefixes {
			if len(prefix) < len(data.Name) {
				f.matched = f.pit.appendMatches(f.matched, f.Catalog.Key(prefix), prefix, data)
			}
		}
	}
	if f.Forwarding.GetFaceCheck() {
		f.matched = slices.DeleteFunc(f.matched, func(e *pitEntry) bool { return !e.sentTo(from) })
	}
	return f.matched
}

// vetAndCache runs arriving Data past the policies. It reports false for a forgery that was caught.
func (f *Forwarder) vetAndCache(now time.Duration, from int, m *packet.Message, entries []*pitEntry) bool {
	key, data := m.Key, m.Packet
	arrival := f.arrival(now, key, from, m.Trail, entries)
	var p provenance
	switch treatment := f.Policies.Verification.OnArrival(arrival); {
	case treatment == policy.Bypass:
		f.store.refresh(now, data)
		return true
	case treatment == policy.Check && f.Signer.CanVerify(data.Name):
		p.verified = data.Verify()
		f.Meter.Verified(now, p.verified)
		if !p.verified {
			return false
		}
	}
	wanted := slices.IndexFunc(entries, func(e *pitEntry) bool { return e.waiting > 0 })
	if wanted < 0 { // a controller hid all its Interests
		f.store.refresh(now, data)
		return true
	}
	p.fetcher = entries[wanted].fetcher
	if m.NoCache {
		return true
	}
	// A stale entry has been admitted already, and holds its slot whether or not it is renewed.
	c := f.store.byKey.Get(key)
	if c == nil && f.Policies.Admission.Admit(arrival) {
		c = f.store.makeRoom(now, key)
	}
	if c != nil {
		if f.Strategy != nil && !p.verified && f.Signer.CanVerify(data.Name) {
			if out := entries[wanted].pendingOn(from); out != nil {
				p.ifForged = &policy.Ending{Departure: out.Departure, Outcome: policy.Forged, Sent: out.sent}
			}
		}
		f.store.fill(now, c, data, p)
	}
	return true
}
