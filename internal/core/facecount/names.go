package facecount

import (
	"cmp"
	"math"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

// maxRecent bounds the names that one face holds uncounted.
const maxRecent = 1024

// names is what one face was asked for in a window. On a large map, a table for each
// face would miss the processor's cache at every Interest, so names are only listed
// as they come, and counted in one go.
type names struct {
	recent []policy.Key
	older  *frequencies // nil until a window has had more than maxRecent
}

func (n *names) add(key policy.Key) {
	if n.recent = append(n.recent, key); len(n.recent) == maxRecent {
		n.older = cmp.Or(n.older, &frequencies{})
		n.countInto(n.older)
	}
}

func (n *names) countInto(f *frequencies) {
	for _, key := range n.recent {
		if place := f.place.Get(key); place > 0 {
			f.counts[place-1]++
		} else {
			f.counts = append(f.counts, 1)
			f.place.Set(key, uint32(len(f.counts)))
		}
	}
	n.recent = n.recent[:0]
}

// take describes and forgets the names of total Interests. scratch must be empty, and
// is left so. The entropy is Shannon's, in bits, rounded to six decimals so that it
// does not depend on the processor.
func (n *names) take(total uint64, scratch *frequencies) (distinct uint64, entropy float64) {
	if total == 0 {
		return 0, 0
	}
	f := cmp.Or(n.older, scratch)
	n.countInto(f)
	var sum float64
	for _, count := range f.counts {
		if count > 1 {
			sum += float64(count) * math.Log2(float64(count))
		}
	}
	distinct, entropy = uint64(len(f.counts)), math.Log2(float64(total))-sum/float64(total)
	f.place.Clear()
	f.counts = f.counts[:0]
	return distinct, math.Round(max(0, entropy)*1e6) / 1e6
}

// frequencies counts how often each name came.
type frequencies struct {
	place  keyed.Map[uint32] // in counts, from 1
	counts []uint64
}
