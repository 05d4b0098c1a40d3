package acceptance

import (
	"cmp"
	"encoding/csv"
	"html"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestReleasedResultSets(t *testing.T) {
	eachReleased(t, "sim/*.zip", func(t *testing.T, base string) {
		checkOpens(t, base, "sim")
		checkResumes(t, base)
		checkRepeats(t, base)
	})
}

// A release stored its warnings as prose. In the last cell, the repeat that lost most has one of each kind.
func TestReleasedWarningsReachTheReport(t *testing.T) {
	eachReleased(t, "sim/warnings.zip", func(t *testing.T, base string) {
		set := unzip(t, base)
		runs := set.rows(t, "summary.csv")
		worst := slices.MinFunc(runs, func(a, b row) int { return cmp.Compare(a.number(t, "satisfaction"), b.number(t, "satisfaction")) })
		warnings := strings.Split(worst["warnings"], " | ")
		if len(warnings) < 3 {
			t.Fatalf("want lost requests, forged hits and a warning from before the run, not %q", warnings)
		}
		ndnlab(t, string(set), 0, "report", ".")
		page := strings.ToLower(html.UnescapeString(read(t, filepath.Join(string(set), "report.html"))))
		for _, warning := range warnings {
			if !strings.Contains(page, strings.ToLower(warning)) {
				t.Errorf("the report lacks %q", warning)
			}
		}
	})
}

// External programs cannot run on sim, and an emulated run never repeats exactly.
func TestReleasedEmulatedResultSets(t *testing.T) {
	needNamespaces(t)
	for _, base := range released(t, "netns/*.zip") {
		checkOpens(t, base, "netns")
	}
}

// This set lacks its report and its larger CSVs, as one does that a user has tidied.
func TestFormat1ResumesAndRunsAgain(t *testing.T) {
	old, dir := resultSet("testdata/format1"), t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(string(old))); err != nil {
		t.Fatal(err)
	}
	ndnlab(t, dir, 0, "report", ".")
	ndnlab(t, dir, 0, "run", "experiment.yaml", "--backend", "sim", "--out", t.TempDir())
	resume(t, resultSet(dir), "experiment.yaml", "sim", "0 runs")
	sameValues(t, old, resultSet(dir))
}

// checkOpens has the report drawn from the old CSVs, and then the CSVs derived again
// from the stored runs. It resumes with the user's own file, as a repeated command does.
func checkOpens(t *testing.T, base, backend string) {
	t.Helper()
	set := unzip(t, base)
	ndnlab(t, string(set), 0, "report", ".")
	remove(t, set.files(t, "*.csv")...)
	resume(t, set, base+".yaml", backend, "0 runs")
	sameValues(t, unzip(t, base), set)
}

// checkResumes adds a run of today to those of the release. A set with corrected values may refuse it.
func checkResumes(t *testing.T, base string) {
	t.Helper()
	set := unzip(t, base)
	runs := set.files(t, "runs/*.zip")
	remove(t, runs[len(runs)-1])
	said, err := command(string(set), "run", "--resume", "--out", ".").CombinedOutput()
	_, uncorrected := os.Stat(base + corrected)
	if err != nil && uncorrected == nil {
		says(t, string(said), "from before and after the correction")
		return
	}
	if says(t, string(said), ": 1 run to do"); err != nil {
		t.Fatalf("%v:\n%s", err, said)
	}
	want := unzip(t, base)
	if uncorrected == nil { // only today's run has corrected values, and its cell's means follow from those
		want.applyCorrections(t, base, func(r row) bool { return r["run"] == strconv.Itoa(len(runs)) })
		remove(t, want.files(t, "aggregate.csv")...)
	}
	sameValues(t, want, set, wallTimes()...)
}

// corrected ends the name of a folder whose rows stand in for those of a released set.
const corrected = ".corrected"

// checkRepeats runs the experiment file that the release wrote.
func checkRepeats(t *testing.T, base string) {
	t.Helper()
	want, again := unzip(t, base), t.TempDir()
	ndnlab(t, string(want), 0, "run", "experiment.yaml", "--backend", "sim", "--out", again)
	want.applyCorrections(t, base, func(row) bool { return true })
	sameValues(t, want, resultSet(again), wallTimes()...)
}

// applyCorrections puts the chosen ones of a released set's corrected rows in place.
func (r resultSet) applyCorrections(t *testing.T, base string, chosen func(row) bool) {
	t.Helper()
	files, _ := os.ReadDir(base + corrected) // most sets have none
	for _, file := range files {
		_, mended := resultSet(base+corrected).table(t, file.Name())
		r.correct(t, file.Name(), slices.DeleteFunc(mended, func(x row) bool { return !chosen(x) }))
	}
}

// correct replaces the rows of a CSV by the corrected rows that have the same first cell.
func (r resultSet) correct(t *testing.T, file string, mended []row) {
	t.Helper()
	columns, old := r.table(t, file)
	lines := [][]string{columns}
	for i, first := range old {
		same := func(x row) bool { return x[columns[0]] == first[columns[0]] }
		rows := []row{first}
		if slices.ContainsFunc(mended, same) {
			rows = slices.DeleteFunc(slices.Clone(mended), func(x row) bool { return !same(x) || i > 0 && same(old[i-1]) })
		}
		for _, x := range rows {
			line := make([]string, len(columns))
			for k, column := range columns {
				line[k] = x[column]
			}
			lines = append(lines, line)
		}
	}
	var text strings.Builder
	if err := csv.NewWriter(&text).WriteAll(lines); err != nil {
		t.Fatal(err)
	}
	write(t, filepath.Join(string(r), file), text.String())
}

func resume(t *testing.T, set resultSet, experiment, backend, toDo string) {
	t.Helper()
	_, progress := ndnlab(t, string(set), 0, "run", experiment, "--backend", backend, "--resume", "--out", ".")
	if !strings.Contains(progress, ": "+toDo+" to do") {
		t.Errorf("want %s to do:\n%s", toDo, progress)
	}
}
