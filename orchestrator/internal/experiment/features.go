package experiment

import (
	"slices"
	"time"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/core/policies/traits"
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

// strategyThat names the first strategy that passes a test, or is "".
func (c Config) strategyThat(test func(traits.Traits) bool) string {
	for _, p := range c.Policies(policies.Strategy) {
		if test(p.traits(policies.Strategy)) {
			return p.Name
		}
	}
	return ""
}

func (c Config) changesStrategy() bool {
	return c.strategyThat(func(t traits.Traits) bool { return !t.Passive }) != ""
}

// mayRepeat reports whether a router might send an Interest for a name within the lifetime of its last.
func (c Config) mayRepeat() bool {
	return c.Forwarding.Aggregation == NFD || c.runsSoftware() || c.mayForge() ||
		slices.ContainsFunc(c.Demands(), func(g ConsumerGroup) bool { return g.Retransmit > 0 })
}

func (c Config) caches() bool {
	return c.Cache.Size != Count{} || slices.ContainsFunc(c.Cache.Overrides, func(o CacheOverride) bool { return o.Size != nil && *o.Size != Count{} })
}

func (c Config) admits() bool {
	overridden := slices.ContainsFunc(c.Cache.Overrides, func(o CacheOverride) bool { return o.Admission != nil })
	return c.caches() && (!c.Cache.Admission.traits(policies.Admission).CachesNothing || overridden)
}
