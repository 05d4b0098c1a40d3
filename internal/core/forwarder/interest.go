package forwarder

import (
	"time"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/packet"
	"ndnlab/policy"
)

// The suppression intervals of NFD's strategies.
const (
	FirstBackoff = 10 * time.Millisecond
	LastBackoff  = 250 * time.Millisecond
)

func (f *Forwarder) onInterest(now time.Duration, from int, m *packet.Message) {
	interest, key := &m.Interest, m.Key
	f.inHand = m.Packet
	var in inRecord
	in.face, in.arrived, in.expiry, in.token = from, interest.Nonce, now+interest.Lifetime, m.Token
	if !interest.HasNonce || f.Neighbours[from].Foreign { // ndnlab's own hosts are spared the copy
		mended := *interest
		interest = &mended
		f.MendNonce(now, from, interest)
	}
	in.nonce, in.echo = interest.Nonce, meter.Echo(interest.Nonce)

	if f.Counts != nil {
		f.Counts.Interest(from, key)
		f.Meter.Label(from, in.nonce)
	}
	if interest.HasHopLimit && interest.HopLimit == 0 || interest.Name.IsLocalhost() {
		return
	}
	entry := f.pit.find(key, interest)
	looped := f.loops(now, entry, key, &in)
	if looped && (entry != nil || !f.servesLateCopy(now, key, interest)) {
		f.refuseLoop(now, &in, interest)
		return
	}
	mark, ruling := meter.MarkOf(in.nonce), f.Steering.rule(from)
	ruling.flags.Anywhere = m.Trail.Flagged
	if !f.Neighbours[from].Router {
		f.Meter.Entered(mark)
	}
	if ruling.dropped {
		f.Meter.Interest(now, m.Item, mark, false)
		f.Meter.Dropped()
		f.judge(in.nonce, key, &ruling)
		return
	}
	origin := f.Neighbours[from].OriginOf(m)
	if f.answerFromCache(now, m, &in, origin, &ruling) {
		return
	}
	if looped { // the cached packet has proved to be a forgery
		f.refuseLoop(now, &in, interest)
		return
	}
	if entry == nil {
		if limit := int(f.Forwarding.GetPitLimit()); limit > 0 && f.pit.size >= limit {
			f.Meter.PitFull()
			return
		}
		entry = f.pit.add(key, interest)
		entry.trail = m.Trail
	}
	if !ruling.hidden {
		if entry.waiting++; entry.waiting == 1 {
			entry.fetcher = fetcher{int32(from), mark.Has(meter.Hostile)}
		}
	}
	entry.trail.Retransmitted = m.Trail.Retransmitted || f.Neighbours[from].Foreign && entry.waitsOn(now, from)
	f.pit.join(entry, in)
	// Multicast decides for each next hop, once the mapper has said which they are.
	if (!f.Multicast || len(entry.held) > 0) && f.aggregates(now, entry) {
		f.Meter.Aggregated(mark)
		return
	}
	entry.sent, entry.alive = now, in.expiry
	on := onward{from: from, origin: origin, expiry: in.expiry, split: m.Trail.Split, flags: ruling.flags}
	if !f.resolves || !f.askMapper(now, entry, interest, m.Item, on) {
		f.forward(now, entry, interest, on)
	}
}

// MendNonce gives an Interest a Nonce if it has none, and true marks if someone else's program sent it.
func (c *Config) MendNonce(now time.Duration, from int, interest *ndn.Interest) {
	if !interest.HasNonce {
		interest.Nonce = c.Rand.Uint32()
	}
	if c.Neighbours[from].Foreign {
		// Its Nonce is all random, so the marks that it seems to carry mean nothing.
		interest.Nonce = c.Meter.Foreign(now, c.Neighbours[from].group, interest.Nonce)
	}
}

// aggregates reports whether an Interest that joined an entry stops here. One that
// a host has sent again, to recover from a loss, is treated as in NFD.
func (f *Forwarder) aggregates(now time.Duration, e *pitEntry) bool {
	switch {
	case now >= e.alive:
		e.backoff = FirstBackoff
		return false
	case !f.Forwarding.GetNfdAggregation() && !e.trail.Retransmitted, now-e.sent < e.backoff:
		return true
	}
	e.backoff = min(2*e.backoff, LastBackoff)
	return false
}

// loops reports whether an Interest has been here before, by another face. e may be nil.
func (f *Forwarder) loops(now time.Duration, e *pitEntry, key policy.Key, in *inRecord) bool {
	if e != nil {
		for i := range e.downstream {
			if earlier := &e.downstream[i]; earlier.nonce == in.nonce {
				return earlier.face != in.face
			}
		}
		if last := len(e.upstream) - 1; last >= 0 && e.upstream[last].nonce == in.nonce {
			return true
		}
	}
	return f.Forwarding.GetMultipath() && f.dead.has(now, key, in.nonce)
}

// servesLateCopy reports whether the cache may answer an Interest that has been here before. NFD forgets
// a satisfied Interest unless its Data may go stale meanwhile, and so does answer. It also sends the copy
// on again if it has not kept the Data. That can go on without end, so here such a copy is refused.
func (f *Forwarder) servesLateCopy(now time.Duration, key policy.Key, interest *ndn.Interest) bool {
	c := f.store.find(now, key, interest)
	return c != nil && (!interest.MustBeFresh || c.packet.Freshness >= deadNonceLifetime)
}

// refuseLoop is silent under multicast, as in NFD: most copies of a request end this way.
func (f *Forwarder) refuseLoop(now time.Duration, in *inRecord, interest *ndn.Interest) {
	if !f.Multicast {
		f.nack(now, in, interest, ndn.Duplicate)
	}
}
