package worstcase

import (
	"slices"
	"strings"

	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/store"
)

// advise warns of what a search does otherwise than its experiment suggests.
func (s *Search) advise() {
	exp := s.sweep.Experiment
	first := map[string]int{} // cells, by all that the search does not choose
	for i, c := range s.cells {
		if len(c.groups) == 0 {
			continue
		}
		if !c.floods && slices.ContainsFunc(c.config.Demands(), func(g experiment.ConsumerGroup) bool { return g.Retransmit > 0 }) {
			s.Notices.Warn("consumers retransmit, and the search's hit ratios are those of first attempts; " +
				"for from_cache, give the attack that it finds to `ndnlab run`")
		}
		for _, t := range c.groups {
			switch kind := t.given.Kind; {
			case kind == experiment.LocalPoisoning:
				s.Notices.Warn("the search tries no other attack that forges, and does not count forgeries, "+
					"so it does not show the harm of %s; measure that with `ndnlab run`", kind)
			case kind == experiment.InterestFlooding && !c.floods:
				s.Notices.Warn("the search judges each attack by the hit ratio, which does not show the harm of %s; "+
					"to search for that, start one with --measure %s", kind, store.Satisfaction)
			}
		}
		fixed, _ := s.identify(c.withAttack(c.forEveryGroup(traits{colluding: true})), 1) // the cell itself has been encoded
		if twin, ok := first[fixed]; !ok {
			first[fixed] = i
		} else if s.Stored.Cells[twin] != s.Stored.Cells[i] {
			for k, key := range exp.Keys {
				if exp.Cells[twin].Values[k] != exp.Cells[i].Values[k] && strings.HasPrefix(key, "attackers") {
					s.Notices.Warn("some values of %s differ only in what the search chooses itself, so each only gives the first attack to try, "+
						"and the worst need not be like it; sweep only the attackers' number, places or rate", key)
				}
			}
		}
	}
	if fresh := splitBudget(s.budget, exp.Repeats, true).fresh; fresh < exp.Repeats {
		s.Notices.Warn("the budget allows %d of the %d repeats; --budget %d allows them all", fresh, exp.Repeats, 2*measurements*exp.Repeats)
	}
}
