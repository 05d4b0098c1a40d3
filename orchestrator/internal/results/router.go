package results

import (
	"math"
	"slices"

	"ndnlab/internal/pb"
)

type router struct {
	*pb.RouterTotals
	name     string
	slots    uint32
	program  *pb.Software // nil for ndnlab's own forwarder
	delayP99 float64      // of a real one, in ms
}

// Routers is some routers taken together: one, or all.
type Routers []router

func (r router) hits() uint64 { return r.GetAll().GetHits() }

func (r router) hostile() uint64 { return r.GetDetection().GetHostile() }

func (r router) hostileFlagged() uint64 { return r.GetDetection().GetHostileFlagged() }

func (r router) honest() uint64 { return r.GetDetection().GetHonest() }

func (r router) honestFlagged() uint64 { return r.GetDetection().GetHonestFlagged() }

func (r router) pollution() float64 {
	return optional(ratio(r.PollutedSum, r.Samples*uint64(r.slots)), r.program == nil)
}

func (r router) finalPollution() float64 {
	if s := r.Software; s != nil {
		return optional(ratio(s.GetPolluted(), r.slots), s.Polluted != nil)
	}
	return ratio(r.PollutedFinal, r.slots)
}

func (r router) servingShare() float64 { return ratio(r.Serving, r.Cached) }

func overRouters[N number](get func(router) N) func(Routers) float64 {
	return func(routers Routers) float64 { return sum(routers, get) }
}

// overOwnRouters is absent if any router runs a real forwarder, which does not report the count.
func overOwnRouters[N number](get func(router) N) func(Routers) float64 {
	return overRouters(func(r router) float64 { return optional(get(r), r.program == nil) })
}

func hitRatio(of func(router) *pb.HitCount) func(Routers) float64 {
	return per(overRouters(func(r router) uint64 { return of(r).GetHits() }), overRouters(func(r router) uint64 { return of(r).GetInterests() }))
}

// ifKnownEverywhere makes a value of several routers absent if any cache lacks its own value.
// Otherwise the mean of some routers would be taken for that of all.
func ifKnownEverywhere(get func(router) float64, whole func(Routers) float64) func(Routers) float64 {
	unknown := func(r router) bool { return r.program != nil && r.slots > 0 && math.IsNaN(get(r)) }
	return func(routers Routers) float64 { return optional(whole(routers), !slices.ContainsFunc(routers, unknown)) }
}

// meanOfRouters leaves out the routers that have no such value.
func meanOfRouters(get func(router) float64) func(Routers) float64 {
	return func(routers Routers) float64 {
		total, n := 0.0, 0
		for _, r := range routers {
			if x := get(r); !math.IsNaN(x) {
				total, n = total+x, n+1
			}
		}
		return ratio(total, n)
	}
}

// worstOfRouters is the highest value that any router has.
func worstOfRouters(get func(router) float64) func(Routers) float64 {
	return func(routers Routers) float64 {
		worst := absent()
		for _, r := range routers {
			if x := get(r); math.IsNaN(worst) || x > worst {
				worst = x
			}
		}
		return worst
	}
}
