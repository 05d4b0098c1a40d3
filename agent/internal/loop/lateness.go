package loop

import (
	"slices"
	"time"

	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
)

const (
	// A loop gives up after this many seconds in a row in which most packets were
	// hopelessly late. One stall of the host, however long, spoils only two.
	hopelessSeconds = 3
	minHopeless     = 20 * time.Millisecond
)

// lateness records how long after their due time packets were sent or handled, in experiment
// time. It also notices when the loop is so far behind that the run should be given up.
type lateness struct {
	sample, earlier histogram.Histogram // since the last sample, and before it

	hopeless    time.Duration // far beyond what the trust check accepts
	secondEnds  time.Duration // wall
	total, over int           // packets in this second of wall time
	worst       time.Duration // of those
	badSeconds  int           // in a row
}

func newLateness(plan *pb.Plan) lateness {
	delays := append(plan.Delays(), 0)
	slices.Sort(delays)
	return lateness{hopeless: max(minHopeless, delays[len(delays)/2])}
}

func (l *lateness) add(late time.Duration) {
	l.sample.Add(late)
	l.total++
	if late > l.hopeless {
		l.over++
		l.worst = max(l.worst, late)
	}
}

// overloaded returns how far behind the loop is once that is hopeless, else 0.
func (l *lateness) overloaded(now time.Duration) time.Duration {
	if now < l.secondEnds {
		return 0
	}
	if l.badSeconds++; 2*l.over <= l.total {
		l.badSeconds = 0
	}
	worst := l.worst
	l.secondEnds, l.total, l.over, l.worst = now+time.Second, 0, 0, 0
	if l.badSeconds < hopelessSeconds {
		return 0
	}
	return worst
}

// endSample returns the 99th percentile since the last call.
func (l *lateness) endSample() time.Duration {
	p99, _ := l.sample.Quantile(0.99)
	_ = l.earlier.Merge(l.sample.Encode()) // our own encoding always reads
	l.sample.Reset()
	return p99
}

// encode returns the histogram of the whole run.
func (l *lateness) encode() []byte {
	l.endSample()
	return l.earlier.Encode()
}
