// Package belady owns the one policy that is told the requests to come: Bélády's MIN,
// which evicts the content that is next needed latest. It is no defence. Where each request
// is answered before the next is made, no other choice of victims gives one cache more hits.
package belady

import (
	"container/heap"
	"math"
	"time"

	"ndnlab/internal/core/policies/traits"
	"ndnlab/policy"
)

// Name is the policy's name in experiment files.
const Name = "belady"

// Definition returns the policy. Its constructor needs a future that is not nil.
func Definition(future *Future) policy.Definition {
	return policy.Definition{
		Name:    Name,
		Summary: "evicts what a trace next needs latest: no defence, and only for one cache on sim",
		Replacement: func(o policy.Options) func(policy.Router) policy.Replacement {
			decline := o.Bool("decline", false, "turn away a content that is needed later than all in the cache")
			traits.Declare(o, traits.Traits{KnowsFuture: true, Declines: decline})
			return func(r policy.Router) policy.Replacement {
				return &belady{future: future, capacity: r.Capacity, decline: decline, cached: map[policy.Key]*entry{}}
			}
		},
	}
}

type belady struct {
	future   *Future
	capacity int
	decline  bool
	cached   map[policy.Key]*entry
	order    latestFirst
}

func (b *belady) Requested(r policy.Request) {
	b.future.giveUp(r.Now, b.reorder)
	b.future.arrive(r.Now, r.Key)
	b.reorder(r.Key)
}

func (b *belady) Insert(now time.Duration, key policy.Key) (victim policy.Key, evict bool) {
	b.future.giveUp(now, b.reorder)
	newcomer := &entry{key: key, needed: b.future.needed(key)}
	if evict = len(b.order) == b.capacity; evict {
		latest := b.order[0]
		if b.decline && newcomer.needed >= latest.needed {
			return key, true
		}
		victim = latest.key
		b.Remove(victim)
	}
	b.cached[key] = newcomer
	heap.Push(&b.order, newcomer)
	return victim, evict
}

func (b *belady) Remove(key policy.Key) {
	if e := b.cached[key]; e != nil {
		heap.Remove(&b.order, e.place)
		delete(b.cached, key)
	}
}

// reorder follows a change in when a content is next needed.
func (b *belady) reorder(key policy.Key) {
	if e := b.cached[key]; e != nil {
		e.needed = b.future.needed(key)
		heap.Fix(&b.order, e.place)
	}
}

// turn is a request's place in the trace, from 0.
type turn uint32

const never turn = math.MaxUint32

// What a [Future] can hold, and roughly the memory that it then takes, with the collector's slack.
const (
	MaxRequests  = 1_000_000_000
	RequestBytes = 40
	ContentBytes = 80
)

// Future is the consumers' requests that have yet to reach the cache. It serves one router in
// one run, and outlives that router's restarts.
//
// Interests can overtake each other or be lost, so the cache cannot simply count them off. Each
// stands for the first awaited request for its content, and one that is overdue is given up.
type Future struct {
	lifetime time.Duration
	blocks   []*[blockSize]request // one slice would need over twice the memory as it grew
	length   turn
	contents []content
	index    map[policy.Key]uint32 // into contents
	checked  turn                  // the requests before this one are all past their lifetime
}

const blockSize = 256

func (f *Future) request(t turn) *request { return &f.blocks[t/blockSize][t%blockSize] }

type request struct {
	sent    time.Duration
	content uint32
	next    turn // for the same content
}

type content struct {
	key           policy.Key
	awaited, last turn
}

// NewFuture returns a future without requests. An Interest is awaited for its lifetime.
func NewFuture(lifetime time.Duration) *Future {
	return &Future{lifetime: lifetime, index: map[policy.Key]uint32{}}
}

// Add appends a request. All are added in order of time, before the run starts.
func (f *Future) Add(sent time.Duration, key policy.Key) {
	t := f.length
	if f.length++; t%blockSize == 0 {
		f.blocks = append(f.blocks, new([blockSize]request))
	}
	i, known := f.index[key]
	if known {
		c := &f.contents[i]
		f.request(c.last).next, c.last = t, t
	} else {
		i = uint32(len(f.contents))
		f.index[key], f.contents = i, append(f.contents, content{key, t, t})
	}
	*f.request(t) = request{sent, i, never}
}

func (f *Future) needed(key policy.Key) turn {
	if i, known := f.index[key]; known {
		return f.contents[i].awaited
	}
	return never
}

// arrive takes an Interest for a request, unless none is under way: it is then an
// attacker's, or a retransmission.
func (f *Future) arrive(now time.Duration, key policy.Key) {
	if t := f.needed(key); t != never && f.request(t).sent <= now {
		f.pass(t)
	}
}

// giveUp passes over the requests that are overdue, and tells of their contents.
func (f *Future) giveUp(now time.Duration, changed func(policy.Key)) {
	for ; f.checked < f.length && f.request(f.checked).sent+f.lifetime < now; f.checked++ {
		if c := &f.contents[f.request(f.checked).content]; c.awaited == f.checked {
			f.pass(c.awaited)
			changed(c.key)
		}
	}
}

func (f *Future) pass(t turn) { f.contents[f.request(t).content].awaited = f.request(t).next }

type entry struct {
	key    policy.Key
	needed turn
	place  int // in the heap
}

// latestFirst is a [heap.Interface].
type latestFirst []*entry

func (h latestFirst) Len() int           { return len(h) }
func (h latestFirst) Less(i, j int) bool { return h[i].needed > h[j].needed }

func (h latestFirst) Swap(i, j int) {
	h[i], h[j] = h[j], h[i]
	h[i].place, h[j].place = i, j
}

func (h *latestFirst) Push(x any) {
	e := x.(*entry)
	e.place, *h = len(*h), append(*h, e)
}

func (h *latestFirst) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
