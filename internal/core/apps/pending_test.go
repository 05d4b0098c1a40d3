package apps

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"ndnlab/internal/agenda"
	"ndnlab/policy"
)

func TestPendingAgreesWithAList(t *testing.T) {
	p, r := newPending(), rand.New(rand.NewPCG(3, 4))
	var naive []attempt
	// extract removes a key's attempts that were sent by a time.
	extract := func(key policy.Key, until time.Duration) (taken []attempt) {
		naive = slices.DeleteFunc(naive, func(a attempt) bool {
			if a.key == key && a.expiry <= until {
				taken = append(taken, a)
				return true
			}
			return false
		})
		return taken
	}
	for step := range time.Duration(20000) {
		var got, want []attempt
		switch key, op := policy.Key(r.IntN(30)), r.IntN(10); {
		case op < 6 || len(naive) == 0:
			a := attempt{key: key, nonce: uint32(step), expiry: step}
			p.add(a)
			naive = append(naive, a)
		case op < 8:
			got, want = p.take(key), extract(key, step)
		case op == 8:
			a := naive[r.IntN(len(naive))]
			got, want = p.takeThrough(a.key, a.nonce), extract(a.key, a.expiry)
		default:
			p.dropOldest()
			naive = naive[1:]
		}
		next := agenda.Never
		if len(naive) > 0 {
			next = naive[0].expiry
		}
		if !slices.EqualFunc(got, want, func(a, b attempt) bool { return a.nonce == b.nonce }) || p.nextExpiry() != next {
			t.Fatalf("step %d: took %v, want %v; next expiry %v, want %v", step, got, want, p.nextExpiry(), next)
		}
	}
}
