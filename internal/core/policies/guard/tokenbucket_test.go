package guard_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"ndnlab/policy"
)

// 80 ms at 10 Mbps are 90.9 packets of 1,100 bytes, and a token is lent while any part of one is left.
func TestTheLimitOfThePapersTree(t *testing.T) {
	r := newRouter(t, "token-bucket", options{"delay": "80ms"})
	r.links[upstream].RateIn = 10e6
	same(t, "a flood", r.offer(200, 0), verdicts{Pass: 91, Wait: 91, Drop: 18})
	same(t, "another incoming face", r.offer(1, 1), verdicts{Wait: 1})
	same(t, "another outgoing face", r.offerBy(1, 0, 2, prefix), verdicts{Pass: 1})
}

func TestQueuesTakeTurns(t *testing.T) {
	r := newRouter(t, "token-bucket", tenTokens(nil))
	r.offer(15, 0)
	r.offer(2, 1)
	r.offer(1, 2)
	r.end(8, policy.Satisfied)
	var order []policy.Face
	for _, d := range r.pending[2:] {
		order = append(order, d.Face)
	}
	same(t, "the order", fmt.Sprint(order), "[0 1 2 0 1 0 0 0]")
}

func TestEachInterestWaitsItsOwnTime(t *testing.T) {
	for word, verdict := range map[string]policy.Verdict{"drop": policy.Drop, "nack": policy.Nack} {
		r := newRouter(t, "token-bucket", tenTokens(options{"refuse": word}))
		r.offer(11, 0)
		r.advance(30 * time.Millisecond)
		r.offer(1, 1)
		for _, step := range []struct {
			by      time.Duration
			refused int
		}{{70*time.Millisecond - 1, 0}, {1, 1}, {30*time.Millisecond - 1, 1}, {1, 2}} {
			r.advance(step.by)
			same(t, fmt.Sprint("refused at ", r.now), len(r.refused), step.refused)
		}
		same(t, "the verdict", r.refused[1], verdict)
	}
	r := newRouter(t, "token-bucket", tenTokens(options{"wait": "0s", "refuse": "nack"}))
	same(t, "without a queue", r.offer(12, 0), verdicts{Pass: 10, Nack: 2})
}

func TestTheLimitFollowsTheLink(t *testing.T) {
	r := newRouter(t, "token-bucket", tenTokens(nil))
	r.offer(12, 0)
	r.links[upstream].RateIn = 96_000
	same(t, "a newcomer, when the new tokens go to those that wait", r.offer(1, 1), verdicts{Wait: 1})
	same(t, "pending at the higher rate", len(r.pending), 12)
	r.links[upstream].RateIn = 40_000
	r.end(7, policy.Expired)
	same(t, "waiting at the lower rate", len(r.waiting), 1)
	r.end(1, policy.Expired)
	same(t, "waiting once below the limit", len(r.waiting), 0)
}

// The router's own lists are the truth: a token that is lost or lent twice shows as an Interest
// that waits beside a free token, or as too many pending. With nothing expired, the other two
// guards must behave as the token bucket does.
func TestTokensAreNeitherLostNorMade(t *testing.T) {
	for _, guard := range []string{"token-bucket", "satisfaction", "pushback"} {
		r, random := newRouter(t, guard, tenTokens(nil)), rand.New(rand.NewPCG(3, 4))
		for step := range 20_000 {
			switch tickets := slices.Sorted(maps.Keys(r.waiting)); random.IntN(4) {
			case 0:
				r.offer(random.IntN(8), policy.Face(random.IntN(3)))
			case 1:
				r.end(min(len(r.pending), random.IntN(6)), policy.Satisfied)
			case 2:
				r.advance(time.Duration(random.IntN(30)) * time.Millisecond)
			case 3:
				if len(tickets) > 0 {
					d := r.waiting[tickets[random.IntN(len(tickets))]]
					delete(r.waiting, d.Ticket)
					r.guard.Ended(policy.Ending{Departure: d, Outcome: policy.Unsent})
				}
			}
			var queued [faces]int
			for _, d := range r.waiting {
				if queued[d.Face]++; queued[d.Face] > 10 || r.now-d.Now >= 100*time.Millisecond {
					t.Fatalf("%s, step %d: a queue of %d, and an Interest that has waited %v", guard, step, queued[d.Face], r.now-d.Now)
				}
			}
			if len(r.pending) > 10 || len(r.pending) < 10 && len(r.waiting) > 0 || len(r.calls) > 2 {
				t.Fatalf("%s, step %d: %d pending, %d waiting and %d timers", guard, step, len(r.pending), len(r.waiting), len(r.calls))
			}
		}
		if len(r.refused) == 0 {
			t.Errorf("%s: no Interest ever waited in vain", guard)
		}
	}
}
