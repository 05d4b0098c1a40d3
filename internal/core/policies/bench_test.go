package policies_test

import (
	"fmt"
	"testing"
	"time"

	"ndnlab/internal/core/policies"
	"ndnlab/policy"
)

// BenchmarkRequest measures one request on `simple`, Data included, in a cache's
// three policies together: the one named and the defaults for the other two.
func BenchmarkRequest(b *testing.B) {
	m := simple(0).until(200 * time.Second)
	interests := m.interests()
	r := registry(b)
	for _, size := range []int{100, 1000} {
		for _, kind := range policies.Kinds() {
			for _, info := range r.List(kind) {
				b.Run(fmt.Sprintf("%d/%s/%s", size, kind, info.Name), func(b *testing.B) {
					set, err := r.Build("R", cacheWith(size, kind, info.Name, nil), m.faces(), stream, &policies.Truth{Ranks: m, Future: m.future()})
					if err != nil {
						b.Fatal(err)
					}
					next := replay(set, interests, m.duration)
					for range interests {
						next()
					}
					b.ReportAllocs()
					for b.Loop() {
						next()
					}
				})
			}
		}
	}
}

// replay returns a function that plays the next Interest, round and round, and
// answers a miss at once.
func replay(set policies.Set, interests []interest, period time.Duration) func() {
	cached := map[policy.Key]bool{}
	var played int
	return func() {
		in := interests[played%len(interests)]
		now, key := in.now+time.Duration(played/len(interests))*period, keyOf(in.rank)
		played++
		request := policy.Request{Now: now, Key: key, Face: policy.Face(in.face), Hit: cached[key], Origin: in.origin()}
		set.Admission.Requested(request)
		set.Replacement.Requested(request)
		arrival := policy.Arrival{Now: now, Key: key, Waiting: 1, HopsFromSource: 1, HopsToConsumer: 1, MostCentral: true}
		if request.Hit || set.Verification.OnArrival(arrival) == policy.Bypass || !set.Admission.Admit(arrival) {
			return
		}
		cached[key] = true
		if victim, evict := set.Replacement.Insert(now, key); evict {
			delete(cached, victim)
		}
	}
}
