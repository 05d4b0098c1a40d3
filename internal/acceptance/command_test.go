package acceptance

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestBadInputStartsNothing(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ experiment, args, want string }{
		{"seed: 1\ncahce: {size: 1}", "", `experiment.yaml:2|"cache"`},
		{"cache:\n  replacement: lur", "", `experiment.yaml:2|"lru"`},
		{"links:\n  delay: 10", "", "experiment.yaml:2|ms"},
		{"topology: missing.txt", "", "missing.txt"},
		{"sweep:\n  attackers.count: [1, 11]", "", "experiment.yaml:2|attackers.count=11"},
		{"", "--set cache.size=-1", "--set|cache.size"},
		{"", "--backend smi", `"sim"`},
		{"", "--jobs 0", "--jobs"},
		{"", "--shard 3/2", "3/2"},
		{"", "--resume", "--out"},
		{"", "--pcap R", "--backend netns"},
		{"", "--no-such-flag", "--help"},
		{"", "--out .", "not empty"},
		{"external: [{name: x, router: R, command: 'true'}]", "", "--backend netns"},
	} {
		dir := workspace(t, c.experiment)
		stdout, stderr := ndnlab(t, dir, 2, append([]string{"run", "experiment.yaml", "--backend", "sim"}, strings.Fields(c.args)...)...)
		for want := range strings.SplitSeq(c.want, "|") {
			if !strings.Contains(stderr, want) {
				t.Errorf("%q %s: the message lacks %s: %s", c.experiment, c.args, want, stderr)
			}
		}
		if left, err := os.ReadDir(dir); err != nil || len(left) != 1 || stdout != "" {
			t.Errorf("%q %s left %v and printed %q (%v)", c.experiment, c.args, left, stdout, err)
		}
	}
}

func TestRunPrintsATableAndLeavesAResultSet(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	stdout, stderr := ndnlab(t, dir, 0, "run", "--backend", "sim")
	if !strings.Contains(stdout, "hit ratio") || !strings.Contains(stdout, "pfp-da") || strings.ContainsAny(stdout+stderr, "\x1b\r") {
		t.Errorf("it printed %q and %q", stdout, stderr)
	}
	sets, err := filepath.Glob(filepath.Join(dir, "results", "quickstart-*"))
	if err != nil || len(sets) != 1 {
		t.Fatalf("the result sets are %q: %v", sets, err)
	}
	if err := os.Remove(filepath.Join(sets[0], "report.html")); err != nil {
		t.Fatal(err)
	}
	ndnlab(t, dir, 0, "report", sets[0])
	for _, name := range []string{"manifest.json", "experiment.yaml", "report.html", "figures", "aggregate.csv"} {
		if _, err := os.Stat(filepath.Join(sets[0], name)); err != nil {
			t.Error(err)
		}
	}
}

func TestOtherCommands(t *testing.T) {
	dir := t.TempDir()
	for args, want := range map[string]string{
		"validate quickstart --backend sim": "is valid",
		"list":                              "list_factor",
		"doctor":                            "netns",
		"schema":                            `"replacement"`,
		"--version":                         "ndnlab version",
		"completion bash":                   "ndnlab",
	} {
		if stdout, _ := ndnlab(t, dir, 0, strings.Fields(args)...); !strings.Contains(stdout, want) {
			t.Errorf("ndnlab %s does not print %s:\n%s", args, want, stdout)
		}
	}
	if left, err := os.ReadDir(dir); err != nil || len(left) > 0 {
		t.Errorf("they left %v (%v)", left, err)
	}

	var info struct{ Nodes, Links int }
	stdout, _ := ndnlab(t, dir, 0, "topo", "info", "simple", "--json")
	if err := json.Unmarshal([]byte(stdout), &info); err != nil || info.Nodes != 12 || info.Links != 11 {
		t.Errorf("simple is %+v (%v)", info, err)
	}
	for _, args := range []string{"rnu", "topo", "topo info", "report nowhere", "merge out", "exec R"} {
		ndnlab(t, dir, 2, strings.Fields(args)...)
	}
}

func TestAnEmptyFileIsValidWithAWarning(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]bool{"": true, "\r\n": true, "{}": false} {
		_, stderr := ndnlab(t, workspace(t, text), 0, "validate", "experiment.yaml", "--backend", "sim")
		if got := strings.Contains(stderr, "experiment.yaml is empty"); got != want {
			t.Errorf("for %q the command said %q", text, stderr)
		}
	}
}
