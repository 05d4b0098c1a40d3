package forwarder

import (
	"slices"
	"time"

	"ndnlab/internal/core/ndn"
	"ndnlab/policy"
)

func (f *Forwarder) onData(now time.Duration, from int, data *ndn.Data, frame *ndn.Frame) {
	if f.Counts != nil {
		f.Counts.Faces[from].DataIn++
	}
	if f.mapperAnswered(now, from, data) {
		return
	}
	key := f.Catalog.Key(data.Name)
	entries := f.satisfiedBy(key, data, from)
	if len(entries) == 0 {
		f.Meter.Unsolicited()
		return
	}
	f.Meter.Data(now)
	if frame.Trail.Routers == 0 { // the neighbour itself answered
		frame.Trail.FromCache = f.Neighbours[from].Caches
	}
	if f.store.capacity > 0 && !f.vetAndCache(now, from, key, data, frame, entries) {
		// The entries stay, for genuine Data may follow. But if the forgery is what
		// upstream answered, nothing is under way, and the next Interest must go on.
		for _, e := range entries {
			if slices.Contains(e.upstream, from) {
				e.alive = 0
			}
		}
		return
	}
	trail := f.extend(frame.Trail)
	for _, e := range entries {
		for i := range e.downstream {
			if in := &e.downstream[i]; now < in.expiry && in.face != from {
				f.send(now, in.face, &ndn.Frame{Payload: data.Wire, Token: in.token, Trail: trail})
			}
		}
		f.pit.close(now, e, true)
	}
}

// satisfiedBy returns the entries that wait for Data. The slice lasts until the next call.
func (f *Forwarder) satisfiedBy(key policy.Key, data *ndn.Data, from int) []*pitEntry {
	f.matched = f.pit.appendMatches(f.matched[:0], key, data.Name, data)
	if f.pit.prefixes > 0 {
		for prefix := range data.Name.Prefixes {
			if len(prefix) < len(data.Name) {
				f.matched = f.pit.appendMatches(f.matched, f.Catalog.Key(prefix), prefix, data)
			}
		}
	}
	if f.Forwarding.GetFaceCheck() {
		f.matched = slices.DeleteFunc(f.matched, func(e *pitEntry) bool { return !slices.Contains(e.upstream, from) })
	}
	return f.matched
}

// vetAndCache runs arriving Data past the policies. It reports false for a forgery that was caught.
func (f *Forwarder) vetAndCache(now time.Duration, from int, key policy.Key, data *ndn.Data, frame *ndn.Frame, entries []*pitEntry) bool {
	arrival := f.arrival(now, key, from, frame.Trail, entries)
	p := provenance{forged: f.Signer.Forged(data)}
	switch treatment := f.Policies.Verification.OnArrival(arrival); {
	case treatment == policy.Bypass:
		f.store.refresh(now, key, data)
		return true
	case treatment == policy.Check && f.Signer.CanVerify(data.Name):
		p.verified = f.Signer.Verify(data)
		f.Meter.Verified(now, p.verified)
		if !p.verified {
			return false
		}
	}
	wanted := slices.IndexFunc(entries, func(e *pitEntry) bool { return e.waiting > 0 })
	if wanted < 0 { // a controller hid all its Interests
		f.store.refresh(now, key, data)
		return true
	}
	p.fetcher = entries[wanted].fetcher
	if frame.NoCache {
		return true
	}
	// A stale entry has been admitted already, and holds its slot whether or not it is renewed.
	c := f.store.byKey.Get(key)
	if c == nil && f.Policies.Admission.Admit(arrival) {
		c = f.store.makeRoom(now, key)
	}
	if c != nil {
		f.store.fill(now, c, data, p)
	}
	return true
}
