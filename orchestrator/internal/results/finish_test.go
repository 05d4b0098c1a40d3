package results

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/store"
)

// expectRow takes "column=value" pairs; ~ before a value allows 0.5%.
func expectRow(t *testing.T, files map[string]string, file string, index int, pairs string) {
	t.Helper()
	row := parse(t, files[file])[index]
	for pair := range strings.FieldsSeq(pairs) {
		name, want, _ := strings.Cut(pair, "=")
		got, ok := row[name]
		if near, loose := strings.CutPrefix(want, "~"); loose {
			a, _ := strconv.ParseFloat(got, 64)
			b, _ := strconv.ParseFloat(near, 64)
			if math.Abs(a/b-1) < 0.005 {
				continue
			}
		}
		if !ok || got != want {
			t.Errorf("%s row %d: %s is %q, want %q", file, index+1, name, got, want)
		}
	}
}

func TestColumnsOfAWorkedExample(t *testing.T) {
	dir := t.TempDir()
	complete(t, dir, exampleDesign())
	files := csvs(t, dir)

	// The attacker's 200 slow requests count nowhere. RTT is (60×20 + 20×60) / 80.
	// Pollution is the mean of 12/20 and 8/40: bare has no cache.
	expectRow(t, files, "summary.csv", 0, `run=1 cache.replacement=lru repeat=1 status=ok backend=sim
		requests=100 satisfied=80 timeouts=20 satisfaction=0.8 hit_ratio=0.15 top50_hit_ratio=0.25
		pollution=0.4 pollution_final=0.45 rtt_mean_ms=30 rtt_p50_ms=~20 rtt_p99_ms=~60
		verification_overhead=0.05 verification_efficiency=0.2 detection_rate=0.75 false_alarm_rate=0.02
		packets=130 queue_drops=3 late_p99_ms= host_drops=0 time_scale=1 attempts=1 setup_s=0.25 run_s=2 teardown_s=0 error=
		pollution_worst=0.6 hops_mean= producer_load= serving_share=`)
	want := "20.0% of the requests were lost, and the RTT leaves them out: packets dropped by full queues: 3, all from c1 to edge; " +
		"forgeries dropped by routers: 1, all at edge"
	if got := parse(t, files["summary.csv"])[0]["warnings"]; got != want {
		t.Errorf("the warnings are %q, want %q", got, want)
	}
	expectRow(t, files, "summary.csv", 4, "run=5 cache.replacement=pfp-da repeat=2 hit_ratio=0.55")
	expectRow(t, files, "routers.csv", 0, `node=edge interests=100 hits=10 hit_ratio=0.1 top100_hit_ratio= top50_hit_ratio=0.25
		pollution=0.6 pollution_final=0.8 verification_overhead=0.1 verification_efficiency=0.2 detection_rate=0.75`)
	expectRow(t, files, "routers.csv", 1, "node=core hit_ratio=0.05555556 verification_overhead=0 verification_efficiency= false_alarm_rate=")
	expectRow(t, files, "routers.csv", 2, "node=bare interests=0 hit_ratio= pollution= pollution_final=")
	expectRow(t, files, "consumers.csv", 2, "node=a1 role=attacker requests=200 rtt_mean_ms=1000 rtt_p99_ms=~1000")
	expectRow(t, files, "links.csv", 0, "from=c1 to=edge rate_bps=50000000 delay_ms=10 measured_delay_ms=10.05 packets=70 bytes=7000 queue_drops=3")
	expectRow(t, files, "links.csv", 1, "from=edge to=c1 measured_delay_ms= kernel_packets=")
	expectRow(t, files, "timeseries.csv", 0, "time_s=1 node=network hit_ratio=0.3 pollution=0.3 rtt_mean_ms=25 pit_entries=5 late_p99_ms=")
	expectRow(t, files, "timeseries.csv", 2, "node=core hit_ratio=0.25 pollution=0.2 rtt_mean_ms= satisfied=")
	expectRow(t, files, "timeseries.csv", 4, "time_s=2 node=network hit_ratio= rtt_mean_ms= satisfied=0 timeouts=7")
	expectRow(t, files, "contents.csv", 0, "rank=1 requests=40 hit_ratio=0.25 rtt_mean_ms=25")
	expectRow(t, files, "contents.csv", 1, "rank=1001 last_rank=1100 rtt_mean_ms=")
	expectRow(t, files, "rtt.csv", 70, "quantile=0.7 rtt_ms=~20")
	expectRow(t, files, "rtt.csv", 80, "quantile=0.8 rtt_ms=~60")
	expectRow(t, files, "reputation.csv", 0, "node=edge face=2 neighbor=a1 neighbor_role=attacker score=0.25")
	expectRow(t, files, "nodes.csv", 2, "node=bare role=router cache_size=0")
	expectRow(t, files, "nodes.csv", 3, "node=c1 role=consumer cache_size= machine=")
	expectRow(t, files, "events.csv", 1, "kind=attack start_s=0.5 end_s=2 label=false-locality")
	expectRow(t, files, "events.csv", 2, "kind=change start_s=1.5 end_s=")

	// 0.15, 0.25 and 0.35 have s = 0.1, and t(0.975, 2) is 4.302653.
	expectRow(t, files, "aggregate.csv", 6, "cache.replacement=lru metric=hit_ratio n=3 mean=0.25 ci95_low=0.001586229 ci95_high=0.4984138")
	expectRow(t, files, "published.csv", 0, "cache.replacement=lru node=edge metric=hit_ratio published=0.25 mean=0.2 difference=-0.05")
	expectRow(t, files, "published.csv", 2, "cache.replacement=pfp-da node=network metric=pollution mean=0.4")
}

func TestOnlyMeasuredRunsCount(t *testing.T) {
	dir := t.TempDir()
	s, err := store.Create(dir, exampleDesign())
	check(t, err)
	check(t, record(s, 0, store.Verdict{Status: store.Failed, Error: "the counters do not add up"}))
	check(t, record(s, 1, store.Verdict{Status: store.Degraded, Error: "late"}))
	unplanned, err := s.Begin(2, nil)
	check(t, err)
	check(t, unplanned.Commit(store.Verdict{Status: store.Interrupted}, backend.Outcome{}))
	empty, err := s.Begin(3, nil)
	check(t, err)
	if empty.Commit(store.Verdict{Status: store.OK}, backend.Outcome{}) == nil {
		t.Error("a run without measurements was stored as ok")
	}
	overview, err := Finish(s)
	check(t, errors.Join(err, s.Close()))

	files := csvs(t, dir)
	expectRow(t, files, "summary.csv", 0, "status=failed requests= hit_ratio= packets=")
	expectRow(t, files, "summary.csv", 2, "status=interrupted time_scale= setup_s=")
	expectRow(t, files, "routers.csv", 0, "run=2")
	expectRow(t, files, "aggregate.csv", 6, "metric=hit_ratio n=1 mean=0.25 ci95_low= ci95_high= degraded=1")
	manifest, err := store.ReadManifest(dir)
	check(t, err)
	if want := (store.Counts{Degraded: 1, Failed: 1, Interrupted: 1, Missing: 3}); overview.Runs != want || manifest.Runs != want {
		t.Errorf("got %+v and %+v, want %+v", overview.Runs, manifest.Runs, want)
	}
	if manifest.Shaper != "model" || manifest.Kernel == "" || overview.Cells[1].Tallies["hit_ratio"].N() != 0 {
		t.Errorf("got %+v and %+v", manifest, overview.Cells[1])
	}
}

func TestSweptValuesStayText(t *testing.T) {
	d := exampleDesign()
	d.Keys, d.Cells = []string{"time_scale", "topology"}, [][]string{{"auto", `=SUM(1,"2")`}, {"auto", "-1.5"}}
	dir := t.TempDir()
	complete(t, dir, d)
	expectRow(t, csvs(t, dir), "summary.csv", 0, `time_scale=auto time_scale_used=1 topology='=SUM(1,"2")`)
	expectRow(t, csvs(t, dir), "summary.csv", 3, "topology=-1.5")
}

// The folder was written in format 1 and is never regenerated: users keep theirs too.
func TestFormat1StillOpens(t *testing.T) {
	dir := t.TempDir()
	check(t, os.CopyFS(dir, os.DirFS("testdata/format1")))
	s, err := store.Open(dir)
	check(t, err)
	_, err = Finish(s)
	check(t, errors.Join(err, s.Close()))
	files := csvs(t, dir)
	expectRow(t, files, "summary.csv", 1, "cache.replacement=pfp-da status=ok hit_ratio=0.25 pollution=0.4 rtt_p50_ms=~20")
	expectRow(t, files, "timeseries.csv", 0, "node=network hit_ratio=0.3")

	check(t, os.WriteFile(filepath.Join(dir, "runs/design.json"), []byte(`{"format": 2, "cells": 7}`), 0o666))
	_, err = store.Open(dir)
	expectRefusal(t, err, "format 2", "newer")
}

func TestManualDefinesEveryColumn(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "results.md"))
	check(t, err)
	dir, d := t.TempDir(), exampleDesign()
	d.Keys, d.Cells = nil, [][]string{{}}
	complete(t, dir, d)
	for file, text := range csvs(t, dir) {
		_, section, _ := strings.Cut(string(manual), "\n### "+file+"\n")
		section, _, _ = strings.Cut(section, "\n##")
		header, _, _ := strings.Cut(text, "\n")
		for name := range strings.SplitSeq(strings.TrimPrefix(header, "run,repeat,"), ",") {
			if !strings.Contains(section, "`"+name+"`") {
				t.Errorf("docs/results.md does not define %s of %s", name, file)
			}
		}
	}
}
