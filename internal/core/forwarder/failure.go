package forwarder

import (
	"slices"
	"time"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/packet"
	"ndnlab/policy"
)

// failure is a departure that ended without Data. What follows from it waits until the
// router has finished with the packet in hand, since it may change or remove the entry.
type failure struct {
	entry   *pitEntry
	ticket  policy.Ticket
	outcome policy.Outcome
	retry   bool
}

func (f *Forwarder) fail(now time.Duration, e *pitEntry, out *outRecord, outcome policy.Outcome) {
	retry := out.live() && f.end(now, e, out, outcome)
	f.failures = append(f.failures, failure{e, out.Ticket, outcome, retry})
}

// onNack ends the refused Interest, and those sent by its face before it, which upstream has forgotten with it.
func (f *Forwarder) onNack(now time.Duration, from int, m *packet.Message) {
	interest, reason := &m.Interest, m.Reason
	if f.Counts != nil {
		f.Counts.Faces[from].NacksIn++
	}
	e := f.pit.find(m.Key, interest)
	if e == nil {
		return
	}
	refused := len(e.upstream) - 1
	for refused >= 0 && (e.upstream[refused].nonce != interest.Nonce || !e.upstream[refused].leftBy(from)) {
		refused--
	}
	for i := range refused + 1 {
		// A duplicate never joined the entry upstream, so the earlier ones still wait there.
		if out := &e.upstream[i]; i == refused || out.state == pending && out.leftBy(from) && reason != ndn.Duplicate {
			out.nacked, out.reason = true, reason
			e.keep(interest)
			f.fail(now, e, out, policy.Nacked)
		}
	}
}

// onForgery ends the Interests that a forgery has answered. One from any other face ends nothing.
func (f *Forwarder) onForgery(now time.Duration, e *pitEntry, from int) {
	for i := range e.upstream {
		if out := &e.upstream[i]; out.leftBy(from) {
			f.fail(now, e, out, policy.Forged)
		}
	}
}

// settle follows up the failures so far, and those that this causes.
func (f *Forwarder) settle(now time.Duration) {
	for i := 0; i < len(f.failures); i++ { //nolint:intrange // the list grows meanwhile
		failed := f.failures[i]
		if out := failed.entry.ticket(failed.ticket); out != nil {
			f.followUp(now, failed, *out)
		}
	}
	f.failures = f.failures[:0]
}

func (f *Forwarder) followUp(now time.Duration, failed failure, out outRecord) {
	e := failed.entry
	f.endExpired(now, e)
	if f.underWay(e) {
		if failed.outcome == policy.Nacked && !f.Multicast {
			f.breakDeadlock(now, e)
		}
		return
	}
	if failed.retry && f.retry(now, e, out, failed.outcome) {
		e.alive = e.expiry
		return
	}
	e.alive = 0 // the next Interest must go on
	// Genuine Data may follow a forgery, and a multicast Interest may be answered by any face.
	if failed.outcome == policy.Forged || failed.outcome == policy.Nacked && f.Multicast {
		return
	}
	if reason, ok := e.mildestReason(); ok && (out.nacked || !f.Multicast) {
		interest := e.recall(0)
		for i := range e.downstream {
			if in := &e.downstream[i]; now < in.expiry {
				f.nack(now, in, &interest, reason)
			}
		}
	}
	f.close(now, e, noFace)
}

// underWay reports whether an answer may still come. Without a strategy, an Interest before
// the last either shares its fate or took a route that has been withdrawn.
func (f *Forwarder) underWay(e *pitEntry) bool {
	last := e.upstream[len(e.upstream)-1].To
	return slices.ContainsFunc(e.upstream, func(out outRecord) bool { return out.live() && (f.Strategy != nil || out.To == last) })
}

// retry gives the strategy the hops that are left. An Interest that brought a forgery may have passed
// routers that its next path shares, so it needs a new Nonce. That is no first attempt, and is not counted.
func (f *Forwarder) retry(now time.Duration, e *pitEntry, out outRecord, outcome policy.Outcome) bool {
	interest := e.recall(out.nonce)
	if outcome == policy.Forged {
		if now >= f.End+interest.Lifetime { // new Nonces could go round a loop for ever
			return false
		}
		interest.Nonce = meter.Renewed(out.nonce, f.Rand.Uint32())
	}
	sent, _ := f.spread(now, e, &interest, onward{int(out.Face), out.Origin, e.expiry, out.cameSplit, true, out.flags})
	return sent
}

// breakDeadlock refuses the only neighbour that this router still waits for, if that one waits for this router too.
func (f *Forwarder) breakDeadlock(now time.Duration, e *pitEntry) {
	only := noFace
	for i := range e.upstream {
		if out := &e.upstream[i]; out.live() {
			if only != noFace && only != int(out.To) {
				return
			}
			only = int(out.To)
		}
	}
	if reason, ok := e.mildestReason(); ok && f.Strategy != nil && len(e.downstream) > 1 {
		interest := e.recall(0)
		f.turnAway(now, e, &interest, only, reason)
	}
}

// mildestReason orders reasons as NFD does: by number, with none given as the worst.
func (e *pitEntry) mildestReason() (reason ndn.Reason, ok bool) {
	for i := range e.upstream {
		if out := &e.upstream[i]; out.nacked && (!ok || out.reason-1 < reason-1) {
			reason, ok = out.reason, true
		}
	}
	return reason, ok
}

// refuse answers an Interest that cannot go on. Others may still wait for Data
// that is under way, so the entry stays for them.
func (f *Forwarder) refuse(now time.Duration, e *pitEntry, interest *ndn.Interest, from int) {
	e.alive = 0
	if f.turnAway(now, e, interest, from, ndn.NoRoute); len(e.downstream) == 0 {
		f.close(now, e, noFace)
	}
}

// turnAway sends a Nack by a face, if that waits on the entry, and forgets it.
func (f *Forwarder) turnAway(now time.Duration, e *pitEntry, interest *ndn.Interest, face int, reason ndn.Reason) {
	if at := slices.IndexFunc(e.downstream, func(in inRecord) bool { return in.face == face }); at >= 0 {
		f.nack(now, &e.downstream[at], interest, reason)
		e.downstream = slices.Delete(e.downstream, at, at+1)
	}
}

func (f *Forwarder) nack(now time.Duration, in *inRecord, interest *ndn.Interest, reason ndn.Reason) {
	theirs := *interest
	theirs.Nonce = in.arrived
	f.out = packet.Message{Token: in.token, Nack: true, Reason: reason}
	f.SendEncoded(now, in.face, &f.out, f.Rewrite(&theirs), f.Put)
}
