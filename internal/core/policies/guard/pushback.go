package guard

import (
	"slices"
	"time"

	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

// An announced limit lapses after this many periods without another. Otherwise a limit of 0
// would hold for ever once the neighbour restarts, since it announces only to faces that it hears from.
// In the paper a limit holds until the next.
const announcementPeriods = 3

func definePushback() policy.Definition {
	return policy.Definition{
		Name: "pushback", Summary: "is token-bucket, and gives each face a limit by its satisfaction, which it announces downstream",
		Guard: func(o policy.Options) func(policy.Router, policy.Gate) policy.Guard {
			limits, averages := readBucketOptions(o), readStatisticsOptions(o)
			enforce := o.Bool("enforce", true, "refuse a face's Interests past its limit; with false, limits are only announced")
			return func(r policy.Router, gate policy.Gate) policy.Guard {
				p := &pushback{bucketOptions: limits, enforce: enforce, gate: gate, stats: newStatistics(averages, limits.refusal, r.Faces)}
				gate.Listen(p.hear)
				every(averages.period, r, gate, p.announce)
				return p
			}
		},
	}
}

// pushback is Pseudocode 4, "satisfaction-based pushback". As in the paper, the statistics are
// for each incoming face, and the limits for each face and prefix.
type pushback struct {
	bucketOptions
	enforce bool
	gate    policy.Gate
	stats   *statistics
	routes  keyed.Queue[*route] // by prefix, so there are no more than the FIB has entries
}

// route has the faces that a prefix's Interests have been seen to use.
type route struct {
	upstreams   []*upstream
	downstreams []*downstream
}

type upstream struct {
	face      policy.Face
	bucket    *bucket
	chosen    time.Duration // when the strategy last chose it
	announced float64       // the limit that the neighbour gave
	heard     int           // periods for which announced still holds
}

type downstream struct {
	face  policy.Face
	limit float64 // L′
}

func (p *pushback) Check(d policy.Departure) policy.Verdict {
	if !p.routes.Has(d.Prefix) {
		*p.routes.Push(d.Prefix) = &route{}
	}
	r := *p.routes.Get(d.Prefix)
	in, out := p.downstreamOf(r, d.Face), p.upstreamOf(r, d.To)
	out.chosen = d.Now
	if p.enforce && float64(r.held(d.Face)) >= in.limit {
		return p.refusal
	}
	return out.bucket.check(d)
}

func (p *pushback) Ended(e policy.Ending) {
	p.stats.ended(e)
	p.find(e.Prefix, e.To).bucket.ended(e)
}

// hear is InLimits.
func (p *pushback) hear(_ time.Duration, s policy.Signal) {
	if out := p.find(s.Key, s.Face); out != nil && s.Value >= 0 {
		out.announced, out.heard = s.Value, announcementPeriods+1 // the present period is partly over
		out.bucket.serve()
	}
}

// announce is AnnounceLimits.
func (p *pushback) announce(time.Duration) {
	p.stats.update()
	for prefix, r := range p.routes.All() {
		for _, out := range (*r).upstreams {
			out.heard = max(0, out.heard-1)
		}
		for _, in := range (*r).downstreams {
			in.limit = p.stats.satisfaction(in.face) * (*r).capacity(in.face, announcementPeriods*p.stats.period)
			p.gate.Signal(policy.Signal{Face: in.face, Key: prefix, Value: in.limit})
		}
	}
}

// capacity is the sum of the limits of the next hops that are open to a face's Interests. A guard
// does not see the FIB, so they are the one that was chosen last and those chosen within recent of it.
// The paper sums over all next hops of the FIB entry.
func (r *route) capacity(in policy.Face, recent time.Duration) float64 {
	var latest time.Duration
	for _, out := range r.upstreams {
		if out.face != in {
			latest = max(latest, out.chosen)
		}
	}
	var sum float64
	for _, out := range r.upstreams {
		if out.face != in && latest-out.chosen <= recent {
			sum += out.bucket.limit()
		}
	}
	return sum
}

func (r *route) held(in policy.Face) int {
	var sum int
	for _, out := range r.upstreams {
		sum += out.bucket.held(in)
	}
	return sum
}

func (r *route) upstream(face policy.Face) *upstream {
	if i := slices.IndexFunc(r.upstreams, func(u *upstream) bool { return u.face == face }); i >= 0 {
		return r.upstreams[i]
	}
	return nil
}

// find returns nil unless an Interest for the prefix was to leave by the face.
func (p *pushback) find(prefix policy.Key, face policy.Face) *upstream {
	if r := p.routes.Get(prefix); r != nil {
		return (*r).upstream(face)
	}
	return nil
}

// upstreamOf adds the face if it is new. No announcement raises its limit above that of its link.
func (p *pushback) upstreamOf(r *route, face policy.Face) *upstream {
	if out := r.upstream(face); out != nil {
		return out
	}
	out := &upstream{face: face}
	out.bucket = newBucket(p.bucketOptions, p.gate, func() float64 {
		limit := p.linkLimit(p.gate.Link(face).RateIn)
		if out.heard > 0 {
			return min(limit, out.announced)
		}
		return limit
	}, p.stats.forwarded)
	r.upstreams = append(r.upstreams, out)
	return out
}

// downstreamOf adds the face if it is new, with the limit of its own link until the period ends.
func (p *pushback) downstreamOf(r *route, face policy.Face) *downstream {
	if i := slices.IndexFunc(r.downstreams, func(d *downstream) bool { return d.face == face }); i >= 0 {
		return r.downstreams[i]
	}
	in := &downstream{face: face, limit: p.linkLimit(p.gate.Link(face).Rate)}
	r.downstreams = append(r.downstreams, in)
	return in
}
