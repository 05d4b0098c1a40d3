package plan

import (
	"cmp"
	"slices"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/core/policies/traits"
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
		d.notices.Warn("forwarding.routes: multipath has no effect, since no router has a second path to a producer; " +
			"`ndnlab topo draw` shows the links")
	}
}

// warnOfBlindStrategy points out a strategy that waits for a forgery, but would never hear of one.
func (d *draft) warnOfBlindStrategy() {
	hears := func(n *pb.Node) bool {
		return d.traitsOf(n, policies.Strategy).NeedsForgery && !d.traitsOf(n, policies.Verification).Passive
	}
	if name, _ := d.firstPolicy(func(t traits.Traits) bool { return t.NeedsForgery }); name != "" && !slices.ContainsFunc(d.plan.Nodes, hears) {
		d.notices.Warn("%s has no effect, since none of its routers checks a signature; "+
			"give them a cache.verification, and a cache.size above 0, because a router without a cache checks nothing", name)
	}
}

func (d *draft) warnOfStrayInterests() {
	name, _ := d.firstPolicy(func(t traits.Traits) bool { return t.Spread == traits.AnyOne })
	d.notices.Warn("%s can send an Interest round a loop on these routes, and one that comes back to a router is lost, "+
		"although every link works; consumers.retransmit sends such requests again", cmp.Or(name, "a strategy"))
}
