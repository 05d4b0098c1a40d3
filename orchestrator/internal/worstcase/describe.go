package worstcase

import (
	"fmt"
	"strings"

	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/experiment"
)

// describe puts a candidate in words. It leaves out nothing that the search chooses,
// so the words also tell candidates apart.
func (s *space) describe(c candidate) string {
	var parts []string
	for i, t := range s.groups {
		text := describeAttack(c[i], t)
		if t.name != "" {
			text = t.name + ": " + text
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "; ")
}

func describeAttack(a experiment.Attack, t group) string {
	words := []string{a.Kind}
	if r := a.Ranks; r != nil && a.Kind != experiment.InterestFlooding {
		if size := r.Last - r.First + 1; a.Kind == experiment.Colluding {
			words[0] += fmt.Sprintf(" on %d names", size)
		} else {
			words[0] += fmt.Sprintf(" on ranks %d-%d", r.First, r.Last)
		}
	}
	add := func(given bool, text string) {
		if given {
			words = append(words, text)
		}
	}
	add(!a.Shared, "a set each")
	add(a.Zipf.S > 0, "skew "+units.FormatNumber(a.Zipf.S))
	add(a.Zipf.S > 0 && a.Zipf.Q > 0, "offset "+units.FormatNumber(a.Zipf.Q))
	add(a.Rotate > 0, "rotating every "+units.FormatDuration(a.Rotate))
	add(a.Pulse.Period > 0, fmt.Sprintf("on for %s of every %s", a.Pulse.Duty, units.FormatDuration(a.Pulse.Period)))
	add(true, units.FormatNumber(a.Rate)+"/s")
	if a.Lifetime != nil && *a.Lifetime < t.lifetime {
		words = append(words, "lifetime "+units.FormatDuration(*a.Lifetime))
	}
	add(a.Start > 0, "from "+units.FormatDuration(a.Start))
	if a.Stop != nil {
		words = append(words, "until "+units.FormatDuration(*a.Stop))
	}
	return strings.Join(words, ", ")
}
