package results

import (
	"cmp"
	"math"
	"slices"

	"ndnlab/internal/pb"
	"ndnlab/internal/software"
)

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

func hitRatio(c *pb.HitCount) float64 { return ratio(c.GetHits(), c.GetInterests()) }

func (r router) softwareName() string { return cmp.Or(r.program.GetName(), software.Own) }

// ownForwarderOnly makes a value absent for a router that runs a real forwarder, which does not report it.
func ownForwarderOnly[N number](get func(router) N) func(router) float64 {
	return func(r router) float64 { return optional(get(r), r.program == nil) }
}

// ifKnownEverywhere makes a value of the whole network absent if any cache lacks its own value.
// Otherwise the mean of some routers would be taken for that of all.
func ifKnownEverywhere(get func(router) float64, whole gauge) gauge {
	return func(m *measurements) float64 {
		unknown := func(r router) bool { return r.program != nil && r.slots > 0 && math.IsNaN(get(r)) }
		return optional(whole(m), !slices.ContainsFunc(m.routers, unknown))
	}
}
