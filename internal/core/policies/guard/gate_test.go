package guard_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/policy"
)

type options = map[string]string

// tenTokens makes L = 10 on the links of a new router.
func tenTokens(more options) options {
	o := options{"delay": "1s", "data_size": "1000"}
	maps.Copy(o, more)
	return o
}

const (
	faces    = 4
	upstream = policy.Face(faces - 1)
	prefix   = policy.Key(7)
)

// router is a fake [policy.Gate] that the test steps through time.
type router struct {
	t        *testing.T
	guard    policy.Guard
	now      time.Duration
	links    [faces]policy.Link
	pitLimit int
	calls    []call // by time, then in the order that they were asked for
	hear     func(time.Duration, policy.Signal)
	tickets  policy.Ticket

	waiting map[policy.Ticket]policy.Departure
	pending []policy.Departure // in the order in which they left
	refused []policy.Verdict   // after waiting
	signals []policy.Signal
}

type call struct {
	when time.Duration
	do   func(time.Duration)
}

func newRouter(t *testing.T, guard string, o options) *router {
	t.Helper()
	r := &router{t: t, waiting: map[policy.Ticket]policy.Departure{}}
	for i := range r.links {
		r.links[i] = policy.Link{Rate: 80_000, RateIn: 80_000, Router: true}
	}
	r.start(guard, o)
	return r
}

// start gives the router a new guard, as a restart does.
func (r *router) start(guard string, o options) {
	r.t.Helper()
	registry, err := policies.NewRegistry()
	if err != nil {
		r.t.Fatal(err)
	}
	r.calls = nil
	r.guard, err = registry.BuildGuard(&pb.Policy{Name: guard, Options: o}, policy.Router{Faces: faces, Rand: rand.New(rand.NewPCG(1, 2))}, r)
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *router) Release(ticket policy.Ticket, v policy.Verdict) {
	d, ok := r.waiting[ticket]
	delete(r.waiting, ticket)
	switch {
	case !ok || v == policy.Wait:
		r.t.Fatalf("ticket %d was released with the verdict %d; it was waiting: %v", ticket, v, ok)
	case v == policy.Pass:
		r.pending = append(r.pending, d)
	default:
		r.refused = append(r.refused, v)
	}
}

func (r *router) At(when time.Duration, do func(time.Duration)) {
	r.calls = append(r.calls, call{max(when, r.now), do})
	slices.SortStableFunc(r.calls, func(a, b call) int { return int(a.when - b.when) })
}

func (r *router) Signal(s policy.Signal)                         { r.signals = append(r.signals, s) }
func (r *router) Listen(hear func(time.Duration, policy.Signal)) { r.hear = hear }
func (r *router) Link(f policy.Face) policy.Link                 { return r.links[f] }
func (r *router) PIT() (entries, limit int)                      { return len(r.pending), r.pitLimit }

func (r *router) advance(by time.Duration) {
	end := r.now + by
	for len(r.calls) > 0 && r.calls[0].when <= end {
		c := r.calls[0]
		r.calls, r.now = r.calls[1:], c.when
		c.do(r.now)
	}
	r.now = end
}

func (r *router) check(d policy.Departure) policy.Verdict {
	r.tickets++
	r.links[d.Face].InterestsIn++
	d.Now, d.Ticket = r.now, r.tickets
	if d.Key == 0 {
		d.Key = policy.Key(r.tickets)
	}
	v := r.guard.Check(d)
	switch v {
	case policy.Pass:
		r.pending = append(r.pending, d)
	case policy.Wait:
		r.waiting[d.Ticket] = d
	}
	return v
}

// verdicts counts each [policy.Verdict].
type verdicts struct{ Pass, Wait, Drop, Nack int }

// offerBy brings n Interests for new names.
func (r *router) offerBy(n int, in, out policy.Face, prefix policy.Key) verdicts {
	count := map[policy.Verdict]int{}
	for range n {
		count[r.check(policy.Departure{Interest: policy.Interest{Face: in, Prefix: prefix}, To: out})]++
	}
	return verdicts{count[policy.Pass], count[policy.Wait], count[policy.Drop], count[policy.Nack]}
}

func (r *router) offer(n int, in policy.Face) verdicts { return r.offerBy(n, in, upstream, prefix) }

// end ends the n Interests that have been pending longest.
func (r *router) end(n int, outcome policy.Outcome) {
	for range n {
		d := r.pending[0]
		r.pending, d.Now = r.pending[1:], r.now
		if outcome == policy.Satisfied {
			r.links[d.Face].DataOut++
		}
		r.guard.Ended(policy.Ending{Departure: d, Outcome: outcome})
	}
}

// play sends Interests one after another, of which some are satisfied and the others expire.
func (r *router) play(in policy.Face, satisfied, expired int) {
	r.t.Helper()
	for i := range satisfied + expired {
		same(r.t, "an Interest of the record", r.offer(1, in), verdicts{Pass: 1})
		if i < satisfied {
			r.end(1, policy.Satisfied)
		} else {
			r.end(1, policy.Expired)
		}
	}
}

func same[V comparable](t *testing.T, what string, got, want V) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(got >= want-tolerance && got <= want+tolerance) {
		t.Errorf("%s: got %v, want %v within %v", what, got, want, tolerance)
	}
}
