package experiment

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"strings"
	"time"
)

// keyUse records which keys of consumers and attackers have an effect in some cell of a sweep.
// A group may inherit a key from its section, so each use is recorded under the key that the
// user wrote.
type keyUse struct {
	used       map[string]bool
	whyIgnored map[string]string // why
}

// note records that some hosts, such as attackers.groups.0, have a key inner, such as zipf.q,
// that is not at its default. reason says why they ignore it, and is empty if they do not.
func (u keyUse) note(c Config, hosts, inner, reason string) {
	key := join(hosts, inner)
	if !c.Gives(key) {
		section, _, _ := strings.Cut(hosts, ".")
		key = join(section, inner)
	}
	u.used[key] = u.used[key] || reason == ""
	u.whyIgnored[key] = cmp.Or(u.whyIgnored[key], reason)
}

func reasonIf(test bool, reason string) string {
	if test {
		return reason
	}
	return ""
}

func (u keyUse) noteDemand(c Config, g ConsumerGroup, def Demand) {
	if g.Zipf.Q != def.Zipf.Q {
		u.note(c, g.Key, "zipf.q", reasonIf(g.Zipf.S == 0, g.Key+".zipf.s is 0"))
	}
	if g.Retries != def.Retries {
		u.note(c, g.Key, "retries", reasonIf(!c.mayForge(),
			"only a forgery is retried, and nothing is forged (see producers.forge, forwarding.overrides and the attack local-poisoning); "+
				"to send a lost request again, give "+g.Key+".retransmit"))
	}
}

func (u keyUse) noteAttack(c Config, g AttackerGroup, def Attack) {
	traced := reasonIf(g.Trace.File != "", g.Key+".trace fixes what is requested and when")
	setless := cmp.Or(traced, reasonIf(g.Kind == InterestFlooding, g.Kind+" never asks for a name twice"))
	firstPulse := time.Duration(float64(g.Pulse.Period) * float64(g.Pulse.Duty))
	for _, key := range []struct {
		inner  string
		given  bool
		reason string
	}{
		{"ranks", g.Ranks != nil, setless},
		{"zipf.s", g.Zipf.S > 0, setless},
		{"zipf.q", g.Zipf.Q > 0, cmp.Or(setless, reasonIf(g.Zipf.S == 0, g.Key+".zipf.s is 0"))},
		{"shared", !g.Shared, setless},
		{"rotate", g.Rotate > 0, cmp.Or(setless, reasonIf(!c.reaches(g.Start+g.Rotate), "the run ends before the first rotation"))},
		{"pulse.period", g.Pulse.Period > 0, cmp.Or(traced, reasonIf(firstPulse > 0 && !c.reaches(g.Start+firstPulse), "the run ends within the first pulse"))},
		{"pulse.duty", g.Pulse.Duty != def.Pulse.Duty, cmp.Or(traced, reasonIf(g.Pulse.Period == 0, g.Key+".pulse.period is not given"))},
	} {
		if key.given {
			u.note(c, g.Key, key.inner, key.reason)
		}
	}
}

// noteOverridden finds the keys of the attackers section that every group overrides, and that
// therefore apply to no host.
func (u keyUse) noteOverridden(c Config, def Attack) {
	for _, f := range fieldsOf(reflect.TypeFor[Attack]()) {
		if isSection(f.Type) || firstDifference(c.Attackers.Attack, def, f.key) == "" {
			continue
		}
		followed := c.Attackers.Count != Count{} || len(c.Attackers.Groups) == 0 ||
			slices.ContainsFunc(c.Attackers.Groups, func(g AttackerGroup) bool { return !c.Gives(join(g.Key, f.key)) })
		u.note(c, "attackers", f.key, reasonIf(!followed, "every group has its own, and attackers.count is 0"))
	}
}

// warnOfIgnoredHostKeys points out the keys of consumers and attackers that every host of every cell ignores.
func (e *Experiment) warnOfIgnoredHostKeys() {
	def := Default()
	ignored, overridden := keyUse{map[string]bool{}, map[string]string{}}, keyUse{map[string]bool{}, map[string]string{}}
	for _, cell := range e.Cells {
		c := cell.Config
		for _, g := range c.Demands() {
			ignored.noteDemand(c, g, def.Consumers.Demand)
		}
		for _, g := range c.Attacks() {
			if !g.Empty() {
				ignored.noteAttack(c, g, def.Attackers.Attack)
			}
		}
		overridden.noteOverridden(c, def.Attackers.Attack)
	}
	for _, u := range []keyUse{ignored, overridden} {
		for _, key := range slices.Sorted(maps.Keys(u.whyIgnored)) {
			if !u.used[key] {
				e.Notices.NoEffect(key, "%s", u.whyIgnored[key])
			}
		}
	}
}

// warnOfMissingQuietRun warns if a sweep or a --set makes attackers.count 0 while groups still
// attack. The user probably meant that cell to have no attackers.
func (e *Experiment) warnOfMissingQuietRun() {
	quiet := func(c Cell) bool {
		return !slices.ContainsFunc(c.Config.Attacks(), func(g AttackerGroup) bool { return !g.Empty() })
	}
	swept := slices.Contains(e.Keys, "attackers.count") ||
		slices.ContainsFunc(e.Cells, func(c Cell) bool { return c.Config.Attackers.Count != e.Cells[0].Config.Attackers.Count })
	uncounted := func(c Cell) bool {
		count, given := c.Config.source.nearest("attackers.count")
		return c.Config.Attackers.Count == Count{} && (swept || given && count.line == 0)
	}
	if slices.ContainsFunc(e.Cells, uncounted) && !slices.ContainsFunc(e.Cells, quiet) {
		e.Notices.Warn("attackers.count counts only the attackers in no group, so at 0 the groups still attack; " +
			"for a quiet run, give the groups' own counts as 0")
	}
}

// warnOfUnmovedTrace warns of a sweep over the start of an attack's trace that includes 0s.
// That value plays the trace by its own times, so it may not be the earliest start.
func (e *Experiment) warnOfUnmovedTrace() {
	moved, unmoved := map[string]bool{}, map[string]bool{}
	for _, cell := range e.Cells {
		for _, g := range cell.Config.Attacks() {
			if g.Trace.File != "" && !g.Empty() {
				moved[g.Key], unmoved[g.Key] = moved[g.Key] || g.Start > 0, unmoved[g.Key] || g.Start == 0
			}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(moved)) {
		if moved[key] && unmoved[key] {
			e.Notices.Warn("where %s.start is 0s, a trace with times is played by its own times, "+
				"which may be later than the other starts; to play it at once, give 1ms", key)
		}
	}
}
