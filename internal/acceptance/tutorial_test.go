package acceptance

import (
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
)

// TestTheTutorial holds docs/tutorial.md to the program's output, and to what its prose concludes.
func TestTheTutorial(t *testing.T) {
	tutorial, start := page(t, "tutorial.md"), policyParent(t)
	emulated := tutorial.section(t, "5. Run it on an emulated network")
	before, after, _ := strings.Cut(string(tutorial), string(emulated))

	term := terminalAt(start)
	term.follow(t, passage(before))
	t.Run("emulated", func(t *testing.T) { checkEmulatedStep(t, term, emulated) })
	term.follow(t, passage(after))

	for name, made := range map[string]string{
		"tutorial-lab.svg":    "lab.svg",
		"tutorial-worst.svg":  "mine/worst/figures/leaderboard.svg",
		"tutorial-figure.svg": "mine/paper/figures/hit_ratio-by-attackers-count.svg",
	} {
		tutorial.checkPicture(t, name, filepath.Join(start, made))
	}
	for _, figure := range []string{"hit-ratio.pdf", "worst/figures/leaderboard.pdf"} {
		if !strings.HasPrefix(read(t, filepath.Join(term.dir, figure)), "%PDF-") {
			t.Errorf("%s is not a PDF", figure)
		}
	}
	checkTutorialsConclusions(t, term)
}

// checkEmulatedStep allows for real time: the page must be close to sim, and on a quiet machine so must the run.
func checkEmulatedStep(t *testing.T, term terminal, step passage) {
	t.Helper()
	needNamespaces(t)
	header, values, _ := strings.Cut(step.first(t, "text"), "\n")
	if command := step.first(t, "sh"); testenv.Timed() {
		checkShown(t, header, term.enter(t, command))
	} else { // a run that is late may lose requests, and its table then has further columns
		term.enter(t, strings.TrimSpace(command)+" --set time_scale=1 '"+longLinks+"'")
	}
	measured, simulated := term.results("emulated").row(t, "summary.csv", "backend", "netns"), term.results("simulated").row(t, "summary.csv")
	checkShown(t, measured["requests"]+" ok", values)
	for i, column := range []string{"hit_ratio", "pollution"} {
		want, tolerance := simulated.number(t, column), []float64{0.01, 0.03}[i]
		if measured.between(t, column, 0.001, 1); testenv.Timed() {
			measured.near(t, column, want, tolerance)
		}
		row{column: strings.TrimSuffix(strings.Fields(values)[i], "%")}.near(t, column, 100*want, 100*tolerance)
	}
}

func checkTutorialsConclusions(t *testing.T, term terminal) {
	t.Helper()
	const lru, two, three = "../lru", "two-faces", "three-faces"
	mean := func(set, metric string, attackers int) float64 {
		return term.results(set).row(t, "aggregate.csv", "metric", metric, "attackers.count", strconv.Itoa(attackers)).number(t, "mean")
	}
	hits := func(set string, attackers int) float64 { return mean(set, "hit_ratio", attackers) }
	worst := func(cache, column string) float64 {
		return term.results("worst").row(t, "worst-case.csv", "cache", cache).number(t, column)
	}
	for _, c := range []struct {
		claim          string
		got, low, high float64
	}{
		{"one attacker takes a third of LRU's cache", mean(lru, "pollution", 1), 0.3, 0.37},
		{"three halve its hit ratio", hits(lru, 3) / hits(lru, 0), 0.45, 0.55},
		{"one does almost no harm to two faces", hits(two, 1) / hits(two, 0), 0.95, 1},
		{"two take more of that cache than of LRU's", mean(two, "pollution", 2) - mean(lru, "pollution", 2), 0.05, 1},
		{"three faces triple LRU's hits against two", hits(three, 2) / hits(lru, 2), 2.8, 3.2},
		{"three attackers break that policy", hits(three, 3) / hits(three, 0), 0, 0.5},
		{"it doubles the hits without an attacker", hits(three, 0) / hits(lru, 0), 1.9, 2.1},
		{"its worst attack takes over a quarter", worst("3 faces", "kept"), 0.67, 0.75},
		{"it is still far better than LRU", worst("3 faces", "hit_ratio_worst") / worst("LRU", "hit_ratio_worst"), 2, 10},
		{"fair-share is better still", worst("fair-share", "hit_ratio_worst") - worst("3 faces", "hit_ratio_worst"), 0.03, 1},
	} {
		if !(c.got >= c.low && c.got <= c.high) {
			t.Errorf("the tutorial says that %s, but the figure is %.3g, not %g to %g", c.claim, c.got, c.low, c.high)
		}
	}
}
