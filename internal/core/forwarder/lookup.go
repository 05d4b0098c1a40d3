package forwarder

import (
	"time"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/packet"
	"ndnlab/policy"
)

// answerFromCache lets the policies and the meter see an Interest, and answers it if it can.
func (f *Forwarder) answerFromCache(now time.Duration, m *packet.Message, in *inRecord, origin policy.Origin, r *ruling) bool {
	key, interest, split, mark := m.Key, &m.Interest, m.Trail.Split, meter.MarkOf(in.nonce)
	if f.store.capacity == 0 {
		f.Meter.Interest(now, m.Item, mark, false)
		f.judge(in.nonce, key, r)
		return false
	}
	request := policy.Request{Now: now, Key: key, Face: policy.Face(in.face), Origin: origin}
	if c := f.store.find(now, key, interest); c != nil {
		hit := policy.Request{Now: now, Key: c.key, Face: request.Face, Hit: true, Origin: origin}
		if f.fitToServe(c, hit) {
			request = hit
			f.serve(now, c, in, split)
		}
	} else if interest.MustBeFresh {
		request.Stale = f.store.holds(key)
	}
	f.Meter.Interest(now, m.Item, mark, request.Hit)
	if split && request.Hit {
		f.Meter.CopyHit(now, m.Item, mark)
	}
	if r.hidden {
		f.judge(in.nonce, request.Key, r)
		return request.Hit
	}
	f.Policies.Admission.Requested(request)
	f.judge(in.nonce, request.Key, r)
	f.Policies.Replacement.Requested(request)
	if f.purger != nil {
		for _, key := range f.purger.Purge() {
			f.store.drop(key)
		}
	}
	return request.Hit
}

func (f *Forwarder) serve(now time.Duration, c *cached, in *inRecord, split bool) {
	if c.hits++; c.hits == 1 {
		f.Meter.FirstHit(c.since)
	}
	if f.Counts != nil {
		f.Counts.Faces[in.face].Hits++
	}
	if f.answer(now, in, c.packet, ndn.Trail{Split: split}) || c.packet.Forged {
		f.Meter.ServedForgery(now)
	}
}

// judge tells the meter whether the controller or the detector takes an Interest
// for an attack. A guard has its say later.
func (f *Forwarder) judge(nonce uint32, key policy.Key, r *ruling) {
	if !f.judges {
		return
	}
	f.Meter.Judged(meter.MarkOf(nonce))
	if f.detector != nil && f.detector.Flagged(key) || r.flagged || r.dropped {
		f.Meter.Flag(key, nonce, &r.flags)
	}
}

// fitToServe checks an entry if the verification policy wants that, and evicts a forgery.
func (f *Forwarder) fitToServe(c *cached, hit policy.Request) bool {
	if c.verified || !f.Signer.CanVerify(c.packet.Name) || !f.Policies.Verification.CheckOnHit(hit) {
		return true
	}
	c.verified = c.packet.Verify()
	f.Meter.Verified(hit.Now, c.verified)
	if !c.verified {
		if c.ifForged != nil {
			c.ifForged.Now = hit.Now
			f.Strategy.Ended(*c.ifForged)
		}
		f.store.drop(c.key)
		return false
	}
	return true
}
