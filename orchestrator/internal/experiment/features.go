package experiment

import (
	"slices"
	"time"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/core/policies/strategy"
)

func (c Config) countsAttackers() bool {
	_, counted := c.source.nearest("attackers.count")
	return counted || len(c.Attackers.Groups) > 0
}

// reaches reports whether a period, 0 for never, ends within the run.
func (c Config) reaches(period time.Duration) bool {
	return period > 0 && (period < c.Duration || c.Duration == WholeTrace)
}

// mayInject reports whether a node might send Data that it was not asked for.
func (c Config) mayInject() bool {
	poisons := func(g AttackerGroup) bool { return g.Kind == LocalPoisoning && g.Trace.File == "" && !g.Empty() }
	return slices.ContainsFunc(c.Attacks(), poisons) || len(c.External) > 0
}

// Forges reports whether a producer or a compromised router forges Data.
func (c Config) Forges() bool {
	compromises := func(o ForwardingOverride) bool { return o.Forge != nil && *o.Forge > 0 }
	return c.Producers.Forge > 0 || slices.ContainsFunc(c.Forwarding.Overrides, compromises)
}

func (c Config) mayForge() bool { return c.Forges() || c.mayInject() }

func (c Config) multipath() bool { return c.Forwarding.Routes == Multipath }

func (c Config) hasStrategy(test func(name string) bool) bool {
	return slices.ContainsFunc(c.Policies(policies.Strategy), func(p *Policy) bool { return test(p.Name) })
}

func (c Config) changesStrategy() bool {
	return c.hasStrategy(func(name string) bool { return name != strategy.BestRoute })
}

// mayRepeat reports whether a router might send an Interest for a name within the lifetime of its last.
func (c Config) mayRepeat() bool {
	return c.Forwarding.Aggregation == NFD || c.runsSoftware() || c.mayForge() ||
		slices.ContainsFunc(c.Demands(), func(g ConsumerGroup) bool { return g.Retransmit > 0 })
}

func (c Config) caches() bool {
	return c.Cache.Size > 0 || slices.ContainsFunc(c.Cache.Overrides, func(o CacheOverride) bool { return o.Size != nil && *o.Size > 0 })
}

func (c Config) admits() bool {
	overridden := slices.ContainsFunc(c.Cache.Overrides, func(o CacheOverride) bool { return o.Admission != nil })
	return c.caches() && (c.Cache.Admission.Name != "never" || overridden)
}
