package metric

import (
	"math"
	"slices"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/pb"
)

// Router is a router's totals.
type Router struct {
	*pb.RouterTotals
	Name     string
	slots    uint32
	Program  *pb.Software // nil for ndnlab's own forwarder
	DelayP99 float64      // of a real one, in ms
}

// Routers is some routers taken together: one, or all.
type Routers []Router

func (r Router) hits() uint64 { return r.GetAll().GetHits() }

// detection counts an Interest at each router that judged it. It is nil if none judges.
func (routers Routers) detection() *pb.Detection {
	var parts []*pb.Detection
	for _, r := range routers {
		if r.Detection != nil {
			parts = append(parts, r.Detection)
		}
	}
	if parts == nil {
		return nil
	}
	return meter.JoinDetections(parts)
}

func detectionRate(d *pb.Detection) float64 { return Ratio(d.GetHostileFlagged(), d.GetHostile()) }

func falseAlarmRate(d *pb.Detection) float64 { return Ratio(d.GetHonestFlagged(), d.GetHonest()) }

func (r Router) pollution() float64 {
	return Optional(Ratio(r.PollutedSum, r.Samples*uint64(r.slots)), r.Program == nil)
}

func (r Router) finalPollution() float64 {
	if s := r.Software; s != nil {
		return Optional(Ratio(s.GetPolluted(), r.slots), s.Polluted != nil)
	}
	return Ratio(r.PollutedFinal, r.slots)
}

func (r Router) servingShare() float64 { return Ratio(r.Serving, r.Cached) }

func overRouters[N number](get func(Router) N) func(Routers) float64 {
	return func(routers Routers) float64 { return Sum(routers, get) }
}

// overOwnRouters is absent if any router runs a real forwarder, which does not report the count.
func overOwnRouters[N number](get func(Router) N) func(Routers) float64 {
	return overRouters(func(r Router) float64 { return Optional(get(r), r.Program == nil) })
}

func hitRatio(of func(Router) *pb.HitCount) func(Routers) float64 {
	return per(overRouters(func(r Router) uint64 { return of(r).GetHits() }), overRouters(func(r Router) uint64 { return of(r).GetInterests() }))
}

// ifKnownEverywhere makes a value of several routers absent if any cache lacks its own value.
// Otherwise the mean of some routers would be taken for that of all.
func ifKnownEverywhere(get func(Router) float64, whole func(Routers) float64) func(Routers) float64 {
	unknown := func(r Router) bool { return r.Program != nil && r.slots > 0 && math.IsNaN(get(r)) }
	return func(routers Routers) float64 { return Optional(whole(routers), !slices.ContainsFunc(routers, unknown)) }
}

// meanOfRouters leaves out the routers that have no such value.
func meanOfRouters(get func(Router) float64) func(Routers) float64 {
	return func(routers Routers) float64 {
		total, n := 0.0, 0
		for _, r := range routers {
			if x := get(r); !math.IsNaN(x) {
				total, n = total+x, n+1
			}
		}
		return Ratio(total, n)
	}
}

// worstOfServing is the highest value among the routers that consumers' Interests reached. A cache that
// only attackers use is full of their contents under any policy, and harms nobody.
func worstOfServing(get func(Router) float64) func(Routers) float64 {
	return func(routers Routers) float64 {
		worst := Absent()
		for _, r := range routers {
			if x := get(r); r.GetAll().GetInterests() > 0 && (math.IsNaN(worst) || x > worst) {
				worst = x
			}
		}
		return worst
	}
}
