package compare

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/words"
	"ndnlab/orchestrator/internal/store"
)

// backendKey names the one setting of a run that experiment.yaml does not hold.
const backendKey = "backend"

// setting is the cell's value of a key, for a reader.
func (c *setCell) setting(key string) string {
	if key == backendKey {
		return cmp.Or(c.set.sweep.Backend, "unknown")
	}
	return cmp.Or(c.settings[key], unset)
}

// environment lists the set's backend, shapers or builds, which experiment.yaml does not hold.
func (set *resultSet) environment() map[string]string {
	facts := map[string]string{backendKey: set.sweep.Backend}
	if m := set.sweep.Source.Manifest; m != nil {
		all := append([]store.Environment{m.Environment}, m.Others...)
		facts["shaper"] = words.Listed(resultset.Distinct(all, func(e store.Environment) string { return e.Shaper }))
		facts["build"] = words.Listed(resultset.Distinct(all, func(e store.Environment) string {
			return strings.TrimSuffix(fmt.Sprintf("%s, binary %.8s", e.Build, e.Binary), ", binary ")
		}))
	}
	return facts
}

// settingSection has a row for each setting that is not the same in all the sets.
func settingSection(sets []*resultSet) page.Section {
	sec := page.Section{Heading: "What differs between the sets", Remark: true, Table: page.Table{Head: []page.Entry{{Text: "Setting"}}}}
	keys := make(map[string]bool)
	for _, set := range sets {
		sec.Table.Head = append(sec.Table.Head, page.Entry{Text: set.name})
		for _, c := range set.cells {
			for key := range c.settings {
				keys[key] = true
			}
		}
	}
	add := func(name string, values func(*resultSet) []string) {
		row, variants := []page.Entry{{Text: name}}, make(map[string]bool)
		for _, set := range sets {
			all := values(set)
			if len(all) > 0 {
				variants[resultset.Identity(slices.Sorted(slices.Values(all)))] = true
			}
			row = append(row, page.Entry{Text: cmp.Or(words.Listed(all), "not known"), Class: "prose"})
		}
		if len(variants) > 1 {
			sec.Table.Add(row)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		add(key, func(set *resultSet) []string {
			known := slices.DeleteFunc(slices.Clone(set.cells), func(c *setCell) bool { return c.settings == nil })
			return resultset.Distinct(known, func(c *setCell) string { return cmp.Or(c.settings[key], "–") })
		})
	}
	for _, fact := range []string{backendKey, "shaper", "build"} {
		add(fact, func(set *resultSet) []string {
			return slices.DeleteFunc([]string{set.environment()[fact]}, func(text string) bool { return text == "" })
		})
	}
	sec.Note = "From each set's experiment.yaml and manifest. A list is the values of its cells, and – is a key that is not set."
	if len(sec.Table.Rows) == 0 {
		sec.Note = "No setting is known to differ."
	}
	return sec
}

// cautions says what might be taken for the effect of a policy, and what was not compared.
func cautions(sets []*resultSet, pairs []*pair) (all []string) {
	for _, set := range sets {
		if set.doubt != "" {
			all = append(all, fmt.Sprintf("the settings of %s cannot be compared: %s.", set.name, set.doubt))
		}
	}
	for _, set := range sets[1:] {
		if set.corrected != "" {
			all = append(all, fmt.Sprintf("%s and %s are not alike: %s.", set.name, sets[0].name, set.corrected))
		}
		var mixed []string
		alone := 0
		for _, p := range pairs {
			if p.set != set {
				continue
			}
			if p.method == none {
				alone++
			}
			// Another seed only adds noise, and a log changes nothing.
			causes := slices.DeleteFunc(slices.Clone(p.differing), func(key string) bool { return key == "seed" || strings.HasPrefix(key, "record") })
			if len(causes) > 1 && slices.ContainsFunc(causes, func(key string) bool { return !experiment.IsPolicyKey(key) }) {
				mixed = append(mixed, causes...)
			}
		}
		if slices.Sort(mixed); len(mixed) > 0 {
			all = append(all, fmt.Sprintf("%s differs from %s in several ways at once (%s), so a difference may be due to any of them.",
				set.name, sets[0].name, words.Listed(slices.Compact(mixed))))
		}
		if alone > 0 {
			all = append(all, fmt.Sprintf("%s and %s cannot be compared in %s; the table of differences says why.", set.name, sets[0].name, quote.Count(alone, "setting")))
		}
	}
	return all
}
