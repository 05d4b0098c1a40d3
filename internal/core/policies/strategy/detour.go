package strategy

import (
	"time"

	"ndnlab/internal/core/policies/traits"
	"ndnlab/policy"
)

func defineDetour() policy.Definition {
	return policy.Definition{
		Name: Detour, Summary: "is best-route, but leaves a next hop whose Data fails its check",
		Strategy: func(o policy.Options) func(policy.Router) policy.Strategy {
			avoid := o.Duration("avoid", 10*time.Second, time.Millisecond, 720*time.Hour, "how long a next hop is left after a forgery")
			traits.Declare(o, traits.Traits{Spread: traits.Cheapest, NeedsForgery: true})
			return func(policy.Router) policy.Strategy {
				return &detour{avoid: avoid, avoidUntil: map[path]time.Duration{}}
			}
		},
	}
}

// detour learns of forgeries from the router's verification policy, and without one is best-route.
type detour struct {
	bestRoute
	avoid      time.Duration
	avoidUntil map[path]time.Duration // at most one entry for each route
	sound      []policy.NextHop       // reused for each choice
}

// path is a next hop for one prefix. The forger may lie far beyond it, and off the way to other prefixes.
type path struct {
	prefix policy.Key
	face   policy.Face
}

// Choose falls back on all hops once each has sent a forgery, since some of their Data may be genuine.
func (d *detour) Choose(i policy.Interest, hops []policy.NextHop) []policy.Face {
	d.sound = d.sound[:0]
	for _, hop := range hops {
		if i.Now >= d.avoidUntil[path{i.Prefix, hop.Face}] {
			d.sound = append(d.sound, hop)
		}
	}
	if len(d.sound) == 0 {
		return d.bestRoute.Choose(i, hops)
	}
	return d.bestRoute.Choose(i, d.sound)
}

func (d *detour) Ended(e policy.Ending) (retry bool) {
	if e.Outcome != policy.Forged {
		return false
	}
	d.avoidUntil[path{e.Prefix, e.To}] = e.Now + d.avoid
	return true
}
