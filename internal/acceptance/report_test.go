package acceptance

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Keys and options that a release did not have must not pass for differences.
func TestAReleasedSetDoesNotDifferFromItsRerun(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"replacement", "topology-files", "overrides"} {
		for _, base := range released(t, "sim/"+name+".zip") {
			old, dir := string(unzip(t, base)), t.TempDir()
			ndnlab(t, dir, 0, "run", filepath.Join(old, "experiment.yaml"), "--backend", "sim", "--out", "today")
			if err := os.RemoveAll(filepath.Join(old, "runs")); err != nil {
				t.Fatal(err)
			}
			stdout, _ := ndnlab(t, dir, 0, "compare", "versus", "release="+old, "today")
			if !strings.Contains(stdout, "today: paired") || strings.Contains(stdout, "several ways") {
				t.Errorf("%s: it printed %s", name, stdout)
			}
			_, rows := resultSet(filepath.Join(dir, "versus")).table(t, "differences.csv")
			for _, r := range rows {
				if r["differs_in"] != "" || r["metric"] == "hit_ratio" && r["difference"] != "0" {
					t.Errorf("%s: %v", name, r)
				}
			}
			ndnlab(t, dir, 2, "compare", "today", old)
			ndnlab(t, dir, 2, "report", "today", "--curve", "no such curve")
		}
	}
}

// The table comes from the log, and pollution from the meter, which counts by itself.
func TestWhoFilledTheCacheAgreesWithPollution(t *testing.T) {
	t.Parallel()
	set := run(t, "sim", "duration: 5s\nattackers: {count: 1}\nrecord: {cache: 1s}")
	_, routers := set.table(t, "routers.csv")
	_, section, _ := strings.Cut(read(t, filepath.Join(string(set), "report.html")), "<h2>Who filled this cache")
	_, rows, _ := strings.Cut(section, "<tbody>")
	got := strings.Fields(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(rows, " "))
	var mean, final float64
	if _, err := fmt.Sscan(routers[0]["pollution"]+" "+routers[0]["pollution_final"], &mean, &final); err != nil || final == 0 {
		t.Fatalf("the router is %v (%v)", routers[0], err)
	}
	// The attacker's row is first, and the cache has 100 slots.
	if len(got) < 7 || got[0] != "H10" || got[3] != fmt.Sprintf("%.0f", 100*final) || got[6] != fmt.Sprintf("%.1f", 100*mean) {
		t.Errorf("the table starts %.80q, for a pollution of %g, and %g at the end", strings.Join(got, " "), mean, final)
	}
	set.files(t, "figures/who-filled-the-cache.pdf")
}
