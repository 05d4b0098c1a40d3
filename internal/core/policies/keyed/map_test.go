package keyed

import (
	"math/rand/v2"
	"testing"

	"ndnlab/policy"
)

func TestMapAgreesWithTheBuiltInOne(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, size := range []int{3, 20, 300} {
		keys := make([]policy.Key, size) // the first is 0
		for i := range keys[1:] {
			keys[i+1] = policy.Key(r.Uint64())
		}
		var m Map[int]
		naive := map[policy.Key]int{}
		for step := 1; step <= 5000; step++ {
			switch key := keys[r.IntN(size)]; {
			case step%2000 == 0:
				m.Clear()
				clear(naive)
			case r.IntN(5) < 2:
				m.Delete(key)
				delete(naive, key)
			default:
				m.Set(key, step)
				naive[key] = step
			}
			for _, key := range keys {
				if m.Get(key) != naive[key] || m.Len() != len(naive) {
					t.Fatalf("step %d: %d is %d among %d, want %d among %d", step, key, m.Get(key), m.Len(), naive[key], len(naive))
				}
			}
		}
	}
}
