package compare

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/results"
	"ndnlab/orchestrator/internal/store"
)

// setOf makes a result set. Each run is its swept values, repeat, status and RTT.
func setOf(t *testing.T, experiment, keys string, runs ...string) string {
	t.Helper()
	text := "run," + keys + "repeat,status,rtt_mean_ms,hit_ratio,pollution,backend\n"
	for i, run := range runs {
		text += fmt.Sprintf("%d,%s,0.5,,sim\n", i+1, run)
	}
	if experiment == "" {
		return testenv.Folder(t, "summary.csv", text)
	}
	return testenv.Folder(t, "summary.csv", text, "experiment.yaml", experiment)
}

func compare(t *testing.T, out string, curves resultset.Choice, args ...string) (*Digest, error) {
	t.Helper()
	registry, err := policies.NewRegistry()
	check(t, err)
	return Write(out, args, curves, registry)
}

// differences compares sets, and gives the page and some columns of the RTT's rows.
func differences(t *testing.T, columns string, args ...string) (rows []string, html string) {
	t.Helper()
	out := filepath.Join(t.TempDir(), "out")
	_, err := compare(t, out, resultset.Choice{}, args...)
	check(t, err)
	check(t, csvfile.Scan(filepath.Join(out, results.DifferencesFile), "", strings.Fields(columns), func(r *csvfile.Row) {
		var cells []string
		for _, column := range strings.Fields(columns) {
			cells = append(cells, r.Text(column))
		}
		if r.Text("metric") == "rtt_mean_ms" {
			rows = append(rows, strings.Join(cells, "|"))
		}
	}))
	page, err := os.ReadFile(filepath.Join(out, page.File))
	check(t, err)
	return rows, string(page)
}

// The data are Student's on sleep (1908), plus 10. R's t.test gives the intervals
// 0.7001142 to 2.4598858 with paired = TRUE, and -0.2054832 to 3.3654832 without.
func TestStudentsSleepData(t *testing.T) {
	t.Parallel()
	runs := func(first int, hours ...float64) (runs []string) {
		for i, x := range hours {
			runs = append(runs, fmt.Sprintf("%d,ok,%g", first+i, 10+x))
		}
		return runs
	}
	second := []float64{1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4}
	baseline := setOf(t, "seed: 1", "", runs(1, 0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2)...)
	reversed := runs(1, second...)
	slices.Reverse(reversed)
	rows, html := differences(t, "set method n baseline_n mean difference ci95_low ci95_high", "a="+baseline,
		"same="+setOf(t, "seed: 1", "", reversed...),
		"more="+setOf(t, "seed: 1", "", append(runs(1, second...), "11,ok,99", "12,failed,")...),
		"seed="+setOf(t, "seed: 2", "", runs(1, second...)...),
		"shard="+setOf(t, "seed: 1", "", runs(11, second...)...),
		"bare="+setOf(t, "", "", runs(1, second...)...),
		"once="+setOf(t, "seed: 1", "", "1,degraded,11.9"),
		"dead="+setOf(t, "seed: 1", "", "1,failed,"))
	expectRows(t, rows,
		"same|paired|10|10|12.33|1.58|0.7001142|2.459886",
		"more|paired|10|10|12.33|1.58|0.7001142|2.459886",
		"seed|welch|10|10|12.33|1.58|-0.2054832|3.365483",
		"shard|welch|10|10|12.33|1.58|-0.2054832|3.365483",
		"bare|welch|10|10|12.33|1.58|-0.2054832|3.365483",
		"once|paired|1|1|11.9|1.2||",
		"dead|none|0|10||||")
	expectWords(t, html, `class="verdict bad"`, "the seeds differ", "the seeds are not known", "only one side measured are left out", "with degraded runs", "it has no experiment.yaml")
}

func TestCellsAreMatched(t *testing.T) {
	t.Parallel()
	// As an earlier build wrote it, without pfp-da's option aging.
	baseline := "a=" + setOf(t, "sweep:\n  cache.replacement: [lru, {label: pfp-da, value: {name: pfp-da, beta: 1}}]\n  cache.size: [50, 100]",
		"cache.replacement,cache.size,", "lru,50,1,ok,1", "lru,100,1,ok,2", "pfp-da,50,1,ok,3", "pfp-da,100,1,ok,4")
	const columns = "cache.replacement cache.size baseline_cache.replacement baseline_cache.size difference differs_in"

	rows, html := differences(t, columns, baseline, setOf(t, "duration: 30s\ncache: {size: 100, replacement: {name: mine, k: 2}}", "", "1,ok,10"))
	expectRows(t, rows,
		"mine|100|lru|100|8|cache.replacement: lru → mine, duration: 20s → 30s",
		"mine|100|pfp-da|100|6|cache.replacement: pfp-da → mine, duration: 20s → 30s",
		"||lru|50||", "||pfp-da|50||")
	expectWords(t, html, "in several ways at once (cache.replacement, duration)", "cannot be compared in 2 settings", "<td>duration</td>")

	rows, html = differences(t, columns, baseline, setOf(t,
		"sweep:\n  cache.size: [50, 70]\n  cache.replacement: [lru, {label: P, value: {name: pfp-da, aging: request}}]",
		"cache.size,cache.replacement,", "50,lru,1,ok,10", "50,P,1,ok,20", "70,lru,1,ok,30"))
	expectRows(t, rows, "lru|50|lru|50|9|", "P|50|pfp-da|50|17|", "lru|70||||", "||lru|100||", "||pfp-da|100||")
	if strings.Contains(html, "several ways") {
		t.Error("equal settings are said to differ")
	}

	rows, _ = differences(t, "attackers.count baseline_attackers.count difference",
		setOf(t, "attackers: {count: 0}", "", "1,ok,1"), setOf(t, "sweep: {attackers.count: [1, 2]}", "attackers.count,", "1,1,ok,5", "2,1,ok,7"))
	expectRows(t, rows, "1|0|4", "2|0|6")
}

// A sweep can spell a key in ways that another set's experiment.yaml does not.
func TestAFixedSettingMeetsItsSweptValue(t *testing.T) {
	t.Parallel()
	const sly = "attackers: {groups: [{name: loud, count: 1}, {name: Sly, count: %s}]}"
	for _, c := range []struct{ key, file, first, second string }{
		{"attackers.groups.sly.count", sly, "0", "2"},
		{"attackers.groups.1.count", sly, "0", "2"},
		{"consumers.trace.file", "consumers: {trace: %s}", "a.csv", "b.csv"},
		{"attackers.at.1", "attackers: {at: [H1, %s]}", "H2", "H3"},
	} {
		sweep := fmt.Sprintf(c.file+"\nsweep: {%s: [%[1]s, %[3]s]}", c.first, c.key, c.second)
		rows, html := differences(t, c.key+" baseline_"+c.key+" difference differs_in",
			setOf(t, sweep, c.key+",", c.first+",1,ok,1", c.second+",1,ok,5"), setOf(t, fmt.Sprintf(c.file, c.second), "", "1,ok,5"))
		if !slices.Contains(rows, c.second+"|"+c.second+"|0|") || strings.Contains(html, "Warning: the settings") {
			t.Errorf("%s: got %q", c.key, rows)
		}
	}
}

func TestWhatDiffersIsNamedOnce(t *testing.T) {
	const baseline = "attackers: {groups: [{name: a, count: 1}]}"
	emulated := testenv.Folder(t, "experiment.yaml", baseline, "summary.csv", "run,repeat,status,rtt_mean_ms,hit_ratio,pollution,backend\n1,1,ok,1,0.5,,netns\n")
	rows, _ := differences(t, "differs_in", setOf(t, baseline, "", "1,ok,1"), emulated,
		setOf(t, baseline+"\ncontroller: {command: [x], window: 1s}", "", "1,ok,1"),
		setOf(t, "attackers: {groups: [{name: a, count: 2}, {name: b, count: 1, rate: 5}]}", "", "1,ok,1"))
	expectRows(t, rows, "backend: sim → netns", "controller: none → a program", "attackers.groups.0.count: 1 → 2, attackers.groups.1: default → b")
}

func TestRepeatsSavedAsFloatsArePaired(t *testing.T) {
	rows, _ := differences(t, "method n", setOf(t, "seed: 1", "", "1,ok,1", "10,ok,2"), setOf(t, "seed: 1", "", "1.0,ok,3", "10.0,ok,5"))
	expectRows(t, rows, "paired|2")
}

func TestSetsAreNamed(t *testing.T) {
	root := t.TempDir()
	for _, dir := range []string{"x/out", "y/out", "size=5"} {
		check(t, os.CopyFS(filepath.Join(root, dir), os.DirFS(setOf(t, "seed: 1", "", "1,ok,1"))))
	}
	t.Chdir(root)
	rows, html := differences(t, "set baseline", "x/out/", "y/out", "size=5", "=b=1=size=5", markup+"=x/out")
	expectRows(t, rows, "y/out|x/out", "size=5|x/out", "=b=1|x/out", markup+"|x/out")
	if strings.Contains(html, "<img") {
		t.Error("a set's name became markup")
	}
}

func TestCompareHarmsNothing(t *testing.T) {
	a, b := setOf(t, "seed: 1", "", "1,ok,1"), setOf(t, "seed: 1", "", "1,ok,2")
	link, fresh := filepath.Join(t.TempDir(), "link"), filepath.Join(t.TempDir(), "new")
	check(t, os.Symlink(b, link))
	for _, c := range []struct {
		want, out string
		sets      []string
	}{
		{"is a result set", a, []string{b}},
		{"is a result set", "name=" + a, []string{a, b}},
		{"holds report.html", testenv.Folder(t, page.File, "mine"), []string{a, b}},
		{"holds differences.csv", testenv.Folder(t, results.DifferencesFile, "x,y\n"), []string{a, b}},
		{"inside the result set", filepath.Join(link, "deep", "out"), []string{a, b}},
		{"cannot write", filepath.Join(a, "summary.csv"), []string{a, b}},
		{"at least two", fresh, []string{a}},
		{"NAME=DIR", fresh, []string{a, a}},
		{"has no summary.csv", fresh, []string{a, t.TempDir()}},
		{"give a folder", fresh, []string{a, filepath.Join(b, "summary.csv")}},
		{"no finished run", fresh, []string{a, setOf(t, "", "")}},
	} {
		_, err := compare(t, c.out, resultset.Choice{}, c.sets...)
		if refusal := new(store.InputError); !errors.As(err, &refusal) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want a refusal with %q", err, c.want)
		}
	}
	if _, err := os.Stat(fresh); err == nil {
		t.Error("a refusal made the folder")
	}
	for range 2 { // an earlier comparison is replaced
		digest, err := compare(t, fresh, resultset.Choice{Renames: []string{"b=Ours"}}, "a="+a, "b="+b)
		check(t, err)
		expectRows(t, digest.Differences[1], "Ours", "a", "0.0", "+1.00", "1 pair", "")
	}
	for _, dir := range []string{a, b} {
		if entries, err := os.ReadDir(dir); err != nil || len(entries) != 2 {
			t.Errorf("an input now holds %v (%v)", entries, err)
		}
	}
}
