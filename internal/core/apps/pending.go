package apps

import (
	"time"

	"ndnlab/internal/agenda"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

// attempt is a request's latest Interest.
type attempt struct {
	meter.Request
	key     policy.Key
	nonce   uint32
	expiry  time.Duration
	retries int

	next uint64 // the serial of the following attempt for the same key, or 0
	done bool
}

// pending holds a host's attempts. All have the same lifetime, so the order of
// sending is that of expiry, and a ring indexed by serial number is enough.
type pending struct {
	ring       []attempt // its length is a power of two
	first, end uint64    // serials, from 1; the attempt at first is never done
	byKey      keyed.Map[chain]
	taken      []attempt
}

type chain struct{ first, last uint64 }

func newPending() pending {
	return pending{ring: make([]attempt, 4), first: 1, end: 1}
}

func (p *pending) at(serial uint64) *attempt { return &p.ring[serial&uint64(len(p.ring)-1)] }

func (p *pending) add(a attempt) {
	if p.end-p.first == uint64(len(p.ring)) {
		// In two copies side by side, every serial finds itself under the wider mask.
		p.ring = append(p.ring[:len(p.ring):len(p.ring)], p.ring...)
	}
	a.next, a.done = 0, false
	*p.at(p.end) = a
	c := p.byKey.Get(a.key)
	if c.last != 0 {
		p.at(c.last).next = p.end
	} else {
		c.first = p.end
	}
	p.byKey.Set(a.key, chain{c.first, p.end})
	p.end++
}

func (p *pending) nextExpiry() time.Duration {
	if p.first == p.end {
		return agenda.Never
	}
	return p.oldest().expiry
}

func (p *pending) oldest() *attempt { return p.at(p.first) }

func (p *pending) dropOldest() {
	key := p.oldest().key
	p.remove(key, p.byKey.Get(key), p.first)
}

// take removes all attempts for a key and returns them, oldest first. The slice
// lasts until the next removal.
func (p *pending) take(key policy.Key) []attempt {
	c := p.byKey.Get(key)
	return p.remove(key, c, c.last)
}

// takeThrough is like take, but stops after the last attempt with the given Nonce.
func (p *pending) takeThrough(key policy.Key, nonce uint32) []attempt {
	c, last := p.byKey.Get(key), uint64(0)
	for serial := c.first; serial != 0; serial = p.at(serial).next {
		if p.at(serial).nonce == nonce {
			last = serial
		}
	}
	return p.remove(key, c, last)
}

// remove takes out a key's attempts up to the serial last; none if that is 0.
func (p *pending) remove(key policy.Key, c chain, last uint64) []attempt {
	p.taken = p.taken[:0]
	if last == 0 {
		return nil
	}
	for c.first != 0 && c.first <= last {
		a := p.at(c.first)
		p.taken = append(p.taken, *a)
		a.done, c.first = true, a.next
	}
	if c.first == 0 {
		p.byKey.Delete(key)
	} else {
		p.byKey.Set(key, c)
	}
	for p.first < p.end && p.oldest().done {
		p.first++
	}
	return p.taken
}
