package plan

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"ndnlab/internal/units"
)

// advise warns of settings that run as written but whose results are easily misread.
func (d *draft) advise() {
	d.warnOfEarlyAttack()
	for _, p := range nonEmpty(d.attackers) {
		d.warnOfHarmlessAttack(p)
	}
	d.warnOfSeveralTastes()
	d.warnOfUnmeasuredDemand()
	d.adviseOnUncountedAttacks()
	d.warnOfUnequalCaches()
	d.warnOfEndlessWindow()
	d.warnOfSinglePaths()
	d.warnOfBlindDetour()
	d.warnOfUnlistedCaches()
}

// warnOfEndlessWindow points out a policy that would still be learning when the run ends.
func (d *draft) warnOfEndlessWindow() {
	for _, node := range d.plan.Nodes {
		admission := node.GetCache().GetAdmission()
		if name := admission.GetName(); name != "popular" && name != "ifdd" {
			continue
		}
		// The experiment has checked the option and filled in its default.
		if window, _ := units.ParseDuration(admission.Options["window"]); window >= d.cfg.Duration {
			d.warn("%s admits everything until its first window of %s ends, which is not within the run; shorten the window, or raise duration",
				admission.Name, units.FormatDuration(window))
			return
		}
	}
}

// warnOfUnequalCaches points out what probcache cannot know, since Data carries no sizes.
func (d *draft) warnOfUnequalCaches() {
	used, sizes := false, map[uint32]bool{}
	for _, node := range d.plan.Nodes {
		if size := node.GetCache().GetSize(); size > 0 {
			used, sizes[size] = used || node.Cache.Admission.GetName() == "probcache", true
		}
	}
	if used && len(sizes) > 1 {
		d.warn("probcache takes all caches on a path to be of one size, but here they differ, so its odds are not those of its paper")
	}
}

// warnOfEarlyAttack points out an attack that cppc would learn as normal demand,
// which would look like a defence that does not work.
func (d *draft) warnOfEarlyAttack() {
	attackers := nonEmpty(d.attackers)
	if len(attackers) == 0 {
		return
	}
	startOf := func(p *population) time.Duration {
		_, attack := d.behaviour(p)
		return time.Duration(attack.StartNs)
	}
	earliest := slices.MinFunc(attackers, func(a, b *population) int { return cmp.Compare(startOf(a), startOf(b)) })
	for _, node := range d.plan.Nodes {
		admission := node.GetCache().GetAdmission()
		if admission.GetName() != "cppc" {
			continue
		}
		// The experiment has checked both options and filled in their defaults.
		cycle, _ := units.ParseDuration(admission.Options["cycle"])
		history, _ := strconv.Atoi(admission.Options["history"])
		cycles := history + 1
		if admission.Options["fit"] == "per-name" {
			cycles *= 2
		}
		if learning := time.Duration(cycles) * cycle; startOf(earliest) < learning {
			d.warn("cppc takes the first %s for normal demand and flags nothing before %s, but the attack starts at %s; "+
				"raise %s.start, or shorten the policy's cycle",
				units.FormatDuration(learning), units.FormatDuration(learning+cycle), units.FormatDuration(startOf(earliest)), earliest.Key)
			return
		}
	}
}
