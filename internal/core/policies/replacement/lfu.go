package replacement

import (
	"container/heap"
	"time"

	"ndnlab/policy"
)

func defineLFU() policy.Definition {
	return plain("lfu", "evicts the entry with the fewest requests since it entered",
		func(r policy.Router) policy.Replacement { return newLFU(r.Capacity, false) })
}

func defineLFUDA() policy.Definition {
	return plain("lfu-da", "LFU with dynamic aging, so that past popularity wears off",
		func(r policy.Router) policy.Replacement { return newLFU(r.Capacity, true) })
}

// lfu evicts the entry with the lowest K = F + L, and among equals the least
// recently used. F counts the entry's requests, the one that brought it included.
// L is the K of the last victim under dynamic aging, and otherwise stays 0.
type lfu struct {
	capacity int
	aging    bool
	age      uint64 // L
	clock    uint64
	entries  map[policy.Key]*lfuEntry
	heap     lfuHeap
}

type lfuEntry struct {
	key      policy.Key
	count    uint64 // F
	priority uint64 // K, with the L of the entry's last request
	used     uint64 // the clock at that request
	position int    // in the heap
}

func newLFU(capacity int, aging bool) *lfu {
	return &lfu{capacity: capacity, aging: aging, entries: map[policy.Key]*lfuEntry{}}
}

func (l *lfu) Requested(r policy.Request) {
	if e := l.entries[r.Key]; e != nil {
		l.use(e)
	}
}

func (l *lfu) Insert(_ time.Duration, key policy.Key) (victim policy.Key, evict bool) {
	var e *lfuEntry
	if evict = len(l.heap) == l.capacity; evict {
		e = l.heap[0]
		victim = e.key
		delete(l.entries, victim)
		if l.aging {
			l.age = e.priority
		}
	} else {
		e = new(lfuEntry)
		heap.Push(&l.heap, e)
	}
	e.key, e.count = key, 0
	l.entries[key] = e
	l.use(e)
	return victim, evict
}

func (l *lfu) Remove(key policy.Key) {
	if e := l.entries[key]; e != nil {
		heap.Remove(&l.heap, e.position)
		delete(l.entries, key)
	}
}

func (l *lfu) use(e *lfuEntry) {
	l.clock++
	e.count++
	e.priority, e.used = e.count+l.age, l.clock
	heap.Fix(&l.heap, e.position)
}

// lfuHeap has the next victim at its root.
type lfuHeap []*lfuEntry

func (h lfuHeap) Len() int { return len(h) }

func (h lfuHeap) Less(i, j int) bool {
	a, b := h[i], h[j]
	return a.priority < b.priority || a.priority == b.priority && a.used < b.used
}

func (h lfuHeap) Swap(i, j int) {
	h[i], h[j] = h[j], h[i]
	h[i].position, h[j].position = i, j
}

func (h *lfuHeap) Push(x any) {
	e := x.(*lfuEntry)
	e.position = len(*h)
	*h = append(*h, e)
}

func (h *lfuHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
