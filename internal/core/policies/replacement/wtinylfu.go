package replacement

import (
	"time"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

const (
	tinyProtected = 0.8 // share of the main cache
	tinySample    = 10  // counts are halved when they add up to this many cache sizes
	tinyMaxCount  = 15  // a counter of four bits
)

func defineWTinyLFU() policy.Definition {
	return policy.Definition{
		Name:    "w-tinylfu",
		Summary: "an LRU window, whose victims enter an SLRU only if asked for more often than its own",
		Replacement: func(o policy.Options) func(policy.Router) policy.Replacement {
			share := o.Number("window", 0.01, 0, 1, "share of the cache for the window")
			return func(r policy.Router) policy.Replacement {
				window := max(1, portion(r.Capacity, share))
				return &wTinyLFU{
					window: lru{fifo{capacity: window}},
					main:   newSLRU(r.Capacity-window, tinyProtected),
					sample: tinySample * r.Capacity,
				}
			}
		},
	}
}

// wTinyLFU keeps the exact counts that TinyLFU's sketch approximates, so that no
// result hangs on hash collisions. Halving bounds them to sample names.
type wTinyLFU struct {
	window lru
	main   *slru
	counts keyed.Queue[int]
	total  int // of counts
	sample int
}

func (w *wTinyLFU) Requested(r policy.Request) {
	w.window.Requested(r)
	w.main.Requested(r)

	count := w.counts.Get(r.Key)
	if count == nil {
		count = w.counts.Push(r.Key)
	}
	if *count < tinyMaxCount {
		*count++
		w.total++
	}
	if w.total == w.sample {
		w.halve()
	}
}

func (w *wTinyLFU) halve() {
	w.total = 0
	for key, count := range w.counts.All() {
		*count /= 2
		w.total += *count
		if *count == 0 {
			w.counts.Remove(key)
		}
	}
}

func (w *wTinyLFU) Insert(now time.Duration, key policy.Key) (victim policy.Key, evict bool) {
	candidate, overflows := w.window.Insert(now, key)
	if !overflows || w.main.capacity == 0 {
		return candidate, overflows
	}
	if w.main.full() {
		if incumbent, _ := w.main.probation.Oldest(); w.frequency(candidate) <= w.frequency(incumbent) {
			return candidate, true
		}
	}
	return w.main.Insert(now, candidate)
}

func (w *wTinyLFU) Remove(key policy.Key) {
	w.window.Remove(key)
	w.main.Remove(key)
}

func (w *wTinyLFU) frequency(key policy.Key) int {
	if count := w.counts.Get(key); count != nil {
		return *count
	}
	return 0
}
