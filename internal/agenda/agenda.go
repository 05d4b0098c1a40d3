// Package agenda owns the queue of things that are due at a time.
package agenda

import (
	"math"
	"math/bits"
	"time"
)

// Never is later than any time.
const Never = time.Duration(math.MaxInt64)

// Queue hands values back by time, and in the order pushed among equal times,
// which keeps runs repeatable. It is a binary heap written out, because
// container/heap allocates for every value. The zero value is empty.
type Queue[T any] struct {
	heap   []item[T]
	pushed uint64
}

type item[T any] struct {
	at    time.Duration
	order uint64
	value T
}

// before is 1 if a comes before b, and otherwise 0. It subtracts rather than branches,
// because no processor can predict which child in a heap is the earlier.
func (a *item[T]) before(b *item[T]) int {
	const sign = 1 << 63 // flipped, it makes unsigned order that of the times
	_, borrow := bits.Sub64(a.order, b.order, 0)
	_, borrow = bits.Sub64(uint64(a.at)^sign, uint64(b.at)^sign, borrow)
	return int(borrow)
}

// Next returns the earliest time, or [Never].
func (q *Queue[T]) Next() time.Duration {
	if len(q.heap) == 0 {
		return Never
	}
	return q.heap[0].at
}

// Push adds a value that is due at a time.
func (q *Queue[T]) Push(at time.Duration, value T) {
	q.pushed++
	added := item[T]{at, q.pushed, value}
	q.heap = append(q.heap, added)
	q.rise(len(q.heap)-1, added)
}

// Pop removes the earliest value. The queue must not be empty.
func (q *Queue[T]) Pop() (time.Duration, T) {
	first, last := q.heap[0], q.heap[len(q.heap)-1]
	q.heap = q.heap[:len(q.heap)-1]
	heap := q.heap
	if len(heap) == 0 {
		return first.at, first.value
	}
	// The last item nearly always belongs at the bottom, so the hole sinks all
	// the way first. That halves the comparisons.
	hole := 0
	for child := 1; child < len(heap); child = 2*hole + 1 {
		if child+1 < len(heap) {
			child += heap[child+1].before(&heap[child])
		}
		heap[hole], hole = heap[child], child
	}
	q.rise(hole, last)
	return first.at, first.value
}

func (q *Queue[T]) rise(hole int, it item[T]) {
	heap := q.heap
	for hole > 0 {
		parent := (hole - 1) / 2
		if it.before(&heap[parent]) == 0 {
			break
		}
		heap[hole], hole = heap[parent], parent
	}
	heap[hole] = it
}
