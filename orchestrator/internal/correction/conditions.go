package correction

import (
	"slices"
	"time"

	"golang.org/x/text/unicode/norm"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/plan"
)

func renewsSelectively(f *facts) bool {
	return f.plan.GetCatalog().GetFreshnessNs() > 0 && f.anyRouter(func(n *pb.Node) bool {
		return n.Cache.GetSize() > 0 && (n.Cache.Admission.GetName() != "always" || n.Cache.Verification.GetName() != "none")
	})
}

func countsOtherPath(f *facts) bool {
	gaps := f.anyRouter(func(n *pb.Node) bool { return n.Cache.GetSize() == 0 })
	return f.anyRouter(func(n *pb.Node) bool {
		p := n.Cache.GetAdmission()
		_, builtin := policies.Builtin(policies.Admission, p.GetName())
		counts := !builtin || slices.Contains([]string{"lcd", "betweenness", "edge", "probcache"}, p.Name)
		return n.Cache.GetSize() > 0 && (gaps && counts || p.GetName() == "probcache" && p.Options["extended"] == "true")
	})
}

// stalled finds the runs that may have passed for ok. A stall degrades no run unless 0.01% of its packets were over 10 ms late.
func stalled(f *facts) bool {
	var lateness histogram.Histogram
	if f.corrected || lateness.Merge(f.totals.GetLateness()) != nil {
		return f.Emulated
	}
	late, _ := lateness.Quantile(0.9999)
	return late > 10*time.Millisecond
}

func lowersDelay(f *facts) bool {
	delays := map[int]int64{}
	for direction, shape := range f.plan.Shapes() {
		if f.Emulated && shape.GetDelayNs() < delays[direction] {
			return true
		}
		delays[direction] = shape.GetDelayNs()
	}
	return false
}

func hasUnnormalName(f *facts) bool {
	names := f.plan.NodeNames()
	for _, g := range f.plan.Groups {
		names = append(names, g.Name)
	}
	return slices.ContainsFunc(names, func(name string) bool { return !norm.NFC.IsNormalString(name) })
}

func reroutesOtherwise(f *facts) bool {
	return slices.ContainsFunc(f.plan.Changes, func(c *pb.Change) bool { return len(c.Routes) > 0 || takesLinkDown(c) }) &&
		f.plannedOtherwise(func(today *plan.Run) bool {
			return !slices.EqualFunc(f.plan.Changes, today.Plan.Changes, func(a, b *pb.Change) bool { return sameMessages(a.Routes, b.Routes) })
		})
}

func takesLinkDown(c *pb.Change) bool {
	return slices.ContainsFunc(c.Links, func(r *pb.Reshape) bool { return r.Shape.GetDown() })
}

// detects finds the runs in which a request could be scored at several routers or at none, or be refused without a flag.
// Guards alone had no score before, so there is none to mix.
func detects(f *facts) bool {
	guarded := f.anyRouter(func(n *pb.Node) bool { return n.Guard != nil })
	if f.totals == nil {
		return f.plan.Controller != nil || f.anyRouter(func(n *pb.Node) bool { return n.Cache.GetSize() > 0 && n.Cache.Admission.GetName() != "always" })
	}
	scorers := slices.DeleteFunc(slices.Clone(f.totals.Routers), func(r *pb.RouterTotals) bool { return r.Detection == nil })
	if len(scorers) != 1 || guarded {
		return len(scorers) > 0
	}
	// It was not stored whether the one router saw every request, or flagged all that it dropped.
	return (len(f.totals.Routers) > 1 || scorers[0].ControllerDrops > 0) && f.measuredOtherwise("detection_rate", "false_alarm_rate")
}

// colludesInPart finds the colluding attackers that ask as consumers do for some of the measured time.
func colludesInPart(f *facts) bool {
	return slices.ContainsFunc(f.plan.Attacks(), func(a *pb.Attack) bool {
		return a.Kind == pb.AttackKind_ATTACK_KIND_COLLUDING && (a.StartNs > f.plan.WarmupNs || a.StopNs < f.plan.DurationNs || a.PulsePeriodNs > 0)
	})
}

// outlivesReshuffle finds the runs in which an Interest may have been on its way for longer than the ranks last.
func outlivesReshuffle(f *facts) bool {
	period := time.Duration(f.plan.Catalog.GetReshuffleNs())
	if period == 0 || f.totals == nil {
		return period > 0
	}
	return slices.ContainsFunc(f.totals.Hosts, func(h *pb.HostTotals) bool {
		var rtt histogram.Histogram
		if rtt.Merge(h.Rtt) != nil || int(h.Node) >= len(f.plan.Nodes) {
			return true
		}
		longest, _ := rtt.Quantile(1)
		demand, _ := f.plan.Behaviour(f.plan.Nodes[h.Node])
		return longest > period || h.Timeouts > 0 && time.Duration(demand.GetLifetimeNs()) > period
	})
}

// reroutesFullSoftware finds a real forwarder whose cache has room for the catalogue, but not also for its answers to changes of routes.
func reroutesFullSoftware(f *facts) bool {
	contents := f.plan.Catalog.GetSize()
	return f.anyRouter(func(n *pb.Node) bool {
		size := uint64(n.Cache.GetSize())
		return n.Software != nil && contents <= size && size < contents+uint64(len(f.plan.Changes))
	})
}
