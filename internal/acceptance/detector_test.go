package acceptance

import (
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
)

// The parts share one run of the example, because it makes the whole data set.
func TestTheStudyOfALearnedDetector(t *testing.T) {
	t.Parallel()
	term := newTerminal(t, "pandas", "sklearn")
	const example = "examples/python-detector"
	if err := os.CopyFS(filepath.Join(term.dir, example), os.DirFS(filepath.Join(testenv.Root(t), example))); err != nil {
		t.Fatal(err)
	}
	section, dataset := page(t, "studies.md").section(t, "A learned detector"), page(t, "studies.md").section(t, "The labelled data set")
	printed := term.enter(t, section.first(t, "sh"))

	t.Run("it beats a threshold on unseen runs", func(t *testing.T) { checkDetection(t, term.results("detector")) })
	t.Run("it defends", func(t *testing.T) { checkDefence(t, term.results("detector/defence")) })
	t.Run("the data has no shortcut", func(t *testing.T) { checkNoShortcut(t, term.results("detector/data")) })
	t.Run("the manual describes the data", func(t *testing.T) {
		checkDictionary(t, term.results("detector/data"), dataset)
		loading := dataset.section(t, "Loading it")
		term.save(t, "load.py", loading.first(t, "python"))
		checkShown(t, loading.first(t, "text"), term.enter(t, "cd detector; python3 ../load.py"))
	})
	// Another version may grow other trees, which only the checks above hold to account.
	version := strings.TrimSpace(term.enter(t, "python3 -c 'import sklearn; print(sklearn.__version__)'"))
	switch stated := regexp.MustCompile(`scikit-learn ([\d.]+),`).FindStringSubmatch(string(section)); {
	case stated == nil:
		t.Error("the study's figures lack their version of scikit-learn")
	case stated[1] == version:
		for _, b := range section.blocks() {
			if b.language == "text" {
				checkShown(t, b.text, printed)
			}
		}
	default:
		t.Logf("the manual's figures are not those of scikit-learn %s, and were not compared", version)
	}
}

func checkDetection(t *testing.T, out resultSet) {
	t.Helper()
	for _, runs := range []string{"all", "hosts only"} {
		scores := out.row(t, "scores.csv", "runs", runs)
		scores.between(t, "forest_precision", max(0.75, 2*scores.number(t, "rate_precision")), 1)
		scores.between(t, "forest_recall", scores.number(t, "rate_recall")+0.05, 1)
		scores.between(t, "forest_false_alarms", 0, 0.03)
	}
	for _, topology := range []string{"tree", "grid", "isp"} {
		scores := out.row(t, "scores.csv", "runs", "unseen "+topology)
		scores.between(t, "forest_precision", 2*scores.number(t, "rate_precision"), 1)
	}
	out.row(t, "scores.csv", "runs", "flooding-weak").between(t, "forest_recall", 0.9, 1)
	// This attack's counts are close to a consumer's, so a high score would mean that a label has leaked.
	out.row(t, "scores.csv", "runs", "disruption-weak").between(t, "forest_recall", 0, 0.5)
}

func checkDefence(t *testing.T, set resultSet) {
	t.Helper()
	under := func(attack, controller string) row {
		return set.row(t, "summary.csv", "attackers", attack, "controller", controller, "status", "ok")
	}
	quiet := under("none", "none").number(t, "hit_ratio")
	under("none", "forest").near(t, "hit_ratio", quiet, 0.005)
	under("false-locality", "none").between(t, "hit_ratio", 0, quiet-0.04)
	under("false-locality", "forest").near(t, "hit_ratio", quiet, 0.01)
	under("disruption", "forest").between(t, "hit_ratio", under("disruption", "none").number(t, "hit_ratio"), quiet)
	first := set.row(t, "routers.csv", "attackers", "false-locality", "controller", "forest", "node", "R1")
	first.between(t, "detection_rate", 0.9, 1)
	first.between(t, "false_alarm_rate", 0, 0.02)
}

// checkNoShortcut checks that neither the rate, the face nor the time gives the attackers away.
func checkNoShortcut(t *testing.T, set resultSet) {
	t.Helper()
	kinds, faces, starts := map[string]bool{}, map[string]bool{}, map[string]bool{}
	var attacked, outshouted int
	roles := map[[2]string]string{}
	for _, node := range set.rows(t, "nodes.csv") {
		roles[[2]string{node["run"], node["node"]}] = node["role"]
	}
	for _, r := range set.rows(t, "summary.csv", "status", "ok") {
		loudest := map[bool]float64{} // of the hosts, by whether they were attacking
		for _, face := range set.rows(t, "files/run-"+r["run"]+"/faces.csv.gz") {
			if roles[[2]string{r["run"], face["neighbor"]}] == "router" {
				continue
			}
			hostile := face["label_attack"] != "none"
			loudest[hostile] = max(loudest[hostile], face.number(t, "interests_in"))
			if hostile {
				kinds[face["label_attack"]], faces[face["face"]] = true, true
			}
		}
		if (loudest[true] > 0) == (r["attackers"] == "none") {
			t.Errorf("run %s has the attack %s, and up to %g hostile Interests a second", r["run"], r["attackers"], loudest[true])
		}
		if loudest[true] > 0 {
			attacked++
			if loudest[false] > loudest[true] {
				outshouted++
			}
		}
	}
	for _, attack := range set.rows(t, "events.csv", "kind", "attack") {
		starts[attack["start_s"]] = true
	}
	want := []string{"colluding", "false-locality", "interest-flooding", "local-poisoning", "locality-disruption"}
	if got := slices.Sorted(maps.Keys(kinds)); !slices.Equal(got, want) {
		t.Errorf("the labels are %q, want %q", got, want)
	}
	if len(faces) < 5 || len(starts) < 10 || 3*outshouted < attacked {
		t.Errorf("attacks use %d face numbers and %d starts, and a consumer is louder in %d of %d runs", len(faces), len(starts), outshouted, attacked)
	}
}

func checkDictionary(t *testing.T, set resultSet, manual passage) {
	t.Helper()
	terms, _ := set.table(t, faceLog)
	for _, r := range set.rows(t, "summary.csv") {
		terms = append(terms, r["topology"], r["consumers"], r["attackers"])
	}
	slices.Sort(terms)
	for _, term := range slices.Compact(terms) {
		if !strings.Contains(string(manual), "`"+term+"`") {
			t.Errorf("docs/studies.md does not describe %s", term)
		}
	}
}
