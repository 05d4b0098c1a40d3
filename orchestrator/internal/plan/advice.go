package plan

import (
	"cmp"
	"slices"
	"time"

	"ndnlab/internal/core/policies/traits"
	"ndnlab/internal/pb"
	"ndnlab/internal/units"
)

// advise warns of settings that run as written but whose results are easily misread.
func (d *draft) advise() {
	if !d.warnOfEarlyAttack() {
		d.warnOfLateFlags()
	}
	for _, p := range nonEmpty(d.attackers) {
		d.warnOfHarmlessAttack(p)
	}
	d.warnOfOtherDemand()
	d.warnOfUnmeasuredDemand()
	d.adviseOnUncountedAttacks()
	d.warnOfUnequalCaches()
	d.warnOfEndlessWindow()
	d.warnOfSinglePaths()
	d.warnOfBlindStrategy()
	d.warnOfUnlistedCaches()
}

// warnOfEndlessWindow points out a policy that would still be learning when the run ends.
func (d *draft) warnOfEndlessWindow() {
	if name, t := d.firstPolicy(func(t traits.Traits) bool { return t.FirstWindow >= d.cfg.Duration }); name != "" {
		d.notices.Warn("%s admits everything until its first window of %s ends, which is not within the run; shorten the window, or raise duration",
			name, units.FormatDuration(t.FirstWindow))
	}
}

// warnOfUnequalCaches points out what a policy cannot know, since Data carries no sizes.
func (d *draft) warnOfUnequalCaches() {
	sizes := distinct(d.plan.Nodes, func(n *pb.Node) uint32 { return n.GetCache().GetSize() })
	sizes = slices.DeleteFunc(sizes, func(size uint32) bool { return size == 0 })
	if name, _ := d.firstPolicy(func(t traits.Traits) bool { return t.EqualCaches }); name != "" && len(sizes) > 1 {
		d.notices.Warn("%s takes all caches on a path to be of one size, but here they differ, so its odds are not those of its paper", name)
	}
}

// warnOfEarlyAttack points out an attack that a policy would learn as normal demand,
// which would look like a defence that does not work.
func (d *draft) warnOfEarlyAttack() (warned bool) {
	attackers := nonEmpty(d.attackers)
	if len(attackers) == 0 {
		return false
	}
	startOf := func(p *population) time.Duration {
		_, attack := d.behaviour(p)
		return time.Duration(attack.StartNs)
	}
	earliest := slices.MinFunc(attackers, func(a, b *population) int { return cmp.Compare(startOf(a), startOf(b)) })
	if name, t := d.firstPolicy(func(t traits.Traits) bool { return startOf(earliest) < t.Learning }); name != "" {
		d.notices.Warn("%s takes the first %s for normal demand and flags nothing before %s, but the attack starts at %s; "+
			"raise %s.start, or shorten the policy's cycle",
			name, units.FormatDuration(t.Learning), units.FormatDuration(t.FirstFlag), units.FormatDuration(startOf(earliest)), earliest.Key)
		return true
	}
	return false
}

// warnOfLateFlags points out a detector that would seem to raise no alarm, true or false.
func (d *draft) warnOfLateFlags() {
	if name, t := d.firstPolicy(func(t traits.Traits) bool { return t.FirstFlag >= d.cfg.Duration }); name != "" {
		d.notices.Warn("%s flags nothing before %s, which is not within the run, so it caches everything; raise duration, or shorten the policy's cycle",
			name, units.FormatDuration(t.FirstFlag))
	}
}
