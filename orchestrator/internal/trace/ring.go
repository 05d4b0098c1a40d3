package trace

import (
	"time"

	"ndnlab/internal/agenda"
)

// ring is a first-in, first-out queue that allocates only when it grows.
type ring struct {
	slots        []request
	head, length int
}

func (q *ring) push(r request) {
	if q.length == len(q.slots) {
		grown := make([]request, max(2*q.length, 1))
		n := copy(grown, q.slots[q.head:])
		copy(grown[n:], q.slots[:q.head])
		q.slots, q.head = grown, 0
	}
	q.slots[(q.head+q.length)%len(q.slots)] = r
	q.length++
}

func (q *ring) next() time.Duration {
	if q.length == 0 {
		return agenda.Never
	}
	return q.slots[q.head].at
}

func (q *ring) pop() request {
	r := q.slots[q.head]
	q.head, q.length = (q.head+1)%len(q.slots), q.length-1
	return r
}
