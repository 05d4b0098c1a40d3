package netns

import (
	"testing"
	"time"

	"ndnlab/internal/testenv"
)

func TestJitterAndDirectionsAgreeWithVirtualTime(t *testing.T) {
	// Requests are too far apart to hold each other up, so both runs give each the same draws.
	job := newJob(t, pair, "consumers={rate: 5, arrivals: constant, lifetime: 20s}", "cache.size=0", "catalog.size=1000000",
		"links.overrides=[{from: P, to: R, delay: 90ms, jitter: 80ms}, {from: R, to: C, delay: 120ms}]")
	_, _, want := sums(simulate(t, job))
	totals := emulate(t, Options{}, job)
	if _, _, rtt := sums(totals); rtt < want*99/100 || testenv.Timed() && rtt > want*101/100 {
		t.Errorf("the RTT is %v; virtual time has %v", rtt, want)
	}
	for direction, ms := range []int{50, 120, 50, 90} {
		if off := time.Duration(totals.Directions[direction].GetMeasuredDelayNs()) - time.Duration(ms)*time.Millisecond; off < -time.Microsecond || off > 9*time.Millisecond {
			t.Errorf("direction %d measured %v more than %d ms", direction, off, ms)
		}
	}
}
