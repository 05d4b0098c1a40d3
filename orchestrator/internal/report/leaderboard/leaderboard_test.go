package leaderboard

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/results"
	"ndnlab/orchestrator/internal/store"
)

const findingColumns = "hit_ratio_quiet,hit_ratio_worst,kept,attack,experiment,hit_ratio_quiet_ci95,hit_ratio_worst_ci95,hit_ratio_bound,attackers_used,hosts,runs\n"

// searched is unfinished: sieve has had only the weaker attackers.
const searched = "cache.replacement,attackers," + findingColumns + `lru,weak,0.12,0.09,0.75,a,attacks/1.yaml,0.001,0.02,0.27,1,10,60
lru,strong,0.12,0.03,0.25,b,attacks/2.yaml,,,0.22,5,10,60
pfp,weak,0.28,0.08,0.286,c,javascript:alert(1),,,0.27,1,10,60
pfp,strong,0.28,0.18,0.643,` + markup + `,../4.yaml,,,,5,10,60
sieve,weak,0.26,0.25,0.962,e,a b#.yaml,,,0.27,1,10,60
`

func worstCaseReport(t *testing.T, files ...string) (html, svg string) {
	t.Helper()
	dir := testenv.Folder(t, files...)
	check(t, Write(dir))
	text, err := os.ReadFile(filepath.Join(dir, page.File))
	check(t, err)
	figure, _ := os.ReadFile(filepath.Join(dir, page.FiguresDir, "leaderboard.svg")) // there is none without a row
	return string(text), string(figure)
}

// captured lists what the pattern's group matches.
func captured(pattern, text string) (all []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		all = append(all, match[1])
	}
	return all
}

const rowLabel = `font-size="7.5"[^>]*text-anchor="end">([^<]*)<`

func TestWorstCaseReport(t *testing.T) {
	html, svg := worstCaseReport(t, results.WorstCaseFile, searched,
		"experiment.yaml", "sweep: {cache.replacement: [lru, pfp, sieve], attackers: [{count: 1}, {count: 5}]}")
	if diff := cmp.Diff([]string{"pfp", "lru", "sieve"}, captured(rowLabel, svg)); diff != "" {
		t.Error(diff)
	}
	expectWords(t, svg, "weak<", "strong<", ">bound 27.0<", ">bound 22.0<", ">18.0<", ">no value<", "done 5 of 6 cells")
	expectWords(t, html, "not the worst that is possible", "9.0 <small>± 2.0</small>", ">64.3<", "&lt;img src=x")
	if strings.Contains(html, "<img") {
		t.Error("a user's text became markup")
	}
	if diff := cmp.Diff([]string{
		"figures/leaderboard.svg", "figures/leaderboard.pdf",
		"./attacks/1.yaml", "./attacks/2.yaml", "./javascript:alert%281%29", "./a%20b%23.yaml",
	}, captured(`<a href="([^"]*)"`, html)); diff != "" {
		t.Error(diff)
	}
}

func TestALeaderboardOfSatisfaction(t *testing.T) {
	// By hit ratio the order would be the reverse.
	const floods = `forwarding.guard,hit_ratio_quiet,hit_ratio_worst,kept,attack,experiment,hit_ratio_bound,measure,satisfaction_quiet,satisfaction_worst
none,0.2,0.19,0.125,a,1.yaml,0.3,satisfaction,0.96,0.12
pushback,0.2,0.17,0.75,b,2.yaml,0.3,satisfaction,0.96,0.72
`
	html, svg := worstCaseReport(t, results.WorstCaseFile, floods)
	if diff := cmp.Diff([]string{"pushback", "none"}, captured(rowLabel, svg)); diff != "" {
		t.Error(diff)
	}
	expectWords(t, svg, "Requests satisfied", ">72.0<", ">12.0<")
	if stray := captured(`(?i)(\bbound\b|hit ratio)`, html+svg); len(stray) > 0 {
		t.Errorf("the report speaks of %q", stray)
	}
	for _, measure := range []string{"hit_ratio", "rtt"} {
		err := Write(testenv.Folder(t, results.WorstCaseFile, strings.Replace(floods, ",satisfaction,", ","+measure+",", 1)))
		if err == nil || !strings.Contains(err.Error(), "measure") {
			t.Errorf("with a row by %s the error is %v", measure, err)
		}
	}
}

func TestMarksOfTheLeaderboardStandAtTheirValues(t *testing.T) {
	_, svg := worstCaseReport(t, results.WorstCaseFile, findingColumns+"0.4,0.1,0.25,a,1.yaml,,,0.3,1,10,60")
	last := func(pattern string) float64 {
		all := captured(pattern, svg)
		x, err := strconv.ParseFloat(all[len(all)-1], 64)
		check(t, err)
		return x
	}
	for tick, mark := range map[string]string{
		"10": `d="M\S+ ([\d.]+),[^"]*" fill="#0072b2"`, "30": `d="M([\d.]+),[^"]*" stroke="#b03a00"`, "40": `d="M\S+ ([\d.]+),[^"]*" fill="#c3dbea"`,
	} {
		// The last tick's label is moved in from the edge by up to a point.
		if off := last(mark) - last(`<text x="([\d.]+)"[^>]*>`+tick+`<`); off < -1 || off > 1 {
			t.Errorf("the mark for %s%% is %g points from its tick", tick, off)
		}
	}
}

func TestRowsOfTheLeaderboard(t *testing.T) {
	const rest = ",0.2,0.1,0.5,a,1.yaml,,,,1,10,60"
	for keys, row := range map[[2]string]string{
		{"cache.replacement,cache.size,cache.admission", "lru,50,ifdd"}: "lru, ifdd",
		{"cache.replacement.beta,topology", "0.1,simple"}:               "Beta:\u00a00.1",
		{"cache.size,topology", "50,simple"}:                            "Cache size:\u00a050, Topology:\u00a0simple",
	} {
		_, svg := worstCaseReport(t, results.WorstCaseFile, keys[0]+","+findingColumns+keys[1]+rest)
		if got := strings.Join(captured(rowLabel, svg), " "); got != row {
			t.Errorf("%s: the row is %q, want %q", keys[0], got, row)
		}
		if strings.Contains(svg, "#b03a00") {
			t.Errorf("%s: an unknown bound is drawn", keys[0])
		}
	}
	html, _ := worstCaseReport(t, results.WorstCaseFile, findingColumns)
	expectWords(t, html, "The search is unfinished")
}

func TestAWorstCaseFolderIsRefusedWhereItIsWrong(t *testing.T) {
	for text, want := range map[string]string{
		strings.Replace(searched, "0.09", "9", 1):              "worst-case.csv:2: hit_ratio_worst is 9",
		strings.Replace(searched, "lru,strong", "lru,weak", 1): "worst-case.csv:3: an earlier row has the same",
		"": "`ndnlab worst-case --resume`",
	} {
		err := Write(testenv.Folder(t, results.WorstCaseFile, text))
		if refusal := new(store.InputError); !errors.As(err, &refusal) {
			t.Fatalf("got %v, want a refusal", err)
		}
		expectWords(t, err.Error(), want)
	}
	_, err := resultset.Read(testenv.Folder(t, results.WorstCaseFile, searched))
	expectWords(t, fmt.Sprint(err), "a search by `ndnlab worst-case`, not a result set")
}
