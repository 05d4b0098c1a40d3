package plan

import (
	"fmt"
	"math"
	"slices"
	"time"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/software"
	"ndnlab/internal/units"
)

// ScaleLimit is the highest time scale that leaves a run's results as they are.
type ScaleLimit struct {
	Scale  float64 // +Inf if there is none
	Reason string  // what keeps wall time
}

func (l *ScaleLimit) lower(scale float64, format string, args ...any) {
	if scale < l.Scale {
		*l = ScaleLimit{scale, fmt.Sprintf(format, args...)}
	}
}

// limitScale takes each node's worst trip. It refuses a time scale that a real forwarder could not follow.
func (d *draft) limitScale(trips []trip) (ScaleLimit, error) {
	limit, worst := ScaleLimit{Scale: math.Inf(1)}, worstTrip(trips, d.where(d.requests))
	for _, n := range d.plan.Nodes {
		if n.Software == nil {
			continue
		}
		kind := software.Find(n.Software.Name)
		if d.plan.Catalog.FreshnessNs > 0 && policies.Capacity(n) > 0 {
			limit.lower(1, "%s ages Data by the wall clock, and catalog.freshness is signed into each packet", kind.Name)
		}
		if !software.CanSlow(n.Strategy) {
			limit.lower(1, "the strategy %s may have timers in wall time", n.Strategy.Name)
		}
		if kind.Suppression > 0 {
			limit.lower(d.scaleWithin(kind.Suppression, worst), "%s holds back a repeated Interest for %s of wall time",
				kind.Name, units.FormatDuration(kind.Suppression))
		}
	}
	switch scale := float64(d.cfg.TimeScale); {
	case scale > limit.Scale:
		return limit, d.cfg.Errorf("time_scale", "%g would change the results, since %s; give auto, or at most %g", scale, limit.Reason, limit.Scale)
	case len(d.cfg.External) > 0:
		// Slowing the network would falsify what they measure. A user who names a scale has seen to that.
		limit.lower(1, "external programs keep wall time")
	}
	return limit, nil
}

// scaleWithin is the time scale, in halves, up to which every answer is back within a wall time.
// It is 1 where answers may go missing, since the time then decides what is asked for again.
func (d *draft) scaleWithin(wall time.Duration, worst trip) float64 {
	retransmits := func(p *population) bool { return p.demand.Retransmit > 0 }
	if worst.loss > 0 || slices.ContainsFunc(nonEmpty(d.consumers), retransmits) || len(d.plan.Changes) > 0 {
		return 1
	}
	return max(1, math.Floor(2*wall.Seconds()/worst.time.Seconds())/2)
}
