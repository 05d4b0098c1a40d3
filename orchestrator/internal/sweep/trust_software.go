package sweep

import (
	"fmt"
	"time"

	"ndnlab/internal/core/front"
	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
)

const (
	// An Interest and Data of one name that reach a forwarder at the same moment can be handled in either
	// order, so its count of hits may differ from ours: by this share of its Interests, or by so many.
	racingShare = 0.002
	racingHits  = 2
)

// softwareStrain says how the real forwarders failed to keep up, or to agree with what was measured of them.
// Each fault is told once, for the router that has it worst.
func softwareStrain(plan *pb.Plan, totals *pb.Totals) (strain []string, err error) {
	var delays histogram.Histogram
	var slowest, losing, rerouting, disagreeing worst
	for _, r := range totals.GetRouters() {
		s := r.GetSoftware()
		if s == nil {
			continue
		}
		node := plan.Nodes[r.Node]
		who := node.GetSoftware().GetName() + " at " + node.Name
		var own histogram.Histogram
		if err := own.Merge(s.Delays); err != nil {
			return nil, err
		}
		_ = delays.Merge(s.Delays) // it has just been read
		delay, _ := own.Quantile(1 - lateShare)
		slowest.note(float64(delay), "%s", who)
		losing.note(float64(s.SocketDrops), "%s lost %d packets in its sockets", who, s.SocketDrops)
		if late := time.Duration(s.SlowestRerouteNs); late > front.RerouteLimit {
			rerouting.note(float64(late), "%s got new routes %v after their event, and the limit is %v", who, late.Round(time.Millisecond), front.RerouteLimit)
		}
		seen := r.GetAnyone().GetHits()
		if gap := float64(max(seen, s.Hits) - min(seen, s.Hits)); gap > max(racingHits, racingShare*float64(r.GetAnyone().GetInterests())) {
			disagreeing.note(gap, "%s counted %d hits, but %d were seen to leave it", who, s.Hits, seen)
		}
	}
	if delay, _ := delays.Quantile(1 - lateShare); delay > latenessLimit(plan) {
		strain = append(strain, fmt.Sprintf("a backlog held 1%% of packets in real forwarders for over %v, the longest in %s, and the limit is %v",
			delay.Round(10*time.Microsecond), slowest.text, latenessLimit(plan)))
	}
	for _, w := range []worst{losing, rerouting, disagreeing} {
		if w.size > 0 {
			strain = append(strain, w.text)
		}
	}
	return strain, nil
}

// worst is the largest of some faults.
type worst struct {
	size float64
	text string
}

func (w *worst) note(size float64, format string, args ...any) {
	if size > w.size {
		*w = worst{size, fmt.Sprintf(format, args...)}
	}
}
