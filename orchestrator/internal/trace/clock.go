package trace

import (
	"time"

	"ndnlab/orchestrator/internal/experiment"
)

const (
	// maxGroup is the most requests with one time that are counted by holding them.
	// The scan counts larger groups, so that a replay need not.
	maxGroup = 1 << 16
	// leastSpread keeps requests with one time apart on the finest clocks too.
	leastSpread = time.Microsecond
	// enoughSteps is how many steps between times it takes to trust their greatest common
	// divisor as the clock's resolution. Fewer may share a divisor by chance.
	enoughSteps = 8
	longestStep = 24 * time.Hour
)

// clock finds the resolution of a trace's times. A log that counts whole seconds gives one
// time to requests that were made throughout that second. Sent at once they would overflow
// queues, so they are spread over the second again.
type clock struct {
	given  *time.Duration // consumers.trace.resolution
	speed  float64        // how many times faster it is played
	origin time.Duration  // the earliest time

	divisor    time.Duration // the greatest of all steps between times
	steps      int
	tied       int                    // requests that share their time with another
	last       tick                   // so far
	largeTicks map[time.Duration]tick // the ticks with more than maxGroup requests
	seconds    []second               // those of the replay that have requests, in order
}

// tick is the requests that have one time.
type tick struct {
	at       time.Duration
	gap      time.Duration // to the next, or 0 for the last
	requests int
}

type second struct {
	start    time.Duration
	requests int
}

// tickOf counts a time from the origin.
func (c *clock) tickOf(at time.Duration) time.Duration {
	if c.given != nil {
		return (at - c.origin).Truncate(*c.given)
	}
	return at - c.origin
}

// played turns a length of time in the file into one in the replay.
func (c *clock) played(d time.Duration) time.Duration {
	if c.speed == 1 { // a float64 would round the times of a long trace
		return d
	}
	return time.Duration(min(float64(d)/c.speed, float64(longestSpan)))
}

// add takes the times in order, each with its number of requests.
func (c *clock) add(at time.Duration, requests int) {
	if c.last.requests == 0 {
		c.origin, c.largeTicks = at, map[time.Duration]tick{}
	}
	if at = c.tickOf(at); at > c.last.at {
		c.endTick(at - c.last.at)
		c.divisor, c.steps = gcd(c.divisor, at-c.last.at), c.steps+1
		c.last = tick{at: at}
	}
	c.last.requests += requests
	if at = c.played(at); at >= experiment.MaxDuration {
		return
	}
	if start := at.Truncate(time.Second); len(c.seconds) == 0 || c.seconds[len(c.seconds)-1].start != start {
		c.seconds = append(c.seconds, second{start: start})
	}
	c.seconds[len(c.seconds)-1].requests += requests
}

func (c *clock) endTick(gap time.Duration) {
	if c.last.gap = gap; c.last.requests > 1 {
		c.tied += c.last.requests
	}
	if c.last.requests > maxGroup {
		c.largeTicks[c.last.at] = c.last
	}
}

func gcd(a, b time.Duration) time.Duration {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// resolution is the step of the trace's clock. If there are too few times to tell, it is the
// longest of a minute, a second, a tenth of a second and so on that divides them all.
func (c *clock) resolution() time.Duration {
	switch {
	case c.given != nil:
		return *c.given
	case c.steps == 0:
		return time.Second
	case c.steps >= enoughSteps && c.divisor <= longestStep:
		return c.divisor
	case c.divisor%time.Minute == 0:
		return time.Minute
	}
	step := time.Second
	for c.divisor%step != 0 {
		step /= 10
	}
	return step
}

// timeOf returns when a tick's request, counted from 0, is sent.
func (c *clock) timeOf(t tick, i int) time.Duration {
	if i == 0 || c.resolution() == 0 {
		return c.played(t.at)
	}
	width := max(c.resolution(), leastSpread)
	if t.gap > 0 {
		width = min(width, t.gap)
	}
	return c.played(t.at + time.Duration(float64(width)*float64(i)/float64(t.requests)))
}

// spread gives sorted requests the times at which they are sent.
func (c *clock) spread(in requests) requests {
	return func(yield func(request, error) bool) {
		var group []request
		release := func(gap time.Duration) bool {
			for i, r := range group {
				if r.at = c.timeOf(tick{r.at, gap, len(group)}, i); !yield(r, nil) {
					return false
				}
			}
			group = group[:0]
			return true
		}
		var large tick
		sent := 0 // requests of the large tick so far
		for r, err := range in {
			if err != nil {
				yield(r, err)
				return
			}
			if r.at = c.tickOf(r.at); len(group) > 0 && r.at != group[0].at && !release(r.at-group[0].at) {
				return
			}
			if sent == large.requests && len(group) == 0 {
				large, sent = c.largeTicks[r.at], 0
			}
			if sent == large.requests {
				group = append(group, r)
				continue
			}
			if r.at, sent = c.timeOf(large, sent), sent+1; !yield(r, nil) {
				return
			}
		}
		release(0)
	}
}
