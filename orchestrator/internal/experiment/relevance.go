package experiment

import (
	"cmp"
	"reflect"
	"slices"

	"ndnlab/internal/core/policies/traits"
)

// conditionalKey is a key that has an effect only if other keys allow it. For example,
// cache.replacement does nothing if cache.size is 0.
type conditionalKey struct {
	key    string
	reason string            // why it does nothing, to follow "since"
	given  func(Config) bool // it is not at its default
	works  func(Config) bool
	// refused makes a sweep over the key an error where it has no effect. Otherwise that is a
	// warning, since stored experiments have such sweeps.
	refused bool
}

func (e *Experiment) conditionalKeys() []conditionalKey {
	def := Default()
	const traced = "consumers.trace fixes what is requested"
	drawn := func(c Config) bool { return c.Consumers.Trace.File == "" }
	attacks := func(c Config) bool {
		return !reflect.DeepEqual(c.Attackers.Attack, def.Attackers.Attack)
	}
	waiting := "" // a strategy that waits for a forgery
	for _, cell := range e.Cells {
		waiting = cmp.Or(waiting, cell.Config.strategyThat(func(t traits.Traits) bool { return t.NeedsForgery }))
	}
	const cacheless = "cache.size is 0"
	return []conditionalKey{
		{"catalog.size", traced, func(c Config) bool { return c.Catalog.Size != def.Catalog.Size }, drawn, true},
		{"consumers.zipf", traced, func(c Config) bool { return c.Consumers.Zipf != def.Consumers.Zipf }, drawn, true},
		{"consumers.regions.count", "consumers.regions.share is 0", func(c Config) bool { return c.Consumers.Regions.Count > 1 },
			func(c Config) bool { return c.Consumers.Regions.Share > 0 }, true},
		{"consumers.regions.share", "consumers.regions.count is 1, so all consumers have one taste",
			func(c Config) bool { return c.Consumers.Regions.Share > 0 }, func(c Config) bool { return c.Consumers.Regions.Count > 1 }, false},
		{"attackers.colluders", "attackers.kind is not colluding", func(c Config) bool { return c.Attackers.Colluders > 1 },
			func(c Config) bool {
				return slices.ContainsFunc(c.Attacks(), func(g AttackerGroup) bool { return g.Kind == Colluding })
			}, true},
		{"attackers", "attackers.count is not given", attacks, Config.countsAttackers, true},
		{"catalog.freshness", "the run ends before anything is stale", func(c Config) bool { return c.Catalog.Freshness > 0 },
			func(c Config) bool { return c.reaches(c.Catalog.Freshness) }, false},
		{"catalog.reshuffle", "the run ends before the first reshuffle", func(c Config) bool { return c.Catalog.Reshuffle > 0 },
			func(c Config) bool { return c.reaches(c.Catalog.Reshuffle) }, false},
		{"catalog.reshuffle_share", "catalog.reshuffle is 0s", func(c Config) bool { return c.Catalog.ReshuffleShare != nil },
			func(c Config) bool { return c.Catalog.Reshuffle > 0 }, false},
		{"forwarding.face_check", "no Data comes from a face that was not asked (see the attack local-poisoning)",
			func(c Config) bool { return c.Forwarding.FaceCheck }, Config.mayInject, false},
		{"forwarding.strategy", "forwarding.routes is shortest, which leaves one next hop to choose " +
			"(multicast still has its own rules for repeats and Nacks); give forwarding.routes: multipath",
			Config.changesStrategy, func(c Config) bool { return c.changesStrategy() && c.multipath() }, false},
		{"forwarding.routes", "best-route takes a second next hop only for a repeated Interest, and nothing repeats one " +
			"(see forwarding.strategy and consumers.retransmit)",
			Config.multipath, func(c Config) bool { return c.changesStrategy() || c.mayRepeat() }, false},
		{"the strategy " + waiting, "it acts only on a forgery, and nothing is forged (see forge in forwarding.overrides)",
			func(Config) bool { return waiting != "" }, Config.mayForge, false},
		{"cache.replacement", cacheless + " or cache.admission is never",
			func(c Config) bool { return c.Cache.Replacement.Name != def.Cache.Replacement.Name }, Config.admits, false},
		{"record.cache", cacheless, func(c Config) bool { return c.Record.Cache > 0 }, Config.caches, false},
		{"cache.admission", cacheless, func(c Config) bool { return c.Cache.Admission.Name != def.Cache.Admission.Name }, Config.caches, false},
		{"cache.verification", cacheless + ", and a router without a cache checks nothing",
			func(c Config) bool { return c.Cache.Verification.Name != def.Cache.Verification.Name }, Config.caches, false},
	}
}

// checkRelevance points out keys that every cell ignores: a flat curve, or a result
// that a setting did not change, would look like a finding.
func (e *Experiment) checkRelevance() error {
	somewhere := func(test func(Config) bool) bool {
		return slices.ContainsFunc(e.Cells, func(c Cell) bool { return test(c.Config) })
	}
	for _, d := range e.conditionalKeys() {
		if somewhere(d.works) {
			continue
		}
		// A sweep over the whole attackers section names no key that is ignored.
		swept := slices.IndexFunc(e.axes, func(a axis) bool { return within(a.key, d.key) && a.key != "attackers" })
		if swept >= 0 && d.refused {
			a := e.axes[swept]
			return a.at.errorf("sweep", "%s would change nothing, since %s", a.key, d.reason)
		}
		if somewhere(d.given) {
			e.Notices.NoEffect(d.key, "%s", d.reason)
		}
	}
	e.warnOfIgnoredHostKeys()
	e.warnOfMissingQuietRun()
	e.warnOfUnmovedTrace()
	return nil
}
