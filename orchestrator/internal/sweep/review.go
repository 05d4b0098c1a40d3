package sweep

import (
	"fmt"
	"time"

	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/plan"
)

// Lateness is steady once it has spoilt this many seconds, most of those so far,
// and this share of the run has passed. One stall of the host spoils only two.
const (
	steadySeconds = 3
	steadyShare   = 0.1
)

// gaveUpError ends an attempt that the trust check would find late.
type gaveUpError struct {
	after  time.Duration // experiment time
	reason string
}

func (e *gaveUpError) Error() string { return fmt.Sprintf("after %v, %s", e.after, e.reason) }

// review follows one attempt, to give it up as soon as its verdict is clear.
type review struct {
	planned       *plan.Run
	limit         time.Duration
	seconds, late int // sampled, and of those with lateness above the limit
	nextCount     int // late seconds at which to read the counters again
}

func newReview(planned *plan.Run) *review {
	return &review{planned: planned, limit: latenessLimit(planned.Plan), nextCount: 2}
}

// second is a [backend.Job]'s Review. A sample tells only of the latest agent, so it
// can raise a suspicion and no more. Reading the counters settles it, but holds the
// agents up for a moment, so that is done ever more rarely.
func (r *review) second(sample *pb.Sample, count func() (*pb.Totals, error)) error {
	r.seconds++
	if time.Duration(sample.LateP99Ns) <= r.limit || sample.TimeNs >= r.planned.Plan.DurationNs {
		return nil
	}
	if r.late++; r.late < r.nextCount {
		return nil
	}
	r.nextCount = r.late + (r.late+1)/2
	totals, err := count()
	if err != nil {
		return err
	}
	if reason := r.foresee(float64(sample.TimeNs)/float64(r.planned.Plan.DurationNs), totals); reason != "" {
		return &gaveUpError{time.Duration(sample.TimeNs), reason}
	}
	return nil
}

// foresee says why the attempt will be late, given the totals of the share of its
// duration that has passed; "" if it may yet be on time. It gives up in three cases:
// the host has dropped a packet; the late packets already exceed lateShare of those
// expected in the whole run; or lateness is steady, and they would exceed it if the
// rest of the run were half as bad.
func (r *review) foresee(passed float64, totals *pb.Totals) string {
	if drops := hostDrops(totals); drops > 0 {
		return fmt.Sprintf("the host had dropped %d packets", drops)
	}
	var sent float64
	for _, d := range totals.GetDirections() {
		sent += float64(d.Sent)
	}
	// The share of the run's packets that will be as late as those so far. Most may
	// be still to come, with an attack; their estimate errs on the high side.
	alike := min(passed, sent/max(1, r.planned.Packets))
	if r.late >= steadySeconds && 2*r.late > r.seconds && passed >= steadyShare {
		alike += (1 - alike) / 2 // the rest is taken to be half as bad
	}
	var lateness histogram.Histogram
	if alike <= lateShare || lateness.Merge(totals.GetLateness()) != nil {
		return ""
	}
	return lateBeyond(&lateness, lateShare/alike, r.limit)
}
