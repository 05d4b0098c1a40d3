package experiment

import (
	"fmt"
	"strings"
	"testing"
)

// table shows the keys, and then each cell as its labels and the settings that the tests vary.
func table(e *Experiment) []string {
	rows := []string{strings.Join(e.Keys, "|")}
	for _, cell := range e.Cells {
		c := cell.Config
		rows = append(rows, fmt.Sprintf("%s: %d %s%s %d@%v", strings.Join(cell.Values, "|"),
			c.Cache.Size.Number, c.Cache.Replacement.Name, c.Cache.Replacement.Options["beta"], c.Attackers.Count.Number, c.Attackers.Rate))
	}
	return rows
}

type sweepCase struct {
	name, text string
	sets, want []string
}

func sweepCases() []sweepCase {
	const grid = "sweep: {cache.replacement: [lru, pfp-da], attackers.count: [0, 3]}"
	const labelled = "sweep: {cache: [{label: old, value: {replacement: fifo}}, {label: big, value: {size: 500}}]}"
	return []sweepCase{
		{"the last key varies fastest", grid, nil, []string{
			"cache.replacement|attackers.count",
			"lru|0: 100 lru 0@720", "lru|3: 100 lru 3@720", "pfp-da|0: 100 pfp-da1 0@720", "pfp-da|3: 100 pfp-da1 3@720",
		}},
		{"keys may be nested", "sweep: {cache: {size: [1, 2e1]}}", nil, []string{"cache.size", "1: 1 lru 0@720", "2e1: 20 lru 0@720"}},
		{"a section keeps its other keys", "attackers: {rate: 5}\nsweep: {attackers: [{count: 1, rate: 9, stop: 1s}, {label: two, value: {count: 2}}]}", nil, []string{
			"attackers", "count=1 rate=9 stop=1s: 100 lru 1@9", "two: 100 lru 2@5",
		}},
		{"a policy is replaced whole", "cache: {replacement: {name: pfp, beta: 0.5}}\nsweep: {cache.replacement: [lru, pfp, {beta: 0.1, name: pfp}]}", nil, []string{
			"cache.replacement", "lru: 100 lru 0@720", "pfp: 100 pfp1 0@720", "pfp beta=0.1: 100 pfp0.1 0@720",
		}},
		{"an option applies after its policy", "sweep: {cache.replacement.beta: [0.5], cache.replacement: [pfp, pfp-da]}", nil, []string{
			"cache.replacement.beta|cache.replacement", "0.5|pfp: 100 pfp0.5 0@720", "0.5|pfp-da: 100 pfp-da0.5 0@720",
		}},
		{"null is the default", "cache: {size: 5}\nsweep: {cache.size: [null, 7]}", nil, []string{"cache.size", "default: 100 lru 0@720", "7: 7 lru 0@720"}},
		{"a set replaces a sweep", grid, []string{"attackers={count: 1}", "cache.size=1", "cache.size=2"}, []string{
			"cache.replacement", "lru: 2 lru 1@720", "pfp-da: 2 pfp-da1 1@720",
		}},
		{"a set inside a swept key shows in its labels", "sweep: {cache.replacement: [pfp, {name: pfp-da, beta: 0.9}]}", []string{"cache.replacement.beta=0.1"}, []string{
			"cache.replacement", "pfp beta=0.1: 100 pfp0.1 0@720", "pfp-da beta=0.1: 100 pfp-da0.1 0@720",
		}},
		{"a set shows in the user's labels too", labelled, []string{"cache.replacement=lfu"}, []string{
			"cache", "old replacement=lfu: 100 lfu 0@720", "big replacement=lfu: 500 lfu 0@720",
		}},
		{"a set replaces a sweep over a section", labelled, []string{"cache={replacement: lfu}"}, []string{"", ": 100 lfu 0@720"}},
		{"a set changes the sweep", grid, []string{"sweep.cache.replacement=[fifo]", "sweep.attackers.count=null", "sweep.cache.size=[4]"}, []string{
			"cache.replacement|cache.size", "fifo|4: 4 fifo 0@720",
		}},
		{"a set clears the sweep", grid, []string{"sweep={}"}, []string{"", ": 100 lru 0@720"}},
	}
}

func TestSweeps(t *testing.T) {
	for _, c := range sweepCases() {
		t.Run(c.name, func(t *testing.T) { same(t, table(mustLoad(t, c.text, c.sets...)), c.want) })
	}
}

func TestPublishedValuesStayOnlyWhileTheyApply(t *testing.T) {
	const text = `
sweep: {cache.replacement: [lru, {name: pfp, beta: 0.1}], cache.size: [10, 20]}
published:
  - {where: {cache.replacement: lru, cache.size: 10}, metric: m, value: 1, source: s}
  - {where: {cache.replacement: {name: pfp, beta: 0.1}}, metric: m, value: 2, source: s}
`
	const both = "1 map[cache.replacement:lru cache.size:10];2 map[cache.replacement:pfp beta=0.1];"
	for set, want := range map[string]string{
		"repeats=5":             both,
		"sweep.cache.size=[10]": both,
		"cache.replacement=lru": "1 map[cache.size:10];",
		"cache.size=20":         "2 map[cache.replacement:pfp beta=0.1];",
		"cache.size=30":         "",
		"catalog.size=5":        "",
		"sweep={}":              "",
	} {
		got := ""
		for _, p := range mustLoad(t, text, set).Published {
			got += fmt.Sprintf("%v %v;", p.Value, p.Where)
		}
		if got != want {
			t.Errorf("--set %s left %q, want %q", set, got, want)
		}
	}
}
