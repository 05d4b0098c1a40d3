package results

import (
	"errors"
	"testing"

	"ndnlab/orchestrator/internal/store"
)

// The example's runs have the hit ratios 0.15, 0.25 and 0.35 in the first cell, and 0.45, 0.55 and 0.65 in the second.
func TestDegradedRunsCountOnlyWhereNoneIsOK(t *testing.T) {
	dir := t.TempDir()
	s, err := store.Create(dir, exampleDesign())
	check(t, err)
	for run, status := range []store.Status{store.Degraded, store.OK, store.Degraded, store.Degraded, store.Degraded, store.Failed} {
		check(t, record(s, run, store.Verdict{Status: status}))
	}
	overview, err := Finish(s)
	check(t, errors.Join(err, s.Close()))

	files := csvs(t, dir)
	for _, row := range parse(t, files["aggregate.csv"]) {
		got := [3]string{row["n"], row["mean"], row["degraded"]}
		want := map[string][3]string{"lru": {"1", "0.25", "0"}, "pfp-da": {"2", "0.5", "2"}}[row["cache.replacement"]]
		if row["metric"] == "hit_ratio" && got != want {
			t.Errorf("%s: n, mean and degraded are %q, want %q", row["cache.replacement"], got, want)
		}
	}
	expectRow(t, files, "published.csv", 0, "cache.replacement=lru n=1 degraded=0")
	if c := overview.Cells[0]; c.Runs != (store.Counts{OK: 1, Degraded: 2}) || c.Tallies["hit_ratio"].N() != 1 {
		t.Errorf("the overview has %+v, and %d runs in its mean", c.Runs, c.Tallies["hit_ratio"].N())
	}
}
