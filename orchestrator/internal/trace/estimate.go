package trace

import (
	"math"
	"time"

	"ndnlab/internal/pb"
)

// Before counts the requests that are sent before a time. It may read the file that far.
func (s *Summary) Before(plan *pb.Plan, end time.Duration) (n int, _ error) {
	if !s.Timed {
		for pace := consumersOf(plan).pace(plan); n < s.Requests; n++ {
			if at, _ := pace(); at >= end {
				break
			}
		}
		return n, nil
	}
	if s.Span < end {
		return s.Requests, nil
	}
	for r, err := range s.requests() {
		if err != nil || r.at >= end {
			return n, err
		}
		n++
	}
	return n, nil
}

// Length returns a round duration that plays every request. rate, of all hosts
// together, and constant say how a trace without times is paced.
func (s *Summary) Length(rate float64, constant bool) time.Duration { return s.End(0, rate, constant) }

// End is [Summary.Length] for a trace that is played from a later start.
func (s *Summary) End(start time.Duration, rate float64, constant bool) time.Duration {
	last := s.Span
	if !s.Timed {
		gaps := float64(s.Requests - 1)
		if !constant {
			// Random gaps add up to more than this in fewer than one repeat in a million.
			gaps += 5*math.Sqrt(gaps) + 15
		}
		last = time.Duration(min(gaps*float64(time.Second)/rate, float64(longestSpan)))
	}
	// A run sends nothing at the very time of its end.
	if last += start; last < time.Second {
		return last.Truncate(time.Millisecond) + time.Millisecond
	}
	return last.Truncate(time.Second) + time.Second
}

// SpeedFor returns a power of ten at which a trace with times is played within a duration.
func (s *Summary) SpeedFor(d time.Duration) float64 {
	return math.Pow(10, math.Ceil(math.Log10(float64(max(s.clock.last.at, d))/float64(d))))
}

// Peak estimates how many requests Replay yields in its busiest second.
func (s *Summary) Peak(plan *pb.Plan) float64 {
	_, peak := s.Expect(consumersOf(plan))
	return peak
}

// Expect estimates, without reading the file, how many requests a cast plays in all and in its busiest second.
func (s *Summary) Expect(c Playback) (played int, peak float64) {
	if !s.Timed {
		peak = c.Rate * float64(len(c.Hosts))
		return int(min(float64(s.Requests), peak*(c.Stop-c.Start).Seconds())), min(float64(s.Requests), peak)
	}
	for _, sec := range s.clock.seconds {
		if c.Start+sec.start >= c.Stop {
			break
		}
		played, peak = played+sec.requests, max(peak, float64(sec.requests))
	}
	return played, peak / max(s.clock.played(s.clock.resolution()).Seconds(), 1)
}
