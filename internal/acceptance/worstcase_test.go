package acceptance

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const briefAttack = "duration: 2s\nwarmup: 1s\ncache: {size: 10}\nattackers: {count: 2, rate: 200}\n"

func worstCase(t *testing.T, dir string, status int, args string) (stdout, stderr string) {
	t.Helper()
	return ndnlab(t, dir, status, append([]string{"worst-case"}, strings.Fields(args)...)...)
}

func TestTheWorstAttackRepeatsFromItsFile(t *testing.T) {
	t.Parallel()
	dir := workspace(t, `
duration: trace
topology: {file: net.yaml}
cache: {size: 10}
consumers: {trace: requests.txt, rate: 200}
controller: {command: [sh, pass.sh], window: 200ms}
record: {requests: true}
attackers: {rate: 300}
sweep:
  attackers.count: [0, 1]
`)
	write(t, filepath.Join(dir, "net.yaml"), `
nodes: [{name: R}, {name: P, role: producer}, {name: A, role: consumer}, {name: B, role: consumer}, {name: C, role: consumer}]
links: [{link: [R, P]}, {link: [R, A]}, {link: [R, B]}, {link: [R, C]}]`)
	write(t, filepath.Join(dir, "pass.sh"), "while read -r question; do echo asked >&2; echo '{}'; done\n")
	var requests strings.Builder
	for i := range 600 {
		fmt.Fprintf(&requests, "/video/%d\n", i*i%29)
	}
	write(t, filepath.Join(dir, "requests.txt"), requests.String())
	stdout, _ := worstCase(t, dir, 0, "experiment.yaml --budget 14 --out out")
	says(t, stdout, "worst found, not the worst there is")

	elsewhere := t.TempDir()
	moved := resultSet(filepath.Join(elsewhere, "moved"))
	must(t, os.Rename(filepath.Join(dir, "out"), string(moved)))
	must(t, os.Remove(filepath.Join(dir, "net.yaml")))
	must(t, os.Remove(filepath.Join(dir, "requests.txt")))
	columns, rows := moved.table(t, "worst-case.csv")
	if got := strings.Join(columns, " "); got != "attackers.count hit_ratio_quiet hit_ratio_worst kept attack experiment "+
		"hit_ratio_quiet_ci95 hit_ratio_worst_ci95 hit_ratio_bound attackers hosts runs "+
		"measure satisfaction_quiet satisfaction_worst satisfaction_quiet_ci95 satisfaction_worst_ci95" {
		t.Errorf("the columns are %s", got)
	}
	rows[0].near(t, "kept", 1, 0)
	rows[1].between(t, "kept", 0, 0.8)
	rows[1].near(t, "runs", 14, 0)
	for i, found := range rows {
		out := fmt.Sprint("again", i)
		onSim(t, elsewhere, 0, filepath.Join("moved", found["experiment"]), "--out", out)
		resultSet(filepath.Join(elsewhere, out)).row(t, "aggregate.csv", "metric", "hit_ratio").near(t, "mean", found.number(t, "hit_ratio_worst"), 0)
	}
	before := read(t, filepath.Join(string(moved), "worst-case.csv"))
	worstCase(t, elsewhere, 0, "--resume --out moved")
	if after := read(t, filepath.Join(string(moved), "worst-case.csv")); after != before || len(moved.files(t, "report.html")) != 1 {
		t.Errorf("resuming turned\n%sinto\n%s", before, after)
	}
	write(t, filepath.Join(dir, "pass.sh"), "exit 1\n")
	_, stderr := worstCase(t, elsewhere, 2, "--resume --out moved")
	says(t, stderr, "another version of the controller", "--mix-builds")
}

func TestTheWorstFloodRepeatsFromItsFile(t *testing.T) {
	t.Parallel()
	dir := workspace(t, briefAttack+"forwarding: {pit_limit: 200}")
	stdout, _ := worstCase(t, dir, 0, "experiment.yaml --measure satisfaction --budget 12 --out out")
	out := resultSet(filepath.Join(dir, "out"))
	found := out.row(t, "worst-case.csv", "measure", "satisfaction", "hit_ratio_bound", "")
	found.near(t, "satisfaction_quiet", 1, 0)
	found.between(t, "satisfaction_worst", 0, 0.5)
	worst := found.number(t, "satisfaction_worst")
	found.near(t, "kept", worst, 0)
	says(t, stdout, "satisfied", fmt.Sprintf("%.1f ±", 100*worst))
	says(t, read(t, filepath.Join(string(out), "report.html")), "Satisfaction of each defence")

	onSim(t, dir, 0, filepath.Join("out", found["experiment"]), "--out", "again")
	for _, metric := range []string{"satisfaction", "hit_ratio"} {
		resultSet(filepath.Join(dir, "again")).row(t, "aggregate.csv", "metric", metric).near(t, "mean", found.number(t, metric+"_worst"), 0)
	}
	if again, _ := worstCase(t, dir, 0, "--resume --out out"); again != stdout {
		t.Errorf("resuming without the flag turned\n%sinto\n%s", stdout, again)
	}
}

func TestASearchResumesOnlyAsItselfOrAsMore(t *testing.T) {
	t.Parallel()
	dir := workspace(t, briefAttack+"sweep: {cache.replacement: [lfu]}")
	worstCase(t, dir, 0, "experiment.yaml --budget 14 --out out")
	journal := read(t, filepath.Join(dir, "out", "tried.csv"))
	for args, want := range map[string]string{
		"experiment.yaml --out out":                              "worst-case --resume",
		"--resume --out out --set seed=2":                        "seed: 2",
		"--resume --out out --set sweep.cache.replacement=[lru]": "has changed",
		"--resume --out out --measure satisfaction":              "searches by hit_ratio",
		"--resume --out absent":                                  "holds no search",
	} {
		_, stderr := worstCase(t, dir, 2, args)
		says(t, stderr, want)
	}
	onSim(t, dir, 2, "--resume", "--out", "out")
	if read(t, filepath.Join(dir, "out", "tried.csv")) != journal {
		t.Error("a refusal changed the journal")
	}

	// A spreadsheet may round every number.
	first := read(t, filepath.Join(dir, "out", "worst-case.csv"))
	write(t, filepath.Join(dir, "out", "tried.csv"), regexp.MustCompile(`(,0\.\d\d)\d+`).ReplaceAllString(journal, "$1"))
	worstCase(t, dir, 0, "--resume --out out --budget 16")
	worstCase(t, dir, 0, "--resume --out out --budget 14")
	if got := read(t, filepath.Join(dir, "out", "worst-case.csv")); got != first {
		t.Errorf("back at the first budget the search has\n%s\nand not\n%s", got, first)
	}

	const more = " --budget 20 --set sweep.cache.replacement=[lru,lfu]"
	worstCase(t, dir, 0, "--resume --out out"+more)
	worstCase(t, dir, 0, "experiment.yaml --out whole"+more)
	for _, name := range []string{"worst-case.csv", "tried.csv"} {
		if want, got := read(t, filepath.Join(dir, "whole", name)), read(t, filepath.Join(dir, "out", name)); got != want {
			t.Errorf("the extended search has\n%s\nand not\n%s", got, want)
		}
	}

	state := filepath.Join(dir, "out", "runs", "search.json")
	write(t, state, strings.Replace(read(t, state), `"binary_sha256": "`, `"binary_sha256": "0`, 1))
	_, stderr := worstCase(t, dir, 2, "--resume --out out")
	says(t, stderr, "another binary")
	_, stderr = worstCase(t, dir, 0, "--resume --out out --mix-builds")
	says(t, stderr, "warning: runs from another binary")
}

func TestWhatCannotBeSearchedStartsNothing(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ experiment, args, want string }{
		{"{}", "experiment.yaml", "--set attackers.count="},
		{briefAttack, "experiment.yaml --set attackers.rate=0", "--set attackers.rate="},
		{briefAttack, "experiment.yaml --budget 11", "at least 12"},
		{briefAttack, "experiment.yaml --measure hit-ratio", "hit_ratio"},
		{briefAttack, "experiment.yaml --jobs 0", "--jobs"},
		{briefAttack, "experiment.yaml --out .", "not empty"},
		{briefAttack, "experiment.yaml --resume --out .", "not empty"},
		{briefAttack, "experiment.yaml --resume", "--out"},
		{briefAttack, "", "EXPERIMENT"},
		{briefAttack, "experiment.yaml --set attackers.trace=ranks.txt", "nothing to search"},
		{briefAttack + "external: [{name: x, router: R, command: 'true'}]", "experiment.yaml", "external=null"},
	} {
		dir := workspace(t, c.experiment)
		write(t, filepath.Join(dir, "ranks.txt"), "7\n8\n9\n")
		stdout, stderr := worstCase(t, dir, 2, c.args)
		says(t, stderr, c.want)
		if left, err := os.ReadDir(dir); err != nil || len(left) != 2 || stdout != "" {
			t.Errorf("%s left %v and printed %q (%v)", c.args, left, stdout, err)
		}
	}
}

func TestASweepOverWhatIsSearchedGetsAWarning(t *testing.T) {
	t.Parallel()
	dir := workspace(t, briefAttack+"sweep: {attackers.kind: [colluding, interest-flooding]}")
	_, stderr := worstCase(t, dir, 0, "experiment.yaml --budget 12 --out out")
	says(t, stderr, "values of attackers.kind differ only in what the search chooses", "harm of interest-flooding")
	resultSet(filepath.Join(dir, "out")).row(t, "tried.csv", "stage", "search", "attack", "interest-flooding, 200/s")
}

func TestASweepOverWholeAttacksGivesFilesThatNeedNoWarning(t *testing.T) {
	t.Parallel()
	dir := workspace(t, `
duration: 2s
cache: {size: 10}
sweep:
  attackers:
    - {label: silent, value: {count: 1, rate: 0}}
    - {label: groups, value: {groups: [{name: a, count: 1, rate: 50}, {name: b, count: 1, rate: 0}]}}
    - {label: skewed, value: {count: 1, rate: 50, zipf: {s: 1}}}
    - {label: late, value: {count: 1, rate: 50, start: 1s}}
`)
	_, stderr := worstCase(t, dir, 0, "experiment.yaml --budget 12 --out out")
	says(t, stderr, "values of attackers differ only in what the search chooses")
	out := resultSet(filepath.Join(dir, "out"))
	out.row(t, "worst-case.csv", "attackers", "groups").near(t, "attackers_used", 2, 0)
	for _, found := range out.rows(t, "worst-case.csv") {
		if _, stderr := ndnlab(t, string(out), 0, "validate", found["experiment"], "--backend", "sim"); stderr != "" {
			t.Errorf("%s gets %s", found["experiment"], stderr)
		}
	}
}
