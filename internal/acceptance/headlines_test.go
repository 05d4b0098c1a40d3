package acceptance

import (
	"math"
	"path/filepath"
	"strings"
	"testing"
)

// headlines runs an experiment on sim, and returns its results, its table and its report.
func headlines(t *testing.T, experiment string) (set resultSet, table, report string) {
	t.Helper()
	dir := workspace(t, experiment)
	table, _ = ndnlab(t, dir, 0, "run", "experiment.yaml", "--backend", "sim", "--out", "out")
	return resultSet(filepath.Join(dir, "out")), table, read(t, filepath.Join(dir, "out", "report.html"))
}

func mentions(t *testing.T, what, text string, words ...string) {
	t.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			t.Errorf("%s does not say %q:\n%.2000s", what, word, text)
		}
	}
}

func TestLostRequestsAreShownWithTheirPlace(t *testing.T) {
	t.Parallel()
	for setting, where := range map[string]string{
		"attackers: {count: 1, kind: interest-flooding}\nforwarding: {pit_limit: 500}": "all at R",
		"links: {overrides: [{link: [H1, R], loss: 50%}]}":                             "of them from H1 to R",
		"links: {overrides: [{link: [R, producer], rate: 2Mbps}]}":                     "all from producer to R",
		"events: [{at: 1s, link: [R, producer], state: down}]":                         "requests refused for want of a route",
		"consumers: {lifetime: 30ms}":                                                  "not answered within their lifetime of 30ms",
		"producers: {forge: 50%}\nconsumers: {retries: 0, rate: 20}":                   "requests that got only forgeries",
	} {
		set, table, report := headlines(t, "duration: 3s\n"+setting)
		summary := set.row(t, "summary.csv", "status", "ok")
		share, _, _ := strings.Cut(summary["warnings"], "%")
		row{"lost": share}.near(t, "lost", 100*(1-summary.number(t, "satisfaction")), 0.05)
		for what, text := range map[string]string{"summary.csv": summary["warnings"], "the table": table, "the report": report} {
			mentions(t, what, text, share+"% of the requests were lost", where)
		}
		mentions(t, "the report", report, `class="verdict doubtful"`, "Leaves out lost requests")
	}
	set, table, report := headlines(t, "duration: 3s")
	if warnings := set.row(t, "summary.csv")["warnings"]; warnings != "" || strings.Contains(table, "lost") {
		t.Errorf("a run that lost nothing has the warnings %q and the table\n%s", warnings, table)
	}
	mentions(t, "the report", report, `class="verdict good"`)
}

func TestTheWorstRouterStandsBesideTheMean(t *testing.T) {
	t.Parallel()
	// Only the attacker's router and those above it can be polluted.
	set, table, report := headlines(t, "duration: 3s\ntopology: {name: tree, depth: 4, hosts: 2}\nattackers: {count: 1}")
	var worst float64
	for _, r := range set.rows(t, "routers.csv") {
		if r.number(t, "interests") > 0 {
			worst = max(worst, r.number(t, "pollution"))
		}
	}
	summary := set.row(t, "summary.csv")
	summary.near(t, "pollution_worst", worst, 0)
	summary.between(t, "pollution", 0.001, worst/3)
	mentions(t, "the table", table, "worst router", "hops", "producer load")
	mentions(t, "the report", report, "Pollution at the worst router", "Mean hops", "Producer load")
}

func TestHopsAndProducerLoadOnAChain(t *testing.T) {
	t.Parallel()
	// Without caches every request crosses all four links. With one content, only the first does.
	set := run(t, "sim", `
duration: 5s
warmup: 1s
topology: {name: chain, routers: 3, hosts: 1}
catalog: {size: 1}
consumers: {rate: 10, arrivals: constant}
sweep: {cache.size: [0, 1]}`)
	for size, want := range map[string][2]float64{"0": {4, 1}, "1": {1, 0}} {
		summary := set.row(t, "summary.csv", "cache.size", size)
		summary.near(t, "hops_mean", want[0], 0)
		summary.near(t, "producer_load", want[1], 0)
	}
}

func TestASweptKeyThatChangedNothingIsPointedOut(t *testing.T) {
	t.Parallel()
	_, table, report := headlines(t, "duration: 1s\nsweep: {links.queue: [100, 200], cache.size: [10, 20]}")
	for what, text := range map[string]string{"the table": table, "the report": report} {
		if mentions(t, what, text, "links.queue had no effect"); strings.Contains(text, "cache.size had no effect") {
			t.Errorf("%s says that cache.size had no effect", what)
		}
	}
	_, table, report = headlines(t, "duration: 1s\nsweep: {catalog.freshness: [5s, 6s]}")
	if mentions(t, "the report", report, "catalog.freshness has no effect"); strings.Contains(table+report, "had no effect") {
		t.Error("a key that was warned of before the runs is pointed out again")
	}
}

// Renewal costs one miss a second for each cached content, and must not reverse the ranking.
func TestCacheShieldKeepsItsLeadWhenContentsGoStale(t *testing.T) {
	t.Parallel()
	set := run(t, "sim", instantLinks+"duration: 220s\nwarmup: 20s\ncatalog: {freshness: 1s}\nsweep: {cache.admission: [always, cacheshield]}")

	// Each miss is followed by hits until the content is evicted or goes stale. In Che's approximation, LRU
	// gives it hit / (1 - hit) of them on average. Taking that stay to be exponential, cut it at one second.
	const perSecond = 1200 // requests of all consumers
	var lru, best float64
	request, hit := che(10000, 100, 0.8, 0.7)
	for k, p := range request {
		stay, fresh := hit[k]/(1-hit[k]), p*perSecond
		hits := stay * (1 - math.Exp(-fresh/stay))
		lru += p * hits / (hits + 1)
		if k < 100 { // the best cache never evicts these
			best += p * fresh / (fresh + 1)
		}
	}
	t.Logf("LRU should have %.4f, and the best cache %.4f", lru, best)
	set.row(t, "summary.csv", "cache.admission", "always").near(t, "hit_ratio", lru, 0.002)
	set.row(t, "summary.csv", "cache.admission", "cacheshield").between(t, "hit_ratio", (lru+best)/2, best)
}

// Without verification a poisoned cache has the most hits of all.
func TestForgedHitsArePointedOut(t *testing.T) {
	t.Parallel()
	set, table, report := headlines(t, "duration: 2s\nattackers: {count: 1, kind: local-poisoning, rate: 50}\nsweep: {cache.verification: [none, always]}")
	const warning = "the hit ratio counts those as hits"
	mentions(t, "the table", table, warning)
	mentions(t, "the report", report, warning)
	for _, r := range set.rows(t, "summary.csv") {
		if strings.Contains(r["warnings"], warning) != (r["cache.verification"] == "none") {
			t.Errorf("with verification %s the warnings are %q", r["cache.verification"], r["warnings"])
		}
	}
}
