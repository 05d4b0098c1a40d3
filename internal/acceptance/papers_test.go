package acceptance

import (
	"math"
	"path/filepath"
	"strings"
	"testing"
)

// shipped runs a shipped experiment on sim, with some keys changed.
func shipped(t *testing.T, name string, settings ...string) resultSet {
	t.Helper()
	dir, args := t.TempDir(), []string{"run", name, "--backend", "sim", "--out", "out"}
	for _, setting := range settings {
		args = append(args, "--set", setting)
	}
	ndnlab(t, dir, 0, args...)
	return resultSet(filepath.Join(dir, "out"))
}

// The truth is the dissertation's Tables 2, 5 and 8, which the experiments carry.
// With aging at each request, the two differences are 19 and 1.7 points.
func TestAgingAtEntryComesCloseToTheDissertation(t *testing.T) {
	t.Parallel()
	var values []row
	for _, name := range []string{"pfp-simple-cache-size", "pfp-simple-attack-rate", "pfp-simple-attackers"} {
		values = append(values, shipped(t, name, "repeats=2").rows(t, "published.csv")...)
	}
	for _, c := range []struct {
		policy, metric string
		points         float64
	}{{"lfu-da", "pollution_final", 4}, {"pfp-da", "hit_ratio", 1}} {
		var sum, n float64
		for _, v := range values {
			if v["cache.replacement"] == c.policy && v["metric"] == c.metric {
				sum, n = sum+100*math.Abs(v.number(t, "mean")-v.number(t, "published")), n+1
			}
		}
		t.Logf("%s %s: %.2f points from the tables", c.policy, c.metric, sum/n)
		if n != 13 || sum/n > c.points {
			t.Errorf("want 13 values within %v points on average, and got %v values", c.points, n)
		}
	}
}

// Nearly every request is for rank 1, so the oracle with room for one content
// misses once for each content that takes that rank.
func TestAReshuffleDealsItsShare(t *testing.T) {
	t.Parallel()
	set := run(t, "sim", instantLinks+`
duration: 100s
topology: {name: chain, routers: 1, hosts: 1}
catalog: {reshuffle: 1s}
consumers: {rate: 20, arrivals: constant, zipf: {s: 10, q: 0}}
cache: {size: 1, replacement: oracle}
sweep: {catalog.reshuffle_share: [0%, 20%, 100%]}`)
	for i, changes := range []float64{0, 20, 99} {
		// One request in a thousand is for another rank.
		set.rows(t, "summary.csv")[i].near(t, "hit_ratio", (1999-changes)/2000-0.001, 0.002)
	}
}

func TestAChoiceIsListedAndChecked(t *testing.T) {
	t.Parallel()
	dir := workspace(t, "cache:\n  replacement: {name: lfu-da, aging: Entry}")
	if list, _ := ndnlab(t, dir, 0, "list"); !strings.Contains(list, "(request or entry)") {
		t.Errorf("the words of aging are not in\n%s", list)
	}
	ndnlab(t, dir, 0, "validate", "experiment.yaml")
	_, errs := ndnlab(t, dir, 2, "validate", "experiment.yaml", "--set", "cache.replacement.aging=enter")
	if !strings.Contains(errs, `did you mean "entry"?`) {
		t.Errorf("no suggestion in %s", errs)
	}
}

// The truth is the flooding paper's Figure 7, which the experiment carries.
func TestTheFloodingTreeComesCloseToThePaper(t *testing.T) {
	t.Parallel()
	values := shipped(t, "flooding-tree-1", "repeats=1").rows(t, "published.csv")
	if len(values) != 6 {
		t.Fatalf("%d published values", len(values))
	}
	for _, v := range values {
		// docs/reproduction.md explains why the paper's text for this guard does not give its figure.
		if gap := math.Abs(v.number(t, "difference")); (gap > 0.1) != (v["forwarding"] == "satisfaction") {
			t.Errorf("%s is %.3f from the paper", v["forwarding"], gap)
		}
	}
}

func TestOnlyADetourGetsPastTheCompromisedRouter(t *testing.T) {
	t.Parallel()
	set := shipped(t, "compromised-router", "repeats=1", "cache.verification=always")
	set.row(t, "summary.csv", "forwarding", "one-path").near(t, "satisfaction", 0, 0)
	set.row(t, "summary.csv", "forwarding", "best-route").between(t, "satisfaction", 0.1, 0.5)
	set.row(t, "summary.csv", "forwarding", "detour").near(t, "satisfaction", 1, 0)
}
