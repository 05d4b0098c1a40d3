package sweep

import (
	"context"
	"math"
	"sync"
)

// Under time_scale: auto, a run that the host could not keep up with is tried
// again this much slower, up to this many times its estimated scale.
const (
	slowdown    = 2
	maxSlowdown = 4
	// nudge takes the place of slowdown at a rehearsed scale, which is seldom far too low.
	nudge = 1.2
)

// timeScale is the slowdown at which a backend of the given capacity carries a
// peak, both in packets per second. It goes up in tenths.
func timeScale(peak, capacity float64) float64 { return max(1, math.Ceil(10*peak/capacity)/10) }

// rehearse returns the time scale that the run's true peak calls for. Virtual time finds that
// in a few per cent of the time that the emulation will take. A user's own policy is not
// run an extra time, since it may write files.
func (r *run) rehearse(ctx context.Context, capacity float64) (scale float64, rehearsed bool) {
	p := r.planned
	estimate := timeScale(p.PeakPackets, capacity)
	if estimate == 1 || p.Rehearsal == 0 || len(r.sweep.custom) > 0 {
		return estimate, false
	}
	peak, err := r.sweep.virtual.PeakPackets(ctx, p.Plan, p.Trace, p.Rehearsal)
	if err != nil { // the run itself will meet the fault, and report it
		return estimate, false
	}
	return timeScale(peak, capacity), true
}

// slower multiplies a time scale, to the nearest tenth.
func slower(scale, factor float64) float64 { return math.Round(10*scale*factor) / 10 }

// lesson is what a sweep's latest run showed of how busy the host is. The zero
// value trusts the estimates. It is safe for concurrent use.
type lesson struct {
	mu            sync.Mutex
	scale, factor float64 // the scale that was called for, and that over the run's estimate
}

func (l *lesson) learn(scale, estimate float64) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.scale, l.factor = scale, scale/estimate
}

// start is the scale at which a run begins: the one learnt, but a lighter run is
// slowed only in proportion, and none goes faster than its estimate.
func (l *lesson) start(estimate float64) float64 {
	l.mu.Lock()
	defer l.mu.Unlock()
	return max(estimate, min(l.scale, slower(estimate, l.factor)))
}
