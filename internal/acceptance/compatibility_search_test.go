package acceptance

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestReleasedSearches(t *testing.T) {
	eachReleased(t, "search/*.zip", func(t *testing.T, base string) {
		want := unzip(t, base)
		checkSearchOpens(t, base, want)
		checkSearchResumes(t, base, want)

		again := t.TempDir()
		ndnlab(t, filepath.Dir(base), 0, arguments(t, base+".txt", "--out", again)...)
		sameValues(t, want, resultSet(again))
		checkAttacksRepeat(t, want)
	})
}

// checkSearchOpens has the report drawn from the old CSVs, and then the CSVs derived again from the journal alone.
func checkSearchOpens(t *testing.T, base string, want resultSet) {
	t.Helper()
	search := unzip(t, base)
	ndnlab(t, string(search), 0, "report", ".")
	for _, cell := range want.rows(t, "worst-case.csv") {
		says(t, read(t, filepath.Join(string(search), "report.html")), cell["attack"])
	}
	remove(t, search.files(t, "*.csv")...)
	worstCase(t, string(search), 0, "--resume --mix-builds --out .")
	sameValues(t, want, search)
	if strings.TrimSpace(read(t, journalOf(search))) != strings.TrimSpace(read(t, journalOf(want))) {
		t.Error("the journal has changed, so finished runs were done again")
	}
}

// checkSearchResumes continues a search that was killed in the middle of a line.
func checkSearchResumes(t *testing.T, base string, want resultSet) {
	t.Helper()
	search := unzip(t, base)
	remove(t, search.files(t, "*.csv")...)
	must(t, os.Truncate(journalOf(search), int64(len(read(t, journalOf(search)))/2)))
	worstCase(t, string(search), 0, "--resume --mix-builds --out .")
	sameValues(t, want, search)
}

func journalOf(search resultSet) string { return filepath.Join(string(search), "runs", "journal.txt") }

// checkAttacksRepeat runs the experiment files that the release wrote for its findings.
func checkAttacksRepeat(t *testing.T, search resultSet) {
	t.Helper()
	for _, cell := range search.rows(t, "worst-case.csv") {
		out := t.TempDir()
		onSim(t, string(search), 0, cell["experiment"], "--out", out)
		for _, metric := range []string{"hit_ratio", "satisfaction"} {
			resultSet(out).row(t, "aggregate.csv", "metric", metric).near(t, "mean", cell.number(t, metric+"_worst"), 0)
		}
	}
}
