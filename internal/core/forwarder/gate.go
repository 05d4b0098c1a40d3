package forwarder

import (
	"errors"
	"fmt"
	"time"

	"ndnlab/internal/agenda"
	"ndnlab/internal/core/ndn"
	"ndnlab/policy"
)

// gate is the router as its guard sees it.
type gate struct {
	router  *Forwarder
	now     time.Duration
	waiting map[policy.Ticket]*pitEntry
	timers  agenda.Queue[func(time.Duration)]
	hear    func(time.Duration, policy.Signal)
}

// SetGuard gives a new router the guard that build returns. [Config.Counts] must be set.
func (f *Forwarder) SetGuard(now time.Duration, build func(policy.Gate) (policy.Guard, error)) (err error) {
	f.gate = gate{router: f, now: now, waiting: map[policy.Ticket]*pitEntry{}}
	f.startJudging()
	f.guard, err = build(&f.gate)
	return err
}

// depart sends an Interest if the guard lets it.
func (f *Forwarder) depart(now time.Duration, e *pitEntry, out *outRecord, interest *ndn.Interest) {
	if f.guard == nil {
		f.transmit(now, e, out, interest)
	} else if verdict := f.guard.Check(out.Departure); verdict == policy.Wait {
		e.keep(interest)
		out.state, f.gate.waiting[out.Ticket] = waiting, e
	} else {
		f.obey(now, e, out, interest, verdict)
	}
}

func (f *Forwarder) obey(now time.Duration, e *pitEntry, out *outRecord, interest *ndn.Interest, verdict policy.Verdict) {
	switch verdict {
	case policy.Pass:
		f.transmit(now, e, out, interest)
		return
	case policy.Nack:
		e.keep(interest)
		out.nacked, out.reason = true, ndn.Congestion
	case policy.Drop:
	default:
		f.err = fmt.Errorf("its guard gave the verdict %d, which is unknown or is Wait in a Release", verdict)
	}
	f.countRefusal(e, out)
	f.fail(now, e, out, policy.Unsent)
}

// countRefusal also tells the Interest's other departures, so that it is flagged once.
func (f *Forwarder) countRefusal(e *pitEntry, out *outRecord) {
	f.Meter.Guarded()
	f.Meter.Flag(e.key, out.nonce, &out.flags)
	for i := range e.upstream {
		if other := &e.upstream[i]; other.nonce == out.nonce {
			other.flags = out.flags
		}
	}
}

func (g *gate) Release(ticket policy.Ticket, verdict policy.Verdict) {
	e := g.waiting[ticket]
	if e == nil {
		g.router.err = errors.New("its guard released an Interest that was not waiting")
		return
	}
	delete(g.waiting, ticket)
	out := e.ticket(ticket)
	out.state = chosen
	interest := e.recall(out.nonce)
	g.router.obey(g.now, e, out, &interest, verdict)
}

// At lets time pass, however little, so that a guard cannot stop the clock.
func (g *gate) At(when time.Duration, do func(time.Duration)) { g.timers.Push(max(when, g.now+1), do) }

// deadline leaves out the guard's own work after the run, or one that repeats would never let it end.
func (g *gate) deadline() time.Duration {
	if next := g.timers.Next(); next == agenda.Never || next < g.router.End || len(g.waiting) > 0 {
		return next
	}
	return agenda.Never
}

func (g *gate) Signal(s policy.Signal) {
	f := g.router
	switch {
	case !g.has(s.Face) || !f.Neighbours[s.Face].Router || g.now >= f.End:
	case f.guard == nil: // in its constructor, which may run before the links are ready
		g.At(g.now, func(time.Duration) { g.Signal(s) })
	default:
		f.Meter.Signalled()
		f.rewritten = ndn.AppendSignal(f.rewritten[:0], uint64(s.Key), s.Value, f.Rand.Uint32())
		f.SendEncoded(g.now, int(s.Face), f.out.Reset(nil), f.rewritten, f.Send) // it is not counted as an Interest
	}
}

func (g *gate) Listen(hear func(time.Duration, policy.Signal)) { g.hear = hear }

// heard takes an Interest that is a signal. Only a router is believed: a host could otherwise set its router's limits.
func (f *Forwarder) heard(now time.Duration, from int, name ndn.Name) bool {
	key, value, ok := ndn.ParseSignal(name)
	if !ok || !f.Neighbours[from].Router {
		return false
	}
	if f.gate.hear != nil {
		f.gate.hear(now, policy.Signal{Face: policy.Face(from), Key: policy.Key(key), Value: value})
	}
	return true
}

func (g *gate) Link(face policy.Face) policy.Link {
	if !g.has(face) {
		return policy.Link{}
	}
	f := g.router
	out, in := f.Shapes(int(face))
	counts := &f.Counts.Faces[face]
	return policy.Link{
		Rate: float64(out.RateBps), RateIn: float64(in.RateBps), Delay: time.Duration(out.DelayNs+in.DelayNs) / 2,
		Router: f.Neighbours[face].Router, InterestsIn: counts.InterestsIn, DataOut: counts.DataOut,
	}
}

func (g *gate) PIT() (entries, limit int) {
	return g.router.pit.size, int(g.router.Forwarding.GetPitLimit())
}

func (g *gate) has(face policy.Face) bool {
	ok := face >= 0 && int(face) < len(g.router.Neighbours)
	if !ok {
		g.router.err = fmt.Errorf("its guard named face %d, which it does not have", face)
	}
	return ok
}
