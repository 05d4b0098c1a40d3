package plan

import (
	"strings"
	"testing"

	"ndnlab/internal/notice"
	"ndnlab/orchestrator/internal/backend/sim"
)

const (
	tenthsOfASecond = "time,name\n0.0,/a\n0.1,/b\n0.2,/a\n0.3,/c\n0.4,/b\n"
	replayed        = "duration: trace\nconsumers: {trace: t.csv}\n"
)

func TestBeladyIsRefusedWhereNoTraceGivesItsCachesFuture(t *testing.T) {
	const oneCache = "cache: {size: 0, replacement: belady, overrides: [{at: A, size: 2}]}\n" +
		"topology: {links: [{link: [A, B]}]}\nproducers: {at: B}\nduration: trace\n"
	for yaml, want := range map[string]string{
		"cache: {replacement: belady}":                                                      "it needs consumers.trace",
		replayed + "topology: chain:2\ncache: {replacement: belady}":                        "2 routers have one",
		replayed + "topology: chain:2\ncache: {overrides: [{at: R1, replacement: belady}]}": "2 routers have one",
		oneCache + "consumers: {trace: t.csv, at: [A, B], count: 2}":                        "do not pass that router",
		oneCache + "consumers: {trace: t.csv, at: A, count: 2}":                             "",
		"cache: {size: 0, replacement: belady}":                                             "",
	} {
		b, cfg := configure(t, yaml, "t.csv", tenthsOfASecond)
		if _, err := b.Build(cfg, 1); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", yaml, err, want)
		}
	}
	for policy, refused := range map[string]bool{"belady": true, "oracle": false} {
		err := sim.CheckElsewhere(build(t, replayed+"cache: {replacement: "+policy+"}", "t.csv", tenthsOfASecond).Plan)
		expect(t, policy+" is refused on an emulated network", err != nil, refused)
	}
}

func TestBeladyIsCalledABoundOnlyWhereItIsOne(t *testing.T) {
	const plain = "cache: {replacement: belady}\n"
	for yaml, cause := range map[string]string{
		plain:                            "", // a round trip takes 40 ms
		plain + "links: {delay: 30ms}":   "requests follow each other",
		plain + "links: {rate: 100kbps}": "requests follow each other",
		plain + "links: {delay: 20ms, jitter: 10ms}":                   "requests follow each other",
		plain + "links: {overrides: [{from: R, to: H1, delay: 80ms}]}": "requests follow each other",
		plain + "warmup: 150ms":                                        "after the warm-up",
		plain + "attackers: {count: 1}":                                "attackers",
		plain + "links: {loss: 1%}":                                    "losses",
		plain + "events: [{at: 200ms, restart: R}]":                    "events",
		plain + "catalog: {freshness: 100ms}":                          "stale",
		plain + "producers: {forge: 1%}":                               "forgeries",
		plain + "forwarding: {guard: pushback}":                        "a guard",
		"cache: {replacement: belady, admission: prob}":                "cache.admission",
		"cache: {replacement: belady, verification: cbs}":              "their checks",
	} {
		notices := build(t, replayed+yaml, "t.csv", tenthsOfASecond).Notices
		notes, warnings := strings.Join(notices.Texts(notice.Note), "\n"), strings.Join(notices.Texts(notice.Warning), "\n")
		expect(t, yaml+": called a bound", strings.Contains(notes, "belady is an upper bound"), cause == "")
		expect(t, yaml+": called no bound", strings.Contains(warnings, "belady is no upper bound"), cause != "")
		if !strings.Contains(warnings, cause) || !strings.Contains(notes, "in memory") {
			t.Errorf("%s: want %q and the memory in:\n%s\n%s", yaml, cause, notes, warnings)
		}
	}
	for policy, limited := range map[string]bool{"belady": true, "{name: belady, decline: true}": false} {
		notes := build(t, replayed+"cache: {replacement: "+policy+"}", "t.csv", tenthsOfASecond).Notices.Texts(notice.Note)
		expect(t, policy+" bounds only some policies", strings.Contains(strings.Join(notes, "\n"), "that caches all it fetches"), limited)
	}
}

func TestOracleIsCalledNoBoundOnATraceOrWithRegions(t *testing.T) {
	for yaml, want := range map[string]string{
		replayed: "on a trace it is no upper bound; for one cache, {name: belady",
		"consumers: {regions: {count: 2, share: 50%}}\ntopology: tree\n": "each region has favourites of its own",
		"": "",
	} {
		got := strings.Join(build(t, yaml+"cache: {replacement: oracle}", "t.csv", tenthsOfASecond).Notices.Texts(notice.Warning), "\n")
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", yaml, got, want)
		}
	}
}
