package acceptance

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestRunsOfAnEditedControllerStayApart(t *testing.T) {
	t.Parallel()
	dir := workspace(t, "{duration: 1s, repeats: 2, controller: {command: [sh, detect.sh], window: 300ms}}")
	in := func(name string) string { return filepath.Join(dir, name) }
	write(t, in("detect.sh"), `. ./rules.sh; while read -r q; do echo "$q" >>'seen.txt'; answer; done`)
	write(t, in("rules.sh"), "answer() { echo broken; }")
	onSim(t, dir, 1, "experiment.yaml", "--out", "first", "--shard", "1/2")
	write(t, in("rules.sh"), "answer() { echo {}; }")
	onSim(t, dir, 0, "--resume", "--out", "first")
	onSim(t, dir, 0, "experiment.yaml", "--out", "second", "--shard", "2/2")
	ndnlab(t, dir, 0, "merge", "merged", "first", "second")
	onSim(t, dir, 0, "--resume", "--out", "merged", "--set", "repeats=3")

	write(t, in("rules.sh"), "answer() { echo '{}'; }")
	says(t, onSim(t, dir, 0, "--resume", "--out", "merged"), "0 runs to do")
	says(t, onSim(t, dir, 2, "--resume", "--out", "merged", "--set", "repeats=4"), "rules.sh", "--mix-builds")
	onSim(t, dir, 0, "experiment.yaml", "--out", "edited", "--shard", "2/2")
	_, stderr := ndnlab(t, dir, 2, "merge", "mixed", "first", "edited")
	says(t, stderr, "rules.sh", "--mix-builds")
	ndnlab(t, dir, 0, "merge", "mixed", "first", "edited", "--mix-builds")

	write(t, in("rules.sh"), "answer() { echo {}; }; echo >>rules.sh\n") // as if the user saved it during each run
	onSim(t, dir, 1, "experiment.yaml", "--out", "during", "--jobs", "1")
	says(t, resultSet(in("during")).row(t, "summary.csv", "run", "2", "status", "failed")["error"], "rules.sh was changed during the sweep")
}

// asFirstRelease removes from a set's runs what 1ce28b9 did not record.
func asFirstRelease(t *testing.T, dir string) {
	t.Helper()
	later := regexp.MustCompile(`"corrections":\[[^\]]*\],|"binary_sha256":"\w+",`)
	editRecords(t, resultSet(dir), func(record string) string { return later.ReplaceAllString(record, "") })
}

func TestRunsFromBeforeAndAfterACorrectionStayApart(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		experiment string
		correction string // empty if none touches it
	}{
		"whole seconds":     {"consumers: {trace: coarse.csv}", "equal times"},
		"distinct times":    {"consumers: {trace: fine.csv}", ""},
		"stale entries":     {"catalog: {freshness: 1s}\ncache: {admission: prob}", "stale entries"},
		"always admitted":   {"catalog: {freshness: 1s}", ""},
		"a router's gap":    {"topology: {name: chain, routers: 2}\ncache: {admission: lcd, overrides: [{at: R1, size: 0}]}", "admission policies count"},
		"caches everywhere": {"topology: {name: chain, routers: 2}\ncache: {admission: lcd}", ""},
	} {
		t.Run(name, func(t *testing.T) {
			dir := workspace(t, "duration: 2s\nrepeats: 2\n"+c.experiment)
			coarse, fine := "name,time\n", "name,time\n"
			for i := range 40 {
				coarse, fine = coarse+fmt.Sprintf("/o%d,%d\n", i%7, i/20), fine+fmt.Sprintf("/o%d,%.2f\n", i%7, float64(i)/20)
			}
			write(t, filepath.Join(dir, "coarse.csv"), coarse)
			write(t, filepath.Join(dir, "fine.csv"), fine)
			onSim(t, dir, 0, "experiment.yaml", "--out", "old", "--shard", "1/2")
			onSim(t, dir, 0, "experiment.yaml", "--out", "new", "--shard", "2/2")
			asFirstRelease(t, filepath.Join(dir, "old"))
			says(t, onSim(t, dir, 0, "--resume", "--out", "old"), "0 runs to do")

			status := 0
			if c.correction != "" {
				status = 2
			}
			compared, _ := ndnlab(t, dir, 0, "compare", "versus", "old", "new")
			_, merged := ndnlab(t, dir, status, "merge", "merged", "old", "new", "--mix-builds")
			resumed := onSim(t, dir, status, "--resume", "--out", "old", "--set", "repeats=4", "--mix-builds")
			for _, said := range []string{compared, merged, resumed} {
				if says(t, said, c.correction); strings.Contains(said, "before and after the correction") != (status == 2) {
					t.Errorf("got:\n%s", said)
				}
			}
		})
	}
}

// A topology file that is read otherwise than it was shows in the stored plan. Here the file changes instead of its reader.
func TestAFileThatIsNowReadOtherwiseKeepsRunsApart(t *testing.T) {
	t.Parallel()
	dir := workspace(t, "{duration: 1s, repeats: 2, topology: map.csv}")
	write(t, filepath.Join(dir, "map.csv"), "source,target\nA,B\n")
	onSim(t, dir, 0, "experiment.yaml", "--out", "old", "--shard", "1/2")
	onSim(t, dir, 0, "experiment.yaml", "--out", "new", "--shard", "2/2")
	asFirstRelease(t, filepath.Join(dir, "old"))
	ndnlab(t, dir, 0, "merge", "alike", "old", "new")
	must(t, os.WriteFile(resultSet(filepath.Join(dir, "old")).files(t, "inputs/*/map.csv")[0], []byte("source,target\nA,B\nB,C\n"), 0o644))
	_, stderr := ndnlab(t, dir, 2, "merge", "unlike", "old", "new")
	says(t, stderr, "the reading of topology files")
}

func TestASearchGetsNoRunsAfterACorrectionThatTouchesIt(t *testing.T) {
	t.Parallel()
	dir := workspace(t, "{duration: 1s, catalog: {size: 50, freshness: 1s}, cache: {size: 5, admission: prob}, consumers: {rate: 5}, attackers: {count: 1, rate: 20}}")
	worstCase(t, dir, 0, "experiment.yaml --budget 40 --out out")
	path, search := filepath.Join(dir, "out/runs/search.json"), resultSet(filepath.Join(dir, "out"))
	write(t, path, strings.Replace(read(t, path), `"renewal",`, "", 1))
	worstCase(t, dir, 0, "--resume --out out")
	worstCase(t, dir, 2, "--resume --out out --budget 50 --mix-builds")
	must(t, os.Truncate(journalOf(search), 1000))
	_, stderr := ndnlab(t, dir, 2, "worst-case", "--resume", "--out", "out", "--mix-builds")
	says(t, stderr, "stale entries")
}
