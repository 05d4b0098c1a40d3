package replacement

import (
	"math"
	"slices"
	"sort"
	"time"

	"ndnlab/policy"
)

func definePFP() policy.Definition {
	return policy.Definition{
		Name:      "pfp",
		Summary:   "per-face popularity: each face ranks all names by count, and the ranks are summed",
		Unbounded: true,
		Replacement: func(o policy.Options) func(policy.Router) policy.Replacement {
			beta := readBeta(o)
			return func(r policy.Router) policy.Replacement { return newPFP(r, beta, math.MaxInt, aging{}) }
		},
	}
}

func definePFPDA() policy.Definition {
	return policy.Definition{
		Name:    "pfp-da",
		Summary: "per-face popularity with short lists and dynamic aging; PFP-beta if beta < 1",
		Replacement: func(o policy.Options) func(policy.Router) policy.Replacement {
			beta := readBeta(o)
			factor := o.Number("list_factor", 2, 0.01, 100, "length of each face's list, in cache sizes")
			age := readAging(o)
			return func(r policy.Router) policy.Replacement {
				return newPFP(r, beta, max(1, portion(r.Capacity, factor)), age)
			}
		},
	}
}

func readBeta(o policy.Options) float64 {
	return o.Number("beta", 1, 0, 1, "a face contributes 1/rank^beta; lower values favour contents that many faces ask for")
}

// pfpUnit is a popularity of 1 in fixed point. Integers keep a running sum exact,
// and this scale tells ranks apart up to a million and sums 16 million faces.
const pfpUnit = 1 << 40

// pfp is per-face popularity (Baugh, 2018). A content's popularity is the sum over
// faces of 1/rank^beta. Arriving Data is inserted and the least popular entry
// evicted, the oldest among equals. However fast a face asks, it has only one of
// each rank to give.
//
// Popularity is kept up to date for cached contents only, so a request costs one
// step per cached content that it overtakes.
//
// The sources do not say how ties are broken, here or in a face's ranking. They prove that one
// hostile face of n takes at most 1/n of the cache, and two at most 4/n, but only if no two honest
// faces request the same content.
type pfp struct {
	capacity int
	beta     float64
	weights  []uint64 // 1/rank^beta by position, as far as the longest list
	faces    []pfpFace

	slots      map[policy.Key]int32
	entries    []pfpEntry // by slot
	popularity []uint64   // by slot; apart from entries, for the speed of scans
	free       []int32    // slots emptied by Remove
	clock      uint64
	positions  []facePosition // scratch space of Insert
}

type pfpEntry struct {
	key     policy.Key
	entered uint64 // the clock at insertion
}

type pfpFace struct {
	ranking
	cached []cachedPosition // the listed names that are cached, by position
}

type cachedPosition struct{ position, slot int32 }

type facePosition struct{ face, position int }

func newPFP(r policy.Router, beta float64, listLength int, age aging) *pfp {
	p := &pfp{capacity: r.Capacity, beta: beta, faces: make([]pfpFace, r.Faces), slots: map[policy.Key]int32{}}
	for i := range p.faces {
		p.faces[i].limit, p.faces[i].age = listLength, age
	}
	return p
}

func (p *pfp) Requested(r policy.Request) {
	f := &p.faces[r.Face]
	from, to := f.request(r.Key)
	if rank := len(p.weights) + 1; rank <= len(f.order) {
		p.weights = append(p.weights, uint64(math.Round(pfpUnit/math.Pow(float64(rank), p.beta))))
	}

	first, end := f.search(to), f.search(from)
	if end < len(f.cached) && int(f.cached[end].position) == from {
		p.popularity[f.cached[end].slot] -= p.weights[from]
		f.cached = slices.Delete(f.cached, end, end+1)
	}
	demote(f.cached[first:end], p.popularity, p.weights)
	if slot, ok := p.slots[r.Key]; ok {
		p.popularity[slot] += p.weights[to]
		f.cached = slices.Insert(f.cached, first, cachedPosition{int32(to), slot})
	}
}

// demote moves cached contents down by one rank on one face.
func demote(overtaken []cachedPosition, popularity, weights []uint64) {
	for i, s := range overtaken {
		popularity[s.slot] -= weights[s.position] - weights[s.position+1]
		overtaken[i].position++
	}
}

func (p *pfp) Insert(_ time.Duration, key policy.Key) (victim policy.Key, evict bool) {
	var popularity uint64
	p.positions = p.positions[:0]
	for face := range p.faces {
		if position, listed := p.faces[face].position(key); listed {
			popularity += p.weights[position]
			p.positions = append(p.positions, facePosition{face, position})
		}
	}
	if evict = len(p.slots) == p.capacity; evict {
		least := slices.Min(p.popularity) // a full cache has no free slot
		if popularity < least {
			return key, true
		}
		victim = p.oldestWith(least)
		p.Remove(victim)
	}

	slot := p.claim()
	p.clock++
	p.slots[key], p.entries[slot], p.popularity[slot] = slot, pfpEntry{key, p.clock}, popularity
	for _, l := range p.positions {
		f := &p.faces[l.face]
		f.cached = slices.Insert(f.cached, f.search(l.position), cachedPosition{int32(l.position), slot})
	}
	return victim, evict
}

func (p *pfp) Remove(key policy.Key) {
	slot, ok := p.slots[key]
	if !ok {
		return
	}
	for face := range p.faces {
		f := &p.faces[face]
		if position, listed := f.position(key); listed {
			i := f.search(position)
			f.cached = slices.Delete(f.cached, i, i+1)
		}
	}
	delete(p.slots, key)
	p.free = append(p.free, slot)
}

func (p *pfp) oldestWith(popularity uint64) policy.Key {
	oldest := pfpEntry{entered: math.MaxUint64}
	for slot, v := range p.popularity {
		if v == popularity && p.entries[slot].entered < oldest.entered {
			oldest = p.entries[slot]
		}
	}
	return oldest.key
}

// claim returns an unused slot.
func (p *pfp) claim() int32 {
	if n := len(p.free); n > 0 {
		slot := p.free[n-1]
		p.free = p.free[:n-1]
		return slot
	}
	p.entries, p.popularity = append(p.entries, pfpEntry{}), append(p.popularity, 0)
	return int32(len(p.entries) - 1)
}

// search returns the index in cached of the first name at or below a position.
func (f *pfpFace) search(position int) int {
	return sort.Search(len(f.cached), func(i int) bool { return int(f.cached[i].position) >= position })
}
