package trace

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"time"

	"ndnlab/internal/agenda"
	"ndnlab/internal/textfile"
	"ndnlab/internal/units"
)

const (
	// defaultReorder is long enough for a server that logs a request's start when
	// it ends, and shorter than a change from summer time.
	defaultReorder = 5 * time.Minute
	// maxHeld bounds the requests that wait for a late line, and so memory.
	maxHeld = 500_000
	// maxSorted bounds the lines of a trace that is sorted whole.
	maxSorted = 100_000_000
	// sortedBytes is what each then costs: a request, and as much again that the heap may grow between collections.
	sortedBytes = 2 * 24
)

// request is a record with numbers in place of text.
type request struct {
	at           time.Duration
	line, count  uint32
	name, client uint32
}

// requests is a stream of them. An error comes last.
type requests = iter.Seq2[request, error]

// sortWhole holds all of a trace's lines, in order of time. Those with one time keep the file's order.
func sortWhole(in requests, lines int) ([]request, error) {
	all := make([]request, 0, lines)
	for r, err := range in {
		if err != nil {
			return nil, err
		}
		r.line = uint32(len(all)) // a file's own numbers could overflow
		all = append(all, r)
	}
	slices.SortFunc(all, func(a, b request) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.line, b.line)) })
	return all, nil
}

// sorter puts requests in order of time as they stream by. Those with one time keep the file's order.
type sorter struct {
	path   string
	key    string        // of the trace in the experiment, for messages
	window time.Duration // how far a line may step back

	late     int           // lines that stepped back
	stepBack time.Duration // the furthest of them

	// Most lines come in order, and need no heap.
	inOrder    ring
	outOfOrder agenda.Queue[request]
	newest     request
	released   time.Duration
	held       int
}

func (s *sorter) sort(in requests) requests {
	return func(yield func(request, error) bool) {
		s.released = -longestSpan
		for r, err := range in {
			if err == nil {
				err = s.add(r)
			}
			if err != nil {
				yield(request{}, err)
				return
			}
			for s.held > maxHeld || s.held > 0 && s.next() <= s.newest.at-s.window {
				if !yield(s.take(), nil) {
					return
				}
			}
		}
		for s.held > 0 {
			if !yield(s.take(), nil) {
				return
			}
		}
	}
}

func (s *sorter) add(r request) error {
	s.held++
	back := s.newest.at - r.at
	if back <= 0 { // the first request is at 0
		s.inOrder.push(r)
		s.newest = r
		return nil
	}
	var limit string
	switch {
	case back > s.window:
		limit = fmt.Sprintf("lines are put in order only within %s; add --set %s.sort=true, raise %[2]s.reorder, or check %[2]s.time and time_unit",
			units.FormatDuration(s.window), s.key)
	case r.at < s.released:
		limit = fmt.Sprintf("a line is moved past at most %d others; add --set %s.sort=true", maxHeld, s.key)
	default:
		s.outOfOrder.Push(r.at, r)
		s.late, s.stepBack = s.late+1, max(s.stepBack, back)
		return nil
	}
	return textfile.Errorf(s.path, int(r.line), "this time is earlier than that of line %d by %s, and %s", s.newest.line, units.FormatDuration(back), limit)
}

// next is the earliest time held.
func (s *sorter) next() time.Duration { return min(s.inOrder.next(), s.outOfOrder.Next()) }

func (s *sorter) take() (r request) {
	// Of two with one time, the one that did not step back came first.
	if s.inOrder.next() <= s.outOfOrder.Next() {
		r = s.inOrder.pop()
	} else {
		_, r = s.outOfOrder.Pop()
	}
	s.held, s.released = s.held-1, r.at
	return r
}
