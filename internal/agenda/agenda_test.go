package agenda_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"ndnlab/internal/agenda"
)

type timetable interface {
	Next() time.Duration
	Push(at time.Duration, value int)
	Pop() (time.Duration, int)
}

func TestQueueAgreesWithAStableSort(t *testing.T) { checkOrder(t, new(agenda.Queue[int]), 0, 20) }

func TestLineAgreesWithAStableSort(t *testing.T) {
	for _, spread := range []int{1, 20, 100, 5000} { // from all in the ring to nearly all in the heap
		checkOrder(t, new(agenda.Line[int]), 0, spread)
		checkOrder(t, new(agenda.Line[int]), 0.5, spread)
	}
}

// checkOrder pushes times that are spread at random, and that drift forward with each step.
func checkOrder(t *testing.T, queue timetable, drift float64, spread int) {
	t.Helper()
	type entry struct {
		at    time.Duration
		value int
	}
	var naive []entry
	r := rand.New(rand.NewPCG(1, 1))
	for step := range 5000 {
		if len(naive) == 0 && queue.Next() != agenda.Never {
			t.Fatalf("an empty queue is due at %v", queue.Next())
		}
		if len(naive) > 0 && queue.Next() != naive[0].at {
			t.Fatalf("step %d: the next is due at %v, want %v", step, queue.Next(), naive[0].at)
		}
		if filling := step%1000 < 200; len(naive) == 0 || r.IntN(10) < 4 || filling && r.IntN(10) < 9 {
			at := time.Duration(int(drift*float64(step)) + r.IntN(spread))
			queue.Push(at, step)
			naive = append(naive, entry{at, step})
			slices.SortStableFunc(naive, func(a, b entry) int { return cmp.Compare(a.at, b.at) })
			continue
		}
		if at, value := queue.Pop(); (entry{at, value}) != naive[0] {
			t.Fatalf("step %d: popped %v at %v, want %v", step, value, at, naive[0])
		}
		naive = naive[1:]
	}
}
