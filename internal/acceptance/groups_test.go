package acceptance

import (
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
)

// attackRows gives the rows of events.csv for one run's attacks.
func attackRows(t *testing.T, set resultSet, run string) string {
	t.Helper()
	var rows []string
	for _, r := range set.rows(t, "events.csv", "run", run, "kind", "attack") {
		rows = append(rows, fmt.Sprint(r["group"], " ", r["label"], " ", r["start_s"], "-", r["end_s"]))
	}
	return strings.Join(rows, ", ")
}

func TestTheManualsMixedPopulationsAndAttacks(t *testing.T) {
	t.Parallel()
	dir := workspace(t, page(t, "experiments.md").section(t, "Groups of consumers and attackers").first(t, "yaml"))
	shown, _ := ndnlab(t, dir, 0, "run", "experiment.yaml", "--backend", "sim", "--out", "out")
	if !regexp.MustCompile(`\n2 +video +consumer +4 `).MatchString(shown) {
		t.Errorf("no row for the group video in\n%s", shown)
	}
	set, consumers := resultSet(filepath.Join(dir, "out")), 0.0
	for name, want := range map[string]struct{ hosts, requests, harmless float64 }{
		"consumers": {2, 2 * 100 * 30, 0}, "video": {4, 4 * 300 * 30, 0}, "night": {1, 100 * 5, 0},
		"sly": {2, 2 * 720 * 10, 2 * 100 * 20}, "loud": {1, 1000 * 10, 0},
	} {
		group := set.row(t, "groups.csv", "run", "2", "group", name)
		group.near(t, "hosts", want.hosts, 0)
		group.near(t, "requests", want.requests, 4*math.Sqrt(want.requests))
		group.near(t, "harmless_requests", want.harmless, 4*math.Sqrt(want.harmless))
		var requests, rtt float64
		for _, host := range set.rows(t, "consumers.csv", "run", "2", "group", name, "role", group["role"]) {
			requests, rtt = requests+host.number(t, "requests"), rtt+host.number(t, "rtt_mean_ms")*host.number(t, "satisfied")
		}
		group.near(t, "requests", requests, 0)
		group.near(t, "rtt_mean_ms", rtt/group.number(t, "satisfied"), 1e-4)
		if group["role"] == "consumer" {
			consumers += requests
		}
	}
	set.row(t, "summary.csv", "run", "2").near(t, "requests", consumers, 0)
	const loud = "loud false-locality 20-30"
	for run, want := range map[string]string{
		"1": loud, "2": "sly colluding 5-7, sly colluding 10-12, sly colluding 15-17, sly colluding 20-22, sly colluding 25-27, " + loud,
	} {
		if got := attackRows(t, set, run); got != want {
			t.Errorf("run %s has the attacks %s", run, got)
		}
	}
}

func TestAnAttackOfOnesOwnFromATrace(t *testing.T) {
	t.Parallel()
	page := read(t, filepath.Join(testenv.Root(t), "docs/traces.md"))
	example := regexp.MustCompile("(?s)## An attack from a trace.*?```csv\n(.*?)```.*?```yaml\n(.*?)```").FindStringSubmatch(page)
	dir := workspace(t, example[2]+"duration: 9s\nconsumers: {ranks: [1, 50]}\nsweep: {attackers.groups.mine.count: [0, 1]}")
	write(t, filepath.Join(dir, "attack.csv"), example[1]+"7.5,9903\n")
	ndnlab(t, dir, 0, "run", "experiment.yaml", "--backend", "sim", "--out", "first")
	// The result set has its own copy of the trace.
	write(t, filepath.Join(dir, "attack.csv"), "")
	ndnlab(t, dir, 0, "run", "first/experiment.yaml", "--backend", "sim", "--out", "out")
	set := resultSet(filepath.Join(dir, "out"))
	set.row(t, "summary.csv", "run", "1").near(t, "pollution_final", 0, 0)
	set.row(t, "summary.csv", "run", "2").near(t, "pollution_final", 0.03, 0)
	if got := attackRows(t, set, "2"); got != "mine trace 5-5.01, mine trace 7.5-7.5" {
		t.Errorf("the attack was on at %s", got)
	}
}
