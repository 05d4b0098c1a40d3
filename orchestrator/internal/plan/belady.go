package plan

import (
	"fmt"
	"slices"
	"time"

	corenode "ndnlab/internal/core/node"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/core/policies/belady"
	"ndnlab/internal/pb"
	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/experiment"
)

// checkFuture refuses a policy that knows the future wherever a trace does not say what its
// cache will be asked. Otherwise it says whether the hits will be a bound. The run's trace
// must still be the consumers' alone.
func (d *draft) checkFuture(run *Run) error {
	at := slices.IndexFunc(d.plan.Nodes, policies.KnowsFuture)
	if at < 0 {
		return nil
	}
	refuse := func(format string, args ...any) error {
		return d.cfg.Errorf(policies.Replacement.Key(), belady.Name+" "+format, args...)
	}
	caches := d.where(func(v int) bool { return v == at || policies.Capacity(d.plan.Nodes[v]) > 0 })
	switch {
	case d.recorded == nil:
		return refuse("must know the requests to come, so it needs consumers.trace; give one, or use oracle, which knows the popularity")
	case len(caches) > 1:
		return refuse("is for one cache, since what reaches a second depends on the first, but %d routers have one; "+
			"give topology: simple, or cache.size: 0 and one router a size in cache.overrides", len(caches))
	case d.played > belady.MaxRequests:
		return refuse("can hold %d requests, and %d are played; shorten duration", belady.MaxRequests, d.played)
	}
	fetch, stray := d.tripsThrough(at)
	if stray >= 0 {
		return refuse("expects the whole trace at %s, but requests of %s do not pass that router; "+
			"move the cache or the consumers, or give topology: simple", d.name(at), d.name(stray))
	}
	d.notices.Note("%s holds the trace's requests in memory: about %s for each run under way", belady.Name,
		units.FormatBytes(float64(d.played*belady.RequestBytes+min(d.played, d.recorded.Names)*belady.ContentBytes)))
	return d.judgeBound(run, d.plan.Nodes[at], fetch)
}

// tripsThrough returns the most that a consumer's round trip takes on idle links. stray is a
// consumer with a path that avoids the router, or -1.
func (d *draft) tripsThrough(router int) (longest time.Duration, stray int) {
	network, datagram := d.network(nil), corenode.MaxDatagram(d.plan)
	for _, producer := range d.with(pb.Role_ROLE_PRODUCER) {
		tree := network.Towards(producer)
		passes, trips := make([]bool, len(d.plan.Nodes)), make([]time.Duration, len(d.plan.Nodes))
		for _, v := range tree.Order[1:] {
			passes[v], trips[v] = v == router || passes[tree.Parent[v]], trips[tree.Parent[v]]
			for _, shape := range d.plan.Links[tree.Direction[v]/2].Shapes() {
				trips[v] += shape.MostDelay() + corenode.Serialization(shape, datagram)
			}
			if !d.is(v, pb.Role_ROLE_CONSUMER) {
				continue
			}
			if !passes[v] {
				return 0, v
			}
			longest = max(longest, trips[v])
		}
	}
	return longest, -1
}

// judgeBound calls the hits a bound only where the run is the textbook's cache: one that gets
// every request, has each content before the next request, and loses none but by eviction.
func (d *draft) judgeBound(run *Run, cache *pb.Node, fetch time.Duration) error {
	overlaps, last := 0, -fetch
	for r, err := range run.Trace {
		if err != nil {
			return d.cfg.Errorf("consumers.trace", "%w", err)
		}
		if time.Duration(r.AtNs)-last < fetch {
			overlaps++
		}
		last = time.Duration(r.AtNs)
	}
	lossy := false
	for _, shape := range d.plan.Shapes() {
		lossy = lossy || shape.Loss > 0
	}
	// Random arrivals overlap now and then even on the fastest links. One in this many does not show in a percentage.
	const rare = 2000
	bound := true
	for _, c := range []struct {
		applies bool
		cause   string
	}{
		{overlaps*rare > d.played, fmt.Sprintf("requests follow each other within a round trip of up to %s, and Data on its way gives no hit; "+
			"give links: {delay: 0s, rate: 100Gbps}, and times that differ", units.FormatDuration(fetch))},
		{d.cfg.Warmup > 0, "it makes the most of the whole trace, so another policy may have up to a cache's worth of hits more after the warm-up; give warmup: 0s"},
		{len(d.plan.Attacks()) > 0, "it does not foresee what attackers fetch; give attackers.count: 0"},
		{lossy || len(d.plan.Changes) > 0, "it does not foresee losses or events; leave them out"},
		{d.plan.Catalog.FreshnessNs > 0, "it does not foresee that Data goes stale; give catalog.freshness: 0s"},
		{cache.Cache.Admission.Name != experiment.Default().Cache.Admission.Name, "cache.admission decides what enters; give always"},
		{d.cfg.Forges() || !d.traitsOf(cache, policies.Verification).Passive, "forgeries and their checks may keep Data out of the cache; leave them out"},
		{d.hasGuard() || d.plan.Controller != nil || d.plan.Forwarding.Multipath || len(d.with(pb.Role_ROLE_MAPPER)) > 0,
			"a guard, a controller, a name mapper or a second path may hold or divert requests; leave those out"},
	} {
		if c.applies {
			bound = false
			d.notices.Warn("%s is no upper bound here, since %s", belady.Name, c.cause)
		}
	}
	if !bound {
		return nil
	}
	// A sweep shows the notes of all its runs together, so each must say which runs it is about.
	if d.traitsOf(cache, policies.Replacement).Declines {
		d.notices.Note("where no warning denies it, %s is an upper bound on the hits of any policy if it has decline: true", belady.Name)
	} else {
		d.notices.Note("where no warning denies it, %s is an upper bound on the hits of any policy that caches all it fetches; "+
			"oracle, admission policies and others that turn contents away can beat it, unless it has decline: true", belady.Name)
	}
	if overlaps > 0 {
		d.notices.Note("%s may be a few hits below that bound, since up to one request in %d follows another within a round trip", belady.Name, rare)
	}
	return nil
}
