package agenda

import "time"

// reach is how many places from the back of a [Line] a value may enter. Passing more
// costs as much as the heap does.
const reach = 16

// Line is a [Queue] for values that come nearly in order, as packets on links of one
// delay do. Those wait in a sorted ring, at a cost that does not grow with their
// number; the others go to a heap. The zero value is empty.
type Line[T any] struct {
	ring       []item[T] // its length is a power of two
	first, end uint      // positions, which wrap around the ring
	others     Queue[T]
}

func (l *Line[T]) at(position uint) *item[T] { return &l.ring[position&uint(len(l.ring)-1)] }

// Next returns the earliest time, or [Never].
func (l *Line[T]) Next() time.Duration {
	if l.first == l.end {
		return l.others.Next()
	}
	return min(l.at(l.first).at, l.others.Next())
}

// Push adds a value that is due at a time.
func (l *Line[T]) Push(at time.Duration, value T) {
	if l.end-l.first > reach && at < l.at(l.end-reach).at {
		l.others.Push(at, value)
		return
	}
	if l.end-l.first == uint(len(l.ring)) {
		l.grow()
	}
	hole := l.end
	for ; hole != l.first && at < l.at(hole-1).at; hole-- {
		*l.at(hole) = *l.at(hole - 1)
	}
	l.end++
	l.others.pushed++ // one count orders the equal times of both parts
	added := l.at(hole)
	added.at, added.order, added.value = at, l.others.pushed, value
}

// Pop removes the earliest value. The line must not be empty.
func (l *Line[T]) Pop() (time.Duration, T) {
	if l.first == l.end || len(l.others.heap) > 0 && l.others.heap[0].before(l.at(l.first)) == 1 {
		return l.others.Pop()
	}
	first := l.at(l.first)
	l.first++
	return first.at, first.value
}

func (l *Line[T]) grow() {
	wider := make([]item[T], max(reach, 2*len(l.ring)))
	// In two copies side by side, every position finds its value under the wider mask.
	copy(wider[copy(wider, l.ring):], l.ring)
	l.ring = wider
}
