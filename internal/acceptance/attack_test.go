package acceptance

import (
	"math"
	"path/filepath"
	"strconv"
	"testing"
)

// The figures are those of an independent model of one LRU cache of 1,000.
func TestOnHitOverheadMatchesTheModel(t *testing.T) {
	t.Parallel()
	set := run(t, "sim", instantLinks+`
duration: 100s
warmup: 20s
catalog: {size: 1000000, payload: 16}
consumers: {zipf: {q: 0}}
cache: {size: 1000, verification: on-hit}
sweep: {consumers.zipf.s: [0.7, 1.0]}`)
	routers := set.rows(t, "routers.csv")
	routers[0].near(t, "verification_overhead", 0.018, 0.002)
	routers[1].near(t, "verification_overhead", 0.081, 0.004)
}

func TestVerifyingCachesServeNoForgery(t *testing.T) {
	t.Parallel()
	set := run(t, "sim", `
duration: 5s
catalog: {size: 500}
producers: {forge: 20%}
sweep: {cache.verification: [none, always, cbs, on-hit]}`)
	summary := func(policy string) row { return set.row(t, "summary.csv", "cache.verification", policy) }
	summary("none").between(t, "forgeries_served", 100, math.Inf(1))
	summary("none").between(t, "abandoned", 100, math.Inf(1))
	for _, policy := range []string{"always", "cbs", "on-hit"} {
		summary(policy).near(t, "forgeries_served", 0, 0)
		summary(policy).between(t, "hit_ratio", 0.1, 1)
	}
	summary("always").near(t, "forged_received", 0, 0)
	summary("always").near(t, "verification_overhead", 1, 0)
	summary("always").near(t, "verification_efficiency", 0.2, 0.03)
	summary("cbs").near(t, "verification_overhead", 0.1, 0.02)
	// A consumer that got a forgery asks again, and nearly always succeeds.
	summary("on-hit").between(t, "forged_received", 100, math.Inf(1))
	summary("on-hit").between(t, "satisfaction", 0.97, 1)
}

func TestFaceCheckStopsLocalPoisoning(t *testing.T) {
	t.Parallel()
	set := run(t, "sim", `
duration: 5s
attackers: {count: 1, kind: local-poisoning, rate: 200}
sweep: {forwarding.face_check: [false, true]}`)
	rows := set.rows(t, "summary.csv")
	rows[0].between(t, "forged_received", 100, math.Inf(1))
	rows[1].near(t, "forged_received", 0, 0)
	rows[1].near(t, "satisfaction", 1, 0)
}

func TestFloodingFillsThePIT(t *testing.T) {
	set := run(t, "sim", `
duration: 10s
warmup: 3s
attackers: {count: 1, kind: interest-flooding, rate: 1000}
sweep: {forwarding.pit_limit: [0, 500]}`)
	// By Little's law, 1,000 a second for 2 s each, and about 20 of the consumers'.
	set.row(t, "timeseries.csv", "run", "1", "node", "R", "time_s", "8").near(t, "pit_entries", 2020, 180)
	set.row(t, "timeseries.csv", "run", "2", "node", "R", "time_s", "8").between(t, "pit_entries", 480, 500)
	set.row(t, "summary.csv", "run", "1").near(t, "timeouts", 0, 0)
	set.row(t, "summary.csv", "run", "2").between(t, "satisfaction", 0, 0.6)
}

func TestAttacksStartAndStop(t *testing.T) {
	set := run(t, "sim", `
duration: 12s
attackers: {count: 2, start: 4s, stop: 8s}
sweep: {attackers.kind: [false-locality, locality-disruption, colluding]}`)
	for run := 1; run <= 3; run++ {
		for second, bounds := range map[string][2]float64{"4": {0, 0}, "5": {0.3, 0.8}, "8": {0.3, 0.8}, "12": {0, 0.02}} {
			set.row(t, "timeseries.csv", "run", strconv.Itoa(run), "node", "R", "time_s", second).between(t, "pollution", bounds[0], bounds[1])
		}
	}
	for kind, harmless := range map[string]float64{"false-locality": 0, "colluding": 8 * 120} {
		for _, attacker := range set.rows(t, "consumers.csv", "attackers.kind", kind, "role", "attacker") {
			attacker.near(t, "requests", 4*720, 4*math.Sqrt(4*720))
			attacker.near(t, "harmless_requests", harmless, 4*math.Sqrt(harmless))
			attacker.near(t, "timeouts", 0, 0)
		}
	}
}

func TestMobileResolvesEveryMiss(t *testing.T) {
	t.Parallel()
	set := run(t, "sim", "{topology: mobile, duration: 5s, cache: {size: 0}, consumers: {zipf: {s: 0}}}")
	// Four links to the producer and one to the mapper, both ways.
	set.row(t, "summary.csv").between(t, "rtt_p50_ms", 100, 102)
	set.row(t, "summary.csv").near(t, "satisfaction", 1, 0)
}

func TestTraceIsReplayedAsWritten(t *testing.T) {
	t.Parallel()
	dir := workspace(t, "{consumers: {trace: trace.csv}, cache: {size: 2}, duration: 10s}")
	write(t, filepath.Join(dir, "trace.csv"), "time,name\n1,a\n2,b\n3,a\n4,c\n5,b\n6,c\n7,a\n")
	ndnlab(t, dir, 0, "run", "experiment.yaml", "--backend", "sim", "--out", "out")
	summary := resultSet(filepath.Join(dir, "out")).row(t, "summary.csv")
	summary.near(t, "requests", 7, 0)
	summary.near(t, "hit_ratio", 2.0/7, 1e-6) // the second a and the second c
}
