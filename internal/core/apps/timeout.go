package apps

import "time"

// The bounds of ndnSIM's consumers.
const (
	firstTimeout = time.Second
	// LeastTimeout is the shortest wait before a request is sent again. It doubles with each attempt.
	LeastTimeout = 200 * time.Millisecond
)

// LongestTimeout is well short of the lifetime. A retransmission that came just as the attempt before it
// expired would find that pending or not by a microsecond, and with that take another path or the same.
func LongestTimeout(lifetime time.Duration) time.Duration { return lifetime - lifetime/10 }

// estimator says how long a consumer waits before it sends a request again. It smooths
// round trips as TCP does, with gains of 1/8 and 1/4. The zero value has no sample yet.
type estimator struct {
	sampled             bool
	smoothed, deviation time.Duration

	// A retransmitted request gives no sample, so a path that is slower than the timeout
	// would never be learnt. New requests therefore keep a doubled timeout, held, until
	// one that was sent since then is answered (Karn's algorithm).
	held, heldSince time.Duration
}

// timeout is the wait after a request's first attempt.
func (e *estimator) timeout() time.Duration {
	if !e.sampled {
		return max(firstTimeout, e.held)
	}
	return max(LeastTimeout, e.smoothed+4*e.deviation, e.held)
}

// sample takes the round trip of an Interest that is known to be the one answered.
func (e *estimator) sample(sent, now time.Duration) {
	if rtt := now - sent; e.sampled {
		e.deviation += ((rtt - e.smoothed).Abs() - e.deviation) / 4
		e.smoothed += (rtt - e.smoothed) / 8
	} else {
		e.sampled, e.smoothed, e.deviation = true, rtt, rtt/2
	}
	if sent >= e.heldSince {
		e.held = 0
	}
}

// backOff is told of a wait that was in vain, and returns the next.
func (e *estimator) backOff(now, waited time.Duration) time.Duration {
	if 2*waited > e.held {
		e.held, e.heldSince = 2*waited, now
	}
	return 2 * waited
}
