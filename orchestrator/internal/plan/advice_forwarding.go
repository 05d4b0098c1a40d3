package plan

import (
	"slices"

	"ndnlab/internal/core/policies/strategy"
	"ndnlab/internal/pb"
)

// warnOfSinglePaths looks at the first routes alone, since every link is up then.
func (d *draft) warnOfSinglePaths() {
	hasChoice := func(n *pb.Node) bool {
		for i := 1; i < len(n.Routes); i++ {
			if n.Routes[i].Prefix == n.Routes[i-1].Prefix {
				return true
			}
		}
		return false
	}
	if d.plan.Forwarding.Multipath && !slices.ContainsFunc(d.plan.Nodes, hasChoice) {
		d.warn("forwarding.routes: multipath has no effect, since no router has a second path to a producer; " +
			"`ndnlab topo draw` shows the links")
	}
}

// warnOfBlindDetour points out a detour that would never hear of a forgery.
func (d *draft) warnOfBlindDetour() {
	detours := func(n *pb.Node) bool { return n.GetStrategy().GetName() == strategy.Detour }
	checks := func(n *pb.Node) bool { return detours(n) && n.Cache.Size > 0 && n.Cache.Verification.Name != "none" }
	if slices.ContainsFunc(d.plan.Nodes, detours) && !slices.ContainsFunc(d.plan.Nodes, checks) {
		d.warn("detour has no effect, since none of its routers checks a signature; " +
			"give them a cache.verification, and a cache.size above 0, because a router without a cache checks nothing")
	}
}

func (d *draft) warnOfStrayInterests() {
	d.warn("random can send an Interest round a loop on these routes, and one that comes back to a router is lost, " +
		"although every link works; consumers.retransmit sends such requests again")
}
