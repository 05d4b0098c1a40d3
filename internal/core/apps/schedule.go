package apps

import (
	"math/rand/v2"
	"time"

	"ndnlab/internal/agenda"
	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/pb"
)

// plannedRequest is one request that a host will make.
type plannedRequest struct {
	item catalog.Item
	rank uint64 // of content
	who  meter.Mark
}

// phase is a stretch of time in which a host behaves one way.
type phase struct {
	start, stop time.Duration
	rate        float64 // per second
	constant    bool    // even gaps rather than Poisson arrivals
	pick        func(now time.Duration) plannedRequest
}

// schedule says when a host asks for what. It depends on the seed and the host's
// name alone, never on the network, so all policies and backends face the same requests.
type schedule struct {
	phase                         // the present one
	next     func() (phase, bool) // yields those after it
	arrivals *rand.Rand

	elapsed float64 // mean gaps from the phase's start to due
	due     time.Duration
}

func newSchedule(env *Env, node *pb.Node) schedule {
	s := schedule{next: phasesOf(env, node), arrivals: env.stream(node, "arrivals")}
	s.enter()
	return s
}

// enter finds the first arrival of the next phase that has one.
func (s *schedule) enter() {
	for {
		var more bool
		if s.phase, more = s.next(); !more {
			s.due = agenda.Never
			return
		}
		// Constant senders start at a random point of their gap, or all would send at once.
		if s.constant {
			s.elapsed = s.arrivals.Float64()
		} else {
			s.elapsed = s.arrivals.ExpFloat64()
		}
		if s.place() {
			return
		}
	}
}

// place sets due, and reports whether that is within the phase.
func (s *schedule) place() bool {
	offset := s.elapsed / s.rate * float64(time.Second)
	if !(offset < float64(s.stop-s.start)) { // at a rate of 0 it is +Inf or NaN
		return false
	}
	s.due = s.start + time.Duration(offset)
	return true
}

// take returns the request that is due, and moves on.
func (s *schedule) take() plannedRequest {
	w := s.pick(s.due)
	if s.constant {
		s.elapsed++
	} else {
		s.elapsed += s.arrivals.ExpFloat64()
	}
	if !s.place() {
		s.enter()
	}
	return w
}
