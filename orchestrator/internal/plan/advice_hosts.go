package plan

import (
	"math"
	"slices"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/policies/belady"
	"ndnlab/internal/core/policies/traits"
	"ndnlab/internal/pb"
	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/experiment"
)

// topRanks lists the ranks that some consumers want most, each once and in order.
func (d *draft) topRanks() (ranks []uint64) {
	for _, p := range nonEmpty(d.consumers) {
		demand, _ := d.behaviour(p)
		first, _ := demand.Ranks(d.plan.Catalog.Size)
		ranks = append(ranks, first)
	}
	slices.Sort(ranks)
	return slices.Compact(ranks)
}

// warnOfHarmlessAttack points out attackers that fetch what a cache should hold anyway,
// which counts as pollution although no hit is lost.
func (d *draft) warnOfHarmlessAttack(p *population) {
	_, attack := d.behaviour(p)
	if attack.Kind != pb.AttackKind_ATTACK_KIND_FALSE_LOCALITY && attack.Kind != pb.AttackKind_ATTACK_KIND_LOCALITY_DISRUPTION {
		return
	}
	const notable, mostSets = 0.25, 1000 // of the attackers' requests; to look at
	top := min(uint64(d.cacheSize()), d.plan.Catalog.Size)
	sets, favourites := catalog.SetsOf(d.plan, attack), d.topRanks()
	_, taken := setsTaken(attack)
	taken = min(taken, mostSets)
	share := 0.0
	for k := range taken {
		// before is the share of a set's requests that are for the ranks before one.
		before := func(rank uint64) float64 {
			first := sets.First(k)
			return zipfWeight(min(max(rank, first)-first, sets.Size), attack) / zipfWeight(sets.Size, attack)
		}
		counted := uint64(0)
		for _, first := range favourites {
			share += (before(first+top) - before(max(first, counted))) / float64(taken)
			counted = first + top
		}
	}
	if share >= notable {
		d.notices.Warn("%.0f%% of the attackers' requests are for the %d contents that consumers want most; pollution counts who fetched "+
			"a content, not harm, so judge this attack by the hit ratio, or change %s.ranks", 100*share, top, p.Key)
	}
}

// zipfWeight approximates the weight of the first n ranks of an attack's set by an integral.
func zipfWeight(n uint64, attack *pb.Attack) float64 {
	s, low := attack.ZipfS, attack.ZipfQ+0.5
	switch growth := math.Log1p(float64(n) / low); s {
	case 0:
		return float64(n)
	case 1:
		return growth
	default:
		return math.Expm1((1-s)*growth) / (1 - s)
	}
}

// warnOfOtherDemand points out that a policy knows only the catalogue's own ranking.
func (d *draft) warnOfOtherDemand() {
	switch name, regions := d.knowerOfRanks(), d.cfg.Consumers.Regions; {
	case name == "":
	case d.recorded != nil:
		d.notices.Warn("%s keeps the most requested names and ignores the order of requests, so on a trace it is no upper bound; "+
			"for one cache, {name: %s, decline: true} gives that", name, belady.Name)
	case slices.ContainsFunc(d.topRanks(), func(rank uint64) bool { return rank > 1 }):
		d.notices.Warn("%s keeps the catalogue's first ranks, but some consumers' ranks start further on, so here it is no upper bound", name)
	case regions.Count > 1 && regions.Share > 0:
		d.notices.Warn("%s keeps the catalogue's first ranks, but each region has favourites of its own, so here it is no upper bound", name)
	}
}

// knowerOfRanks names a policy in use that keeps the catalogue's first ranks, or is "".
func (d *draft) knowerOfRanks() string {
	name, _ := d.firstPolicy(func(t traits.Traits) bool { return t.KnowsRanks })
	return name
}

// warnOfUnmeasuredDemand points out consumers that will have no results.
func (d *draft) warnOfUnmeasuredDemand() {
	for _, p := range nonEmpty(d.consumers) {
		if stop := p.demand.Stop; stop != nil && *stop <= d.cfg.Warmup {
			d.notices.Warn("%s.stop is within the warm-up of %s, so none of those requests is measured", p.Key, units.FormatDuration(d.cfg.Warmup))
		}
	}
}

// adviseOnUncountedAttacks points out what may be meant as an attack, but would show no pollution.
func (d *draft) adviseOnUncountedAttacks() {
	for i, x := range d.cfg.External {
		if x.Role == "" && len(x.Prefixes) == 0 {
			d.notices.Note("what %s fetches does not count as pollution; if it is an attack, add external.%d.role: %s", x.Name, i, experiment.Attacker)
		}
	}
	if d.recorded == nil {
		return
	}
	for _, client := range []string{"attacker", "attackers", "attacker1", "attacker-1", "attack"} {
		if d.recorded.HasClient(client) {
			d.notices.Warn("%s has a client called %q, but consumers replay all its lines and cause no pollution; "+
				"if those lines are an attack, move them to a file of their own under attackers.trace", d.recorded.Name(), client)
			return
		}
	}
}
