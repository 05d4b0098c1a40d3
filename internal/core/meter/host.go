package meter

import (
	"time"

	"google.golang.org/protobuf/proto"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
)

// Host measures one consumer or attacker.
type Host struct {
	tally  *Tally
	attack pb.AttackKind
	rtt    histogram.Histogram
	totals pb.HostTotals

	harmless, fromCache, byLater uint64
}

// Request is one request, from its first Interest to its outcome.
type Request struct {
	Sent time.Duration
	Mark Mark
	bin  *rankCount     // set if it is a consumer's, after the warm-up
	row  *pb.RequestRow // set if requests are logged
}

// Host starts measuring a node. attack is nil for a consumer.
func (t *Tally) Host(node int, attack *pb.Attack) *Host {
	return &Host{tally: t, attack: attack.GetKind(), totals: pb.HostTotals{Node: uint32(node)}}
}

// Begin opens a request. who is Counted for a consumer's, which has a rank,
// Hostile for an attack's, and 0 for an attacker that is behaving itself.
func (h *Host) Begin(now time.Duration, who Mark, item catalog.Item, rank uint64) Request {
	r := Request{Sent: now, Mark: who}
	h.tally.open++
	if h.tally.log.requests {
		r.row = h.tally.log.request(h.totals.Node, &r, item, rank)
	}
	if who == Counted {
		h.tally.requests++
	}
	switch {
	case now < h.tally.warmup:
	case who == 0:
		h.harmless++
	default:
		r.Mark |= Measured
		h.totals.Requests++
		if who == Counted {
			r.bin = h.tally.bin(rank)
			r.bin.requests++
		}
	}
	return r
}

// Nonce makes the Nonce of a request's first Interest out of random bits.
func (h *Host) Nonce(r *Request, random uint32) uint32 {
	if r.Mark.Has(Counted) {
		random = h.tally.epochs.stamp(random, h.tally.catalog.Epoch(r.Sent))
	}
	return h.tally.kinds.nonce(r.Mark, h.attack, random)
}

// Answer is how genuine Data came to a request.
type Answer struct {
	Hops      int // links that it crossed
	FromCache bool
	ByLater   bool // it answers a later request of the host's, so this one's Interest or Data was lost
}

// Satisfied closes a request that got its Data.
func (h *Host) Satisfied(now time.Duration, r *Request, answer Answer) {
	rtt := now - r.Sent
	if r.Mark.Has(Counted) {
		h.tally.satisfied++
		h.tally.rttSum += rtt
	}
	if r.bin != nil {
		r.bin.satisfied++
		r.bin.rttSum += rtt
	}
	if r.Mark.Has(Measured) {
		h.totals.RttSumNs += int64(rtt)
		h.totals.HopsSum += uint64(answer.Hops)
		h.rtt.Add(rtt)
		if answer.FromCache {
			h.fromCache++
		}
		if answer.ByLater {
			h.byLater++
			h.totals.ByLaterRttSumNs += int64(rtt)
		}
	}
	if r.row != nil {
		r.row.RttNs, r.row.Hops = int64(rtt), uint32(answer.Hops)
	}
	h.end(r, pb.Outcome_OUTCOME_SATISFIED, &h.totals.Satisfied)
}

// TimedOut closes a request that got no answer.
func (h *Host) TimedOut(r *Request) {
	if r.Mark.Has(Counted) {
		h.tally.timeouts++
	}
	h.end(r, pb.Outcome_OUTCOME_TIMEOUT, &h.totals.Timeouts)
}

// Nacked closes a request that the network refused.
func (h *Host) Nacked(r *Request) { h.end(r, pb.Outcome_OUTCOME_NACKED, &h.totals.Nacked) }

// Abandoned closes a request whose every attempt brought a forgery.
func (h *Host) Abandoned(r *Request) { h.end(r, pb.Outcome_OUTCOME_ABANDONED, &h.totals.Abandoned) }

func (h *Host) end(r *Request, outcome pb.Outcome, count *uint64) {
	h.tally.open--
	if r.Mark.Has(Measured) {
		*count++
	}
	if log := &h.tally.log; r.row != nil {
		r.row.Outcome, log.batch.Requests = outcome, append(log.batch.Requests, r.row)
		log.flush(batchRows)
	}
}

// Retransmitted counts an Interest that was sent again for want of an answer.
func (h *Host) Retransmitted(r *Request) {
	if r.Mark.Has(Measured) {
		h.totals.Retransmissions++
	}
}

// Forgery counts forged Data that arrived for a request.
func (h *Host) Forgery(r *Request) {
	if r.Mark.Has(Measured) {
		h.totals.ForgedReceived++
	}
}

// Totals returns a copy of the counts so far.
func (h *Host) Totals() *pb.HostTotals {
	t := proto.CloneOf(&h.totals)
	t.Rtt = h.rtt.Encode()
	t.HarmlessRequests, t.FromCache, t.SatisfiedByLater = new(h.harmless), new(h.fromCache), new(h.byLater)
	return t
}
