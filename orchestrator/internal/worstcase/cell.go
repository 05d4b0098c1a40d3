package worstcase

import (
	"cmp"
	"math"
	"slices"
	"time"

	"ndnlab/internal/core/policies/oracle"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/experiment"
)

// cell is one cell of the sweep, and the variations of it that a search runs.
type cell struct {
	space
	index            int
	config           experiment.Config
	attackers, hosts int
	ungrouped        bool // some attackers are in no group
}

// newCell takes the sizes from a plan, since a topology or a trace may be what gives them.
func newCell(index int, config experiment.Config, plan *pb.Plan) (*cell, error) {
	c := &cell{index: index, config: config, space: space{
		cache: 1, contents: int(plan.Catalog.Size), warmup: time.Duration(plan.WarmupNs), duration: time.Duration(plan.DurationNs),
	}}
	if !plan.Demand.Replay {
		c.consumerRate = plan.Demand.Rate
	}
	members := map[string][]*pb.Node{}
	for _, node := range plan.Nodes {
		c.cache = max(c.cache, int(node.GetCache().GetSize()))
		if node.IsAttacker() {
			name := plan.GroupOf(node).GetName()
			members[name], c.attackers = append(members[name], node), c.attackers+1
		}
		if node.IsAttacker() || node.Role == pb.Role_ROLE_CONSUMER {
			c.hosts++
		}
	}
	c.ungrouped = len(members[""]) > 0
	for i, g := range config.Attacks() {
		hosts := members[g.Name]
		if len(hosts) > 0 && g.Trace.File != "" {
			return nil, config.Errorf(g.Key+".trace", "a trace fixes what its attackers request, so there is nothing to search; "+
				"remove it and give their rate, or measure it with `ndnlab run`")
		}
		if len(hosts) == 0 || g.Rate == 0 {
			continue
		}
		demand, planned := plan.Behaviour(hosts[0])
		if planned.LastRank > 0 {
			g.Ranks = &experiment.Ranks{First: int(planned.FirstRank), Last: int(planned.LastRank)}
		}
		c.groups = append(c.groups, group{g.Name, i, len(hosts), g.Attack, time.Duration(cmp.Or(planned.GetLifetimeNs(), demand.GetLifetimeNs()))})
	}
	return c, nil
}

// hasBound reports whether the catalogue's first ranks, which the oracle keeps, are the best that a cache can hold.
func hasBound(c experiment.Config) bool {
	regional := c.Consumers.Regions.Count > 1 && c.Consumers.Regions.Share > 0
	return c.Consumers.Trace.File == "" && !regional && !c.Forges() &&
		!slices.ContainsFunc(c.Demands(), func(g experiment.ConsumerGroup) bool { return g.Ranks != nil && g.Ranks.First > 1 })
}

// bounded reports whether the search measures the cell's bound. That is a hit ratio, so a
// search for the lowest satisfaction has none.
func (c *cell) bounded() bool { return !c.floods && hasBound(c.config) }

// withAttack returns the cell under an attack. With nil, the attackers keep their places and are silent.
func (c *cell) withAttack(attack candidate) experiment.Config {
	config := c.config
	config.Attackers.Groups = slices.Clone(config.Attackers.Groups)
	attacks := attacksOf(&config)
	for _, a := range attacks {
		*a = silent(*a)
	}
	for i, a := range attack {
		*attacks[c.groups[i].index] = a
	}
	for _, a := range attacks[1:] { // in a file, a group would otherwise inherit a lifetime that the search has shortened
		if a.Lifetime == nil && attacks[0].Lifetime != nil {
			a.Lifetime = new(config.Consumers.Lifetime)
		}
	}
	return config
}

// withoutWarnings rewrites a result of withAttack for an experiment file. The run stays the
// same, but `ndnlab run` finds no setting in it to warn of.
func (c *cell) withoutWarnings(config experiment.Config) experiment.Config {
	config.Attackers.Groups = slices.Clone(config.Attackers.Groups)
	for _, a := range attacksOf(&config) {
		if a.Rate == 0 {
			a.Ranks = &experiment.Ranks{First: c.contents, Last: c.contents}
		}
	}
	if !c.ungrouped {
		config.Attackers.Attack = experiment.Default().Attackers.Attack
	}
	return config
}

// attacksOf points to the attacks of [experiment.Config.Attacks], in its order.
func attacksOf(config *experiment.Config) []*experiment.Attack {
	attacks := []*experiment.Attack{&config.Attackers.Attack}
	for i := range config.Attackers.Groups {
		attacks = append(attacks, &config.Attackers.Groups[i].Attack)
	}
	return attacks
}

// bound returns the quiet cell with the oracle in the consumers' share of every cache.
// It has nothing of the cell's own defence, so cells that differ only in that share its runs.
func (c *cell) bound() experiment.Config {
	config := c.withAttack(nil)
	shrunk := func(size experiment.Count) experiment.Count {
		return experiment.Count{Number: size.Of(c.contents) * (c.hosts - c.attackers) / c.hosts}
	}
	cache := experiment.Default().Cache
	cache.Size, cache.Replacement = shrunk(config.Cache.Size), experiment.Policy{Name: oracle.Name}
	for _, o := range config.Cache.Overrides {
		if o.Size != nil {
			cache.Overrides = append(cache.Overrides, experiment.CacheOverride{At: o.At, Size: new(shrunk(*o.Size))})
		}
	}
	config.Cache, config.Controller = cache, nil
	plain := experiment.Default().Forwarding
	config.Forwarding.Strategy, config.Forwarding.Guard, config.Forwarding.Overrides = plain.Strategy, plain.Guard, nil
	return config
}

// searchSeed returns the n-th seed, from 0, on which attacks are compared. These are far from
// the experiment's own seed, whose repeats are kept for the final measurements.
func (c *cell) searchSeed(n int) int64 {
	const distance = 1_000_000
	return int64((uint64(c.config.Seed) + distance + uint64(n)) & math.MaxInt64)
}
