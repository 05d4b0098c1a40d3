package policytest

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"ndnlab/internal/agenda"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/core/policies/strategy"
	"ndnlab/internal/pb"
	"ndnlab/policy"
)

const (
	lifetime = 2 * time.Second
	prefixes = 3
)

// forwarder drives a strategy and a guard. Each departure ends once, in a way drawn at random.
type forwarder struct {
	router
	gate
	strategy policy.Strategy
	guard    policy.Guard
	routes   [prefixes][]policy.NextHop

	live    map[policy.Ticket]*departure
	tickets policy.Ticket
	events  agenda.Queue[func(now time.Duration)] // endings and the guard's timers
	err     error                                 // the first fault

	endlessWaits bool // an Interest that waits never expires
	offered      []policy.NextHop
}

// departure is an Interest that has been given a face, and has not ended.
type departure struct {
	policy.Departure
	waits    bool
	sent     time.Duration
	answered float64          // the chance that anything comes back
	untried  []policy.NextHop // for a retry
}

// newForwarder pairs a guard with the strategy "random", and a strategy with a guard that refuses at random.
func newForwarder(s subject, r router, name string, private *rand.Rand) (f *forwarder, err error) {
	f = &forwarder{router: r, live: map[policy.Ticket]*departure{}}
	f.drawRoutes()
	f.drawLinks()
	own := policy.Router{Capacity: r.capacity, Faces: r.faces, Rand: private, Name: name}
	if s.kind == policies.Strategy {
		f.guard = randomGuard{r.rand}
		f.strategy, _, err = s.registry.BuildStrategy(s.policy(), own)
		return f, err
	}
	if f.strategy, _, err = s.registry.BuildStrategy(&pb.Policy{Name: strategy.Random}, policy.Router{Rand: r.rand}); err == nil {
		f.guard, err = s.registry.BuildGuard(s.policy(), own, f)
	}
	return f, cmp.Or(err, f.err)
}

type randomGuard struct{ rand *rand.Rand }

func (randomGuard) Ended(policy.Ending) {}

func (g randomGuard) Check(policy.Departure) policy.Verdict {
	if g.rand.IntN(20) == 0 {
		return policy.Drop
	}
	return policy.Pass
}

// drawRoutes gives the first prefix every face, the second half of them and the third one. Costs may tie, or be 0.
func (f *forwarder) drawRoutes() {
	for prefix, hops := range [prefixes]int{f.faces, (f.faces + 1) / 2, 1} {
		f.routes[prefix] = nil
		cost := 0
		for _, face := range f.rand.Perm(f.faces)[:hops] {
			cost += f.rand.IntN(3)
			f.routes[prefix] = append(f.routes[prefix], policy.NextHop{Face: policy.Face(face), Cost: float64(cost)})
		}
	}
}

// mixedTraffic has calm traffic, a flood from one face, silences, and changes of routes and links.
func (f *forwarder) mixedTraffic(i int) error {
	flood, gap := i >= mixedRequests/4 && i < mixedRequests*3/4, 25*time.Millisecond
	if flood {
		gap = 2 * time.Millisecond
	}
	f.advance(f.now + time.Duration(f.rand.IntN(4))*gap)
	if i%1700 == 1699 {
		f.advance(f.now + time.Minute)
		f.drawRoutes()
		f.drawLinks()
	}
	if flood && i%4 != 0 {
		f.interest(keyOf(i), policy.Face(f.faces-1), 0)
	} else {
		f.interest(keyOf(f.rand.IntN(100)), f.face(), 0.9)
	}
	return f.err
}

func (f *forwarder) request(key policy.Key) error {
	f.advance(f.now)
	f.interest(key, f.face(), 0.9)
	return f.err
}

// advance plays the events up to a time.
func (f *forwarder) advance(until time.Duration) {
	for f.events.Next() <= until && f.err == nil {
		at, do := f.events.Pop()
		f.now = at
		do(at)
	}
	f.now = until
}

func (f *forwarder) interest(key policy.Key, from policy.Face, answered float64) {
	f.echo()
	if f.links[from].InterestsIn++; f.pitLimit > 0 && len(f.live) >= f.pitLimit {
		return
	}
	prefix := int(key % prefixes)
	hops := slices.DeleteFunc(slices.Clone(f.routes[prefix]), func(hop policy.NextHop) bool { return hop.Face == from })
	if repeated := f.rand.IntN(5) == 0; repeated {
		for i := range hops {
			if hops[i].Tried = f.rand.IntN(3) > 0; hops[i].Tried {
				hops[i].Sent = max(0, f.now-f.within(lifetime))
			}
		}
	}
	f.forward(policy.Interest{Key: key, Prefix: keyOf(-1 - prefix), Face: from, Origin: f.origin(from)}, hops, answered)
}

func (f *forwarder) forward(i policy.Interest, hops []policy.NextHop, answered float64) {
	if i.Now = f.now; len(hops) == 0 {
		return
	}
	f.offered = append(f.offered[:0], hops...) // overwritten each time, as a router's is
	faces := slices.Clone(f.strategy.Choose(i, f.offered))
	f.note(uint64(len(faces)))
	for n, to := range faces {
		at := slices.IndexFunc(hops, func(hop policy.NextHop) bool { return hop.Face == to })
		if slices.Contains(faces[:n], to) {
			f.fault("Choose returned face %d twice", to)
			return
		} else if at < 0 {
			f.fault("Choose returned face %d, which was not offered; return the Face of a hop, not its index", to)
			return
		}
		hops = slices.Delete(hops, at, at+1)
		f.note(uint64(to))
	}
	for _, to := range faces {
		f.tickets++
		d := &departure{Departure: policy.Departure{Interest: i, To: to, Ticket: f.tickets}, answered: answered}
		if len(faces) == 1 {
			d.untried = slices.DeleteFunc(hops, func(hop policy.NextHop) bool { return hop.Tried })
		}
		f.depart(d)
	}
}

func (f *forwarder) depart(d *departure) {
	f.live[d.Ticket] = d
	verdict := f.guard.Check(d.Departure)
	if verdict != policy.Wait {
		f.obey(d, verdict)
		return
	}
	d.waits = true
	if f.waiting++; f.endlessWaits {
		return
	}
	end := lifetime
	if f.rand.IntN(10) == 0 { // Data for another Interest satisfies it
		end = f.within(100 * time.Millisecond)
	}
	f.events.Push(f.now+end, func(time.Duration) {
		if d.waits {
			f.end(d, policy.Unsent)
		}
	})
}

func (f *forwarder) obey(d *departure, verdict policy.Verdict) {
	f.note(uint64(d.Ticket)<<2 + uint64(verdict))
	switch verdict {
	case policy.Pass:
		d.sent = f.now
		end, outcome := max(f.now, d.Now+lifetime), policy.Expired
		if f.rand.Float64() < d.answered {
			end, outcome = min(end, f.now+f.within(200*time.Millisecond)), policy.Satisfied
			if others := [...]policy.Outcome{policy.Overtaken, policy.Nacked, policy.Forged}; f.rand.IntN(5) == 0 {
				outcome = others[f.rand.IntN(len(others))]
			}
		}
		f.events.Push(end, func(time.Duration) { f.end(d, outcome) })
	case policy.Drop, policy.Nack:
		delete(f.live, d.Ticket)
		f.events.Push(f.now, func(time.Duration) { f.tell(d, policy.Unsent) }) // never from within Release
	default:
		f.fault("the verdict %d is none of Pass, Wait, Drop and Nack", verdict)
	}
}

// end closes a departure that the guard has passed or still keeps.
func (f *forwarder) end(d *departure, outcome policy.Outcome) {
	if delete(f.live, d.Ticket); d.waits {
		d.waits, f.waiting = false, f.waiting-1
	}
	if outcome == policy.Satisfied || outcome == policy.Overtaken {
		f.links[d.Face].DataOut++
	}
	f.guard.Ended(f.ending(d, outcome))
	f.tell(d, outcome)
	if outcome == policy.Satisfied && f.rand.IntN(50) == 0 { // the cache finds the Data forged
		f.events.Push(f.now+f.within(time.Second), func(time.Duration) { f.decide(f.strategy.Ended(f.ending(d, policy.Forged))) })
	}
}

// tell gives an ending to the strategy, which may try again after a failure.
func (f *forwarder) tell(d *departure, outcome policy.Outcome) {
	failed := outcome == policy.Nacked || outcome == policy.Forged || outcome == policy.Unsent
	if f.decide(f.strategy.Ended(f.ending(d, outcome))) && failed {
		f.forward(d.Interest, d.untried, d.answered)
	}
}

func (f *forwarder) ending(d *departure, outcome policy.Outcome) policy.Ending {
	e := policy.Ending{Departure: d.Departure, Outcome: outcome, Sent: d.sent}
	e.Now = f.now
	return e
}

// within draws a time below a limit, in whole milliseconds so that events coincide.
func (f *forwarder) within(limit time.Duration) time.Duration {
	return time.Duration(f.rand.Int64N(limit.Milliseconds())) * time.Millisecond
}

func (f *forwarder) fault(format string, args ...any) {
	if f.err == nil {
		f.err = fmt.Errorf(format, args...)
	}
}
