package experiment

import (
	"cmp"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/quote"
	"ndnlab/internal/units"
)

const maxGroupName = 64 // bytes

// checkGroups makes sure that each group says who is in it, and has a name of its own in the results.
func (c Config) checkGroups() error {
	var groups []Members
	for _, g := range c.Consumers.Groups {
		groups = append(groups, g.Members)
	}
	for _, g := range c.Attackers.Groups {
		groups = append(groups, g.Members)
	}
	for i, x := range c.External {
		if x.Role == Attacker {
			groups = append(groups, Members{Name: x.Name, At: Selector{x.Router}, Key: "external." + strconv.Itoa(i)})
		}
	}
	for i, g := range groups {
		name := quote.Short(g.Name)
		twin := slices.IndexFunc(groups[:i], func(other Members) bool { return normalKey(other.Name) == normalKey(g.Name) })
		switch {
		case len(g.Name) > maxGroupName || strings.ContainsFunc(g.Name, unicode.IsControl):
			return c.Errorf(g.Key+".name", "%s is not a name for a group; use one line of up to %d bytes", name, maxGroupName)
		case normalKey(g.Name) == "consumers" || normalKey(g.Name) == "attackers":
			return c.Errorf(g.Key+".name", "%s stands in the results for the hosts in no group; choose another name", name)
		case twin >= 0:
			return c.Errorf(g.Key+".name", "%s is also the name of %s; rename one", name, groups[twin].Key)
		case g.Count == nil && len(g.At) == 0:
			return c.Errorf(g.Key, "the group %s selects nobody; give it at, count or both", name)
		}
	}
	return nil
}

// firstDifference returns the first of the keys in which two values of one section differ, or "".
func firstDifference[T Demand | Attack](a, b T, keys ...string) string {
	for _, f := range fieldsOf(reflect.TypeFor[T]()) {
		inA, inB := f.in(reflect.ValueOf(a)), f.in(reflect.ValueOf(b))
		if slices.Contains(keys, f.key) && !reflect.DeepEqual(inA.Interface(), inB.Interface()) {
			return f.key
		}
	}
	return ""
}

func (c Config) checkPeriod(key string, start time.Duration, stop *time.Duration) error {
	if stop != nil && *stop <= start {
		return c.Errorf(key+".stop", "%s is not after %s.start (%s)", units.FormatDuration(*stop), key, units.FormatDuration(start))
	}
	return nil
}

// checkRanks refuses ranks past the end of the catalogue. With a trace, only the plan knows
// the catalogue's size, and checks them.
func (c Config) checkRanks(key string, ranks *Ranks) error {
	if ranks != nil && c.Consumers.Trace.File == "" && ranks.Last > c.Catalog.Size {
		return c.Errorf(key+".ranks", "rank %d is past the %d contents of catalog.size", ranks.Last, c.Catalog.Size)
	}
	return nil
}

func (c Config) checkConsumers() error {
	for _, g := range c.Demands() {
		// The section's rate and arrivals pace a trace without times.
		fixed := cmp.Or(firstDifference(g.Demand, Demand{}, "ranks", "start", "stop"), firstDifference(g.Demand, c.Consumers.Demand, "rate", "arrivals", "zipf"))
		if c.Consumers.Trace.File != "" && fixed != "" {
			return c.Errorf(join(g.Key, fixed), fixedByTrace)
		}
		if err := cmp.Or(c.checkPeriod(g.Key, g.Start, g.Stop), c.checkRanks(g.Key, g.Ranks), c.beforeEnd(g.Key+".start", g.Start)); err != nil {
			return err
		}
	}
	return nil
}

func (c Config) checkAttackers() error {
	switch a := c.Attackers; {
	case c.countsAttackers():
	case len(a.At) > 0:
		return c.Errorf("attackers.at", "says where attackers may be, but not how many; add attackers.count")
	case a.Trace.File != "":
		return c.Errorf("attackers.trace", "says what attackers request, but not how many they are; add attackers.count")
	}
	inherited := Default().Attackers.Attack
	for _, g := range c.Attacks() {
		err := c.checkPeriod(g.Key, g.Start, g.Stop)
		if err == nil && !g.Empty() {
			err = cmp.Or(c.checkTargets(g, inherited), c.beforeEnd(g.Key+".start", g.Start), c.checkAttackTiming(g))
		}
		if err != nil {
			return err
		}
		inherited = c.Attackers.Attack
	}
	return nil
}

// checkTargets refuses the keys that an attack cannot follow, unless it only inherited them.
func (c Config) checkTargets(g AttackerGroup, inherited Attack) error {
	switch {
	case g.Trace.File != "":
		key := firstDifference(g.Attack, inherited, "kind", "ranks", "zipf", "shared", "rotate", "pulse")
		if c.Gives(g.Key+".kind") && !c.Gives(g.Key+".trace") { // it asks for a kind, but would play the section's trace
			key = "kind"
		}
		if key != "" && !c.Gives(g.Key+".trace") {
			return c.Errorf(join(g.Key, key), "cannot be used with attackers.trace, which the group inherits; give the trace only to the groups that play it")
		}
		if key != "" {
			return c.Errorf(join(g.Key, key), "cannot be used with %s.trace, which fixes what is requested and when; "+
				"remove one of them, or give each to a group of its own", g.Key)
		}
	case g.Kind == InterestFlooding:
		if g.Ranks != nil && firstDifference(g.Attack, inherited, "ranks") != "" {
			return c.Errorf(g.Key+".ranks", "%s asks for names outside the catalogue; remove the ranks", g.Kind)
		}
	case g.Kind != Colluding:
		return c.checkRanks(g.Key, g.Ranks)
	}
	return nil
}

// checkAttackTiming takes the place of the tags off and packet, which would also refuse the times
// of an attack without hosts. Stored experiments have those.
func (c Config) checkAttackTiming(g AttackerGroup) error {
	period, end := g.Pulse.Period, c.Duration
	if g.Stop != nil {
		end = min(end, *g.Stop)
	}
	switch {
	case g.Lifetime != nil && *g.Lifetime%time.Millisecond != 0:
		return c.Errorf(g.Key+".lifetime", notWhole)
	case isTooOften(g.Rotate):
		return c.Errorf(g.Key+".rotate", tooOften, "never")
	case isTooOften(period):
		return c.Errorf(g.Key+".pulse.period", tooOften, "never")
	case period > 0 && (end-g.Start-1)/period >= meter.MaxSpells:
		return c.Errorf(g.Key+".pulse.period", "%d pulses are more than the limit of %d; lengthen the period, or shorten the attack",
			(end-g.Start-1)/period+1, meter.MaxSpells)
	}
	return nil
}
