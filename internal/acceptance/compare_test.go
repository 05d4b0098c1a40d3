package acceptance

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Keys and options that a release did not have must not pass for differences.
func TestAReleasedSetDoesNotDifferFromItsRerun(t *testing.T) {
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
