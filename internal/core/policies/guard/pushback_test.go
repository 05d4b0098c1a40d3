package guard_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"ndnlab/policy"
)

// announced returns the latest limit that the router has sent by a face.
func (r *router) announced(face policy.Face) float64 {
	for _, s := range slices.Backward(r.signals) {
		if s.Face == face && s.Key == prefix {
			return s.Value
		}
	}
	return math.NaN()
}

func (r *router) tell(limit float64) {
	r.hear(r.now, policy.Signal{Face: upstream, Key: prefix, Value: limit})
}

func TestThePapersWorkedExample(t *testing.T) {
	const eth0, eth1 = 0, 1
	a, b := newRouter(t, "pushback", tenTokens(nil)), newRouter(t, "pushback", tenTokens(nil))
	b.play(eth0, 3, 7)
	a.play(eth1, 3, 3)
	a.play(eth0, 0, 4)

	b.advance(time.Second)
	near(t, "B's limit for A", b.announced(eth0), 3, 1e-9)
	a.tell(b.announced(eth0))
	a.advance(time.Second)
	near(t, "A's limit for the user", a.announced(eth1), 1.5, 1e-9)
	near(t, "A's limit for the adversary", a.announced(eth0), 0, 0)

	same(t, "the adversary", a.offer(5, eth0), verdicts{Drop: 5})
	same(t, "the user", a.offer(5, eth1), verdicts{Pass: 2, Drop: 3})

	// The paper goes on: the user's Interests now bring Data, and its limit returns to L.
	a.end(2, policy.Satisfied)
	for range 200 {
		a.play(eth1, 3, 0)
		b.play(eth0, 3, 0)
		b.advance(time.Second)
		a.tell(b.announced(eth0))
		a.advance(time.Second)
	}
	near(t, "the user's limit in the end", a.announced(eth1), 10, 0.01)
}

func TestWithoutEnforcementALimitIsOnlyAnnounced(t *testing.T) {
	r := newRouter(t, "pushback", tenTokens(options{"enforce": "false"}))
	r.play(0, 0, 4)
	r.advance(time.Second)
	near(t, "the limit", r.announced(0), 0, 0)
	same(t, "Interests", r.offer(11, 0), verdicts{Pass: 10, Wait: 1})
}

func TestAnAnnouncedLimitIsForOnePrefixAndOneFace(t *testing.T) {
	r := newRouter(t, "pushback", tenTokens(nil))
	r.play(0, 1, 0)
	r.tell(3)
	same(t, "that prefix", r.offer(7, 0), verdicts{Pass: 3, Wait: 3, Drop: 1})
	same(t, "another prefix", r.offerBy(10, 0, upstream, prefix+1), verdicts{Pass: 10})
	same(t, "another next hop", r.offerBy(10, 1, 2, prefix), verdicts{Pass: 10})
	r.tell(5)
	same(t, "waiting after a rise", len(r.waiting), 1)
}

func TestNoAnnouncementGoesPastTheLink(t *testing.T) {
	for _, limit := range []float64{1000, math.Inf(1), math.NaN(), -1} {
		r := newRouter(t, "pushback", tenTokens(options{"enforce": "false"}))
		r.play(0, 1, 0)
		r.tell(limit)
		same(t, "Interests", r.offer(11, 0), verdicts{Pass: 10, Wait: 1})
	}
}

func TestAnAnnouncementLapses(t *testing.T) {
	r := newRouter(t, "pushback", tenTokens(nil))
	r.play(0, 1, 0)
	r.tell(0)
	r.advance(3 * time.Second)
	same(t, "after three periods", r.offer(1, 0), verdicts{Drop: 1})
	r.advance(time.Second)
	same(t, "after four", r.offer(10, 0), verdicts{Pass: 10})
}

func TestTheLimitsOfTheNextHopsInUseAddUp(t *testing.T) {
	r := newRouter(t, "pushback", tenTokens(nil))
	r.links[2].RateIn = 40_000
	r.offerBy(1, 0, 2, prefix)
	r.offerBy(1, 2, upstream, prefix)
	r.advance(time.Second)
	near(t, "two next hops", r.announced(0), 15, 1e-9)
	near(t, "for a face that is one of them", r.announced(2), 10, 1e-9)

	r.advance(5 * time.Second)
	r.offerBy(1, 0, 2, prefix)
	r.advance(time.Second)
	near(t, "once the route has moved", r.announced(0), 5, 1e-9)
}

func TestAGuardThatStartsLateDoesNotCatchUp(t *testing.T) {
	r := newRouter(t, "pushback", tenTokens(nil))
	r.advance(time.Minute)
	r.start("pushback", tenTokens(nil))
	r.play(0, 1, 0)
	r.advance(2 * time.Second)
	same(t, "announcements", len(r.signals), 2)
}
