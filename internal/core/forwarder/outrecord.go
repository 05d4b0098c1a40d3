package forwarder

import (
	"slices"
	"time"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/ndn"
	"ndnlab/policy"
)

// outRecord is one Interest of a PIT entry on its way out by one face. A repeat has a
// record of its own, so the strategy and the guard see each departure end exactly once.
type outRecord struct {
	policy.Departure
	sent, expiry time.Duration
	backoff      time.Duration // of multicast: repeats are held back for this long
	reason       ndn.Reason    // if nacked
	nonce        uint32
	state        outState
	nacked       bool // by upstream or by the guard
	flags        meter.Flags

	// It came as one of several copies of a request, and it leaves as one. The router
	// at which only the second holds is the one that split the request.
	cameSplit, split bool
}

type outState uint8

const (
	chosen  outState = iota // the guard has yet to see it
	waiting                 // for the guard
	pending                 // for an answer
	ended                   // after it was sent
	unsent                  // ended before that
)

func (out *outRecord) live() bool { return out.state < ended }

func (out *outRecord) leftBy(face int) bool {
	return int(out.To) == face && (out.state == pending || out.state == ended)
}

// sentTo reports whether any of the entry's Interests has left by a face.
func (e *pitEntry) sentTo(face int) bool {
	return slices.ContainsFunc(e.upstream, func(out outRecord) bool { return out.leftBy(face) })
}

// pendingOn returns the oldest Interest that waits for an answer by a face, or nil.
func (e *pitEntry) pendingOn(face int) *outRecord {
	for i := range e.upstream {
		if out := &e.upstream[i]; out.state == pending && int(out.To) == face {
			return out
		}
	}
	return nil
}

// lastTo returns the latest record for a face, or nil.
func (e *pitEntry) lastTo(face policy.Face) *outRecord {
	for i := len(e.upstream) - 1; i >= 0; i-- {
		if out := &e.upstream[i]; out.To == face {
			return out
		}
	}
	return nil
}

// ticket returns the record that has it, or nil.
func (e *pitEntry) ticket(t policy.Ticket) *outRecord {
	if at := slices.IndexFunc(e.upstream, func(out outRecord) bool { return out.Ticket == t }); at >= 0 {
		return &e.upstream[at]
	}
	return nil
}

// end tells the guard and the strategy that a live departure is over.
func (f *Forwarder) end(now time.Duration, e *pitEntry, out *outRecord, outcome policy.Outcome) (retry bool) {
	guarded := out.state != chosen // or else the guard has just refused it
	if out.state == waiting {
		delete(f.gate.waiting, out.Ticket)
		if outcome == policy.Expired {
			f.countRefusal(e, out)
		}
	}
	if out.state == pending {
		out.state = ended
	} else {
		out.state, outcome = unsent, policy.Unsent
	}
	ending := policy.Ending{Departure: out.Departure, Outcome: outcome, Sent: out.sent}
	ending.Now = now
	if f.guard != nil && guarded {
		f.guard.Ended(ending)
	}
	return f.Strategy != nil && f.Strategy.Ended(ending)
}

// endExpired ends the departures whose lifetime is over although later Interests keep their entry.
func (f *Forwarder) endExpired(now time.Duration, e *pitEntry) {
	for i := range e.upstream {
		if out := &e.upstream[i]; out.live() && now >= out.expiry {
			f.end(now, e, out, policy.Expired)
		}
	}
}

// noFace stands for the face of Data where there is none.
const noFace = -1

// close removes an entry that Data by a face has satisfied, or else that was refused or has expired.
func (f *Forwarder) close(now time.Duration, e *pitEntry, dataFrom int) {
	if f.Watched() {
		f.endAll(now, e, dataFrom)
	}
	f.pit.close(now, e, dataFrom != noFace)
}

// endAll ends those that wait first. Otherwise the guard would release them as the others end.
func (f *Forwarder) endAll(now time.Duration, e *pitEntry, dataFrom int) {
	for _, state := range [...]outState{waiting, pending} {
		for i := range e.upstream {
			switch out := &e.upstream[i]; {
			case out.state != state:
			case dataFrom == noFace:
				f.end(now, e, out, policy.Expired)
			case dataFrom == int(out.To):
				f.end(now, e, out, policy.Satisfied)
			default:
				f.end(now, e, out, policy.Overtaken)
			}
		}
	}
}
