package forwarder

import (
	"errors"
	"slices"
	"time"

	"ndnlab/internal/core/fib"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/policy"
)

// onward is what the copies of an Interest that goes on have in common.
type onward struct {
	from   int
	origin policy.Origin
	expiry time.Duration
	split  bool // it came as one of several copies
	retry  bool // the strategy has asked for it
	flags  meter.Flags
}

// forward sends an Interest on, if it has a route and may cross another link.
func (f *Forwarder) forward(now time.Duration, e *pitEntry, interest *ndn.Interest, on onward) {
	switch sent, suppressed := f.spread(now, e, interest, on); {
	case sent:
	case suppressed:
		f.Meter.Aggregated(meter.MarkOf(interest.Nonce))
	case !f.Multicast:
		f.refuse(now, e, interest, on.from)
	}
}

// spread makes a departure for each face that the strategy chooses. If there is none,
// it tells whether some next hop was left out as too recently used.
func (f *Forwarder) spread(now time.Duration, e *pitEntry, interest *ndn.Interest, on onward) (sent, suppressed bool) {
	f.endExpired(now, e)
	route := f.Routes.For(interest)
	if route == nil || (interest.HasHopLimit && interest.HopLimit == 1) || interest.Name.IsLocalhop() {
		return false, false
	}
	i := policy.Interest{Now: now, Key: e.key, Face: policy.Face(on.from), Origin: on.origin}
	if f.Watched() {
		i.Prefix = f.Catalog.Key(route.Prefix)
	}
	var faces []policy.Face
	if f.Strategy != nil {
		suppressed = f.listHops(now, e, route, on)
		faces = f.choose(i)
	} else if to := route.Hops[0].Face; to != on.from {
		faces = []policy.Face{policy.Face(to)}
	}
	if len(faces) == 0 {
		return false, suppressed
	}
	if !on.retry && (f.Strategy != nil || len(e.kept) > 0) {
		e.kept = interest.Rewrite(e.kept[:0])
	}
	if f.Forwarding.GetMultipath() {
		f.dead.add(now, e.key, interest.Nonce)
	}
	for _, to := range faces {
		f.tickets++
		out := e.addOut(now, to)
		out.Interest, out.Ticket, out.expiry, out.nonce = i, f.tickets, on.expiry, interest.Nonce
		out.cameSplit, out.split, out.flags = on.split, on.split || len(faces) > 1, on.flags
	}
	for at := len(e.upstream) - len(faces); at < len(e.upstream); at++ {
		f.depart(now, e, &e.upstream[at], interest)
	}
	return true, false
}

// addOut returns a new record, to be filled in place. It drops the face's records that have
// ended, so that an entry which lasts does not grow.
func (e *pitEntry) addOut(now time.Duration, to policy.Face) *outRecord {
	backoff := FirstBackoff
	if last := e.lastTo(to); last != nil {
		if now < last.expiry {
			backoff = min(2*last.backoff, LastBackoff)
		}
		e.upstream = slices.DeleteFunc(e.upstream, func(old outRecord) bool { return old.To == to && !old.live() })
	}
	e.upstream = append(e.upstream, outRecord{})
	out := &e.upstream[len(e.upstream)-1]
	out.To, out.sent, out.backoff = to, now, backoff
	return out
}

// listHops fills f.hops with the next hops that the strategy may choose from.
func (f *Forwarder) listHops(now time.Duration, e *pitEntry, route *fib.Route, on onward) (suppressed bool) {
	f.hops = f.hops[:0]
	for _, hop := range route.Hops {
		next := policy.NextHop{Face: policy.Face(hop.Face), Cost: hop.Cost}
		last := e.lastTo(next.Face)
		// An Interest without a lifetime has expired as it leaves, and would be retried for ever.
		if last != nil && (now < last.expiry || on.retry && last.sent == now) {
			next.Tried, next.Sent = true, last.sent
		}
		switch {
		case hop.Face == on.from, next.Tried && on.retry:
		case next.Tried && f.Multicast && now-last.sent < last.backoff:
			suppressed = true
		default:
			f.hops = append(f.hops, next)
			f.offered[hop.Face] = f.offers + 1
		}
	}
	f.offers++
	return suppressed
}

// choose asks the strategy, and holds it to the hops that were listed.
func (f *Forwarder) choose(i policy.Interest) []policy.Face {
	if len(f.hops) == 0 {
		return nil
	}
	faces := f.Strategy.Choose(i, f.hops)
	for _, to := range faces {
		if to < 0 || int(to) >= len(f.offered) || f.offered[to] != f.offers {
			f.err = errors.New("its strategy chose a face that was not offered, or chose one twice")
			return nil
		}
		f.offered[to] = 0
	}
	return faces
}

// transmit puts a departure on its face.
func (f *Forwarder) transmit(now time.Duration, e *pitEntry, out *outRecord, interest *ndn.Interest) {
	out.state, out.sent = pending, now
	m := f.out.Reset(f.inHand)
	m.Origin, m.Trail = uint64(out.Origin), e.trail
	f.Extend(&m.Trail)
	m.Trail.Split, m.Trail.Flagged = out.split, out.flags.Anywhere
	// Any other view than the packet's own has been changed, or was kept from an earlier packet.
	if f.inHand != nil && interest == &f.inHand.Interest && !interest.HasHopLimit {
		f.Put(now, int(out.To), m)
		return
	}
	changed := *interest
	changed.HopLimit--
	f.SendEncoded(now, int(out.To), m, f.Rewrite(&changed), f.Put)
}

// keep stores an Interest that may have to be sent or refused later, unless one is stored already.
func (e *pitEntry) keep(interest *ndn.Interest) {
	if len(e.kept) == 0 {
		e.kept = interest.Rewrite(e.kept)
	}
}

// recall returns the kept Interest, with a Nonce of the caller's.
func (e *pitEntry) recall(nonce uint32) ndn.Interest {
	var interest ndn.Interest
	_ = interest.Parse(e.kept)                       // it was written from one that had been parsed
	interest.Nonce, interest.HasNonce = nonce, false // its bytes lack this one
	return interest
}
