package compare

import (
	"cmp"
	"fmt"
	"slices"

	"ndnlab/orchestrator/internal/metric"

	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/words"
)

// align lists the keys that any set sweeps, and gives every cell a value of each.
// If the cell's own set does not sweep the key, the cell borrows the label of a cell of
// another set with the same settings there. Failing that, its settings are written out.
func align(sets []*resultSet) (keys []string) {
	for _, set := range sets {
		for _, k := range set.sweep.Keys {
			if !slices.Contains(keys, k.Name) {
				keys = append(keys, k.Name)
			}
		}
	}
	for _, name := range keys {
		known := make(map[string]string) // values by the settings that they stand for
		var example *setCell
		for _, set := range slices.Backward(sets) {
			for _, c := range slices.Backward(set.cells) {
				if k := set.key(name); k != nil && c.settings != nil {
					known[c.meaning(name)], example = c.cell.Values[k.Column], c
				}
			}
		}
		for _, set := range sets {
			for _, c := range set.cells {
				value := "unknown"
				if k := set.key(name); k != nil {
					value = c.cell.Values[k.Column]
				} else if c.settings != nil {
					value = cmp.Or(known[c.meaning(name)], c.describe(name, example))
				}
				c.aligned = append(c.aligned, value)
			}
		}
	}
	return keys
}

// meaning is equal for cells that have the same settings at a key and below it.
func (c *setCell) meaning(key string) string { return fmt.Sprintf("%q", c.settings.Within(key)) }

// describe gives the cell's value of a key. For a section, such as cache, it lists
// the settings within it that differ from those of other, which may be nil.
func (c *setCell) describe(key string, other *setCell) string {
	ours := c.settings.Within(key)
	parts := []string{ours[""]}
	if other != nil {
		if theirs := other.settings.Within(key); theirs[""] == ours[""] {
			for _, inner := range ours.Differences(theirs) {
				parts = append(parts, inner+"="+cmp.Or(ours[inner], unset))
			}
		}
	}
	return cmp.Or(words.Sentences(parts...), unset)
}

// unset stands for the value of a key that an experiment does not give.
const unset = "default"

// maxPairs bounds the work where each of many policies is compared with each of many others.
const maxPairs = 100_000

// match pairs the cells of each later set with the baseline's. Every cell is in at
// least one pair, if need be by itself.
func match(sets []*resultSet, keys []string) (pairs []*pair, err error) {
	baseline := sets[0]
	index := make(map[string]*setCell)
	for _, c := range baseline.cells {
		index[resultset.Identity(c.aligned)] = c
	}
	for _, set := range sets[1:] {
		counterparts := make([]map[string][]string, len(keys))
		for i, name := range keys {
			counterparts[i] = counterpartsOf(set, baseline, name, i)
		}
		used := make(map[*setCell]bool)
		for _, c := range set.cells {
			found := false
			combine(c.aligned, counterparts, nil, func(values []string) {
				if b := index[resultset.Identity(values)]; b != nil {
					pairs, used[b], found = append(pairs, newPair(c, b)), true, true
				}
			})
			if len(pairs) > maxPairs {
				return nil, fmt.Errorf("the sets make more than the limit of %d pairs of cells; compare smaller sweeps", maxPairs)
			}
			if !found {
				pairs = append(pairs, &pair{set: set, baseline: baseline, ours: c, method: none, reason: "the baseline has no such setting"})
			}
		}
		for _, b := range baseline.cells {
			if !used[b] {
				pairs = append(pairs, &pair{set: set, baseline: baseline, theirs: b, method: none, reason: "only the baseline has this setting"})
			}
		}
	}
	metrics := metric.Compared()
	for _, p := range pairs {
		p.subtract(metrics)
	}
	return pairs, nil
}

// counterpartsOf maps each of a set's values of the i-th key to the baseline's values
// that it is compared with. That is the value with the same label, or else with the
// same settings. A value is compared with all of the baseline's if:
//   - it is a policy, and either the set's only one or one that the baseline lacks; or
//   - the two sets share no value of the key, and one of them has a single value.
func counterpartsOf(set, baseline *resultSet, name string, i int) map[string][]string {
	value := func(c *setCell) string { return c.aligned[i] }
	ours, theirs := resultset.Distinct(set.cells, value), resultset.Distinct(baseline.cells, value)
	byMeaning := make(map[string]string)
	for _, b := range slices.Backward(baseline.cells) {
		if b.settings != nil {
			byMeaning[b.meaning(name)] = value(b)
		}
	}
	counterparts := make(map[string][]string)
	if experiment.IsPolicyKey(name) && len(ours) == 1 {
		counterparts[ours[0]] = theirs
		return counterparts
	}
	for _, c := range set.cells {
		if slices.Contains(theirs, value(c)) {
			counterparts[value(c)] = []string{value(c)}
		} else if same, ok := byMeaning[c.meaning(name)]; ok && c.settings != nil {
			counterparts[value(c)] = []string{same}
		}
	}
	if experiment.IsPolicyKey(name) || len(counterparts) == 0 && min(len(ours), len(theirs)) == 1 {
		for _, v := range ours {
			if counterparts[v] == nil {
				counterparts[v] = theirs
			}
		}
	}
	return counterparts
}

// combine visits every combination of the values' counterparts. chosen holds those picked so far.
func combine(values []string, counterparts []map[string][]string, chosen []string, visit func([]string)) {
	i := len(chosen)
	if i == len(values) {
		visit(chosen)
		return
	}
	for _, v := range counterparts[i][values[i]] {
		combine(values, counterparts, append(chosen, v), visit)
	}
}
