package report

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/words"
	"ndnlab/orchestrator/internal/results"
	"ndnlab/orchestrator/internal/store"
)

const summary = `run,cache.replacement,links.delay,repeat,status,backend,hit_ratio,pollution,rtt_mean_ms,late_p99_ms,error
1,lru,1s,1,ok,netns,0.15,0.5,40,0.2,
2,lru,1s,2,ok,netns,0.25,0.5,40,0.2,
3,lru,1s,3,degraded,netns,0.35,0.5,40,7.5,too late
4,lru,20ms,1,ok,netns,0.1,,30,0.2,
5,arc,1s,1,failed,netns,0.99,0.99,99,,agent 2 died
`

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func written(t *testing.T, dir string) string {
	t.Helper()
	check(t, Write(dir, resultset.Choice{}))
	html, err := os.ReadFile(filepath.Join(dir, page.File))
	check(t, err)
	return string(html)
}

func expectWords(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, w := range words {
		if !strings.Contains(text, w) {
			t.Errorf("%q is missing from %.200q", w, text)
		}
	}
}

func TestComparisonAndVerdict(t *testing.T) {
	dir := testenv.Folder(t, "summary.csv", summary, "manifest.json", `{"format": 1, "runs": {"ok": 5, "missing": 1}}`)
	p, err := compose(dir, resultset.Choice{})
	check(t, err)
	var rows []string
	for _, row := range p.Comparison.Rows {
		var cells []string
		for _, e := range row {
			cells = append(cells, words.Sentences(e.Text, e.Margin))
		}
		rows = append(rows, strings.Join(cells, " | "))
	}
	// The ok runs have 15 and 25, so s / √2 is 5, and t(0.975, 1) × 5 is 63.5.
	if diff := cmp.Diff([]string{
		"lru | 1s | 20.0 ± 63.5 | 50.0 | 40.0 | 2 ok, 1 degraded",
		"lru | 20ms | 10.0 | – | 30.0 | 1 ok",
		"arc | 1s | – | – | – | 1 failed",
	}, rows); diff != "" {
		t.Error(diff)
	}
	expectWords(t, written(t, dir), `class="verdict bad"`, "Of 6 runs: 3 ok, 1 degraded, 1 failed, 1 not run.", "agent 2 died", "7.50 ms")
	svg, err := os.ReadFile(filepath.Join(dir, page.FiguresDir, "hit_ratio-by-links-delay.svg"))
	check(t, err)
	expectWords(t, string(svg), "Link delay", "Hit ratio (%)")
}

func TestReportOfAStoredSet(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	check(t, os.CopyFS(dir, os.DirFS("../results/testdata/format1")))
	set, err := store.Open(dir)
	check(t, err)
	_, err = results.Finish(set)
	check(t, errors.Join(err, set.Close()))
	html := written(t, dir)
	expectWords(t, html, "All 2 runs are ok.", "Table 1", "−15.0", "link edge-core down", "edge: pollution 60.0%, hit ratio 10.0%")
	for _, name := range []string{
		"hit_ratio-by-cache-replacement", "pollution-by-cache-replacement", "rtt_mean_ms-by-cache-replacement",
		"detection_rate-by-cache-replacement", "hit_ratio-against-published", "hit_ratio-over-time",
		"timeouts-over-time", "hit_ratio-by-rank", "rtt-distribution", "pollution-map",
	} {
		for _, file := range []string{name + ".svg", name + ".pdf"} {
			expectWords(t, html, `href="figures/`+file+`"`)
			if _, err := os.Stat(filepath.Join(dir, page.FiguresDir, file)); err != nil {
				t.Error(err)
			}
		}
	}
	if written(t, dir) != html {
		t.Error("the same CSVs gave another report")
	}

	// A figure that no longer applies goes, and the user's own file stays.
	own := filepath.Join(dir, page.FiguresDir, "mine.svg")
	check(t, errors.Join(os.WriteFile(own, nil, 0o666), os.Remove(filepath.Join(dir, "rtt.csv"))))
	written(t, dir)
	_, errStale := os.Stat(filepath.Join(dir, page.FiguresDir, "rtt-distribution.pdf"))
	if _, errOwn := os.Stat(own); errStale == nil || errOwn != nil {
		t.Errorf("stale figure: %v; own file: %v", errStale, errOwn)
	}
}

func TestSpreadsheetsCopiesReadTheSame(t *testing.T) {
	t.Parallel()
	header, body, _ := strings.Cut(summary, "\n")
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(summary, ",", "\t"))
	check(t, err)
	want := written(t, testenv.Folder(t, "summary.csv", summary))
	for name, text := range map[string]string{
		"BOM and CRLF":   "\ufeff" + strings.ReplaceAll(summary, "\n", "\r\n"),
		"decimal commas": strings.ReplaceAll(header, ",", ";") + "\n" + strings.NewReplacer(",", ";", ".", ",").Replace(body),
		"UTF-16, tabs":   utf16,
		"capitals":       strings.ToUpper(header) + "\n" + body + ",,,,,,,,,,\n",
	} {
		if written(t, testenv.Folder(t, "summary.csv", text)) != want {
			t.Errorf("%s gave another report", name)
		}
	}
}

func TestFaultsAreNamed(t *testing.T) {
	edit := func(old, replacement string) []string {
		return []string{"summary.csv", strings.Replace(summary, old, replacement, 1)}
	}
	for want, files := range map[string][]string{
		"has no summary.csv":                    nil,
		"is empty":                              {"summary.csv", ""},
		`summary.csv:3: hit_ratio is "25%"`:     edit("0.25", "25%"),
		"summary.csv:3: hit_ratio is 25":        edit("0.25", "25"),
		`no column "status"`:                    edit("status", "state"),
		`summary.csv:4: the status is "fine"`:   edit("degraded", "fine"),
		"summary.csv:5: the row has 10 cells":   edit("0.1,,", "0.1,"),
		`summary.csv:3: run "1" is there twice`: edit("\n2,", "\n1,"),
		"two columns have the title":            edit("links.delay", "cache.replacement"),
		"summary.csv:5: an earlier run has":     edit("20ms", "1s"),
		"legacy code page":                      edit("arc", "\xe4rc"),
		"format 9":                              {"summary.csv", summary, "manifest.json", `{"format": 9}`},
		"contents.csv:2: rank":                  {"summary.csv", summary, "contents.csv", "run,rank,requests,hit_ratio\n1,0,5,0.5\n"},
	} {
		err := Write(testenv.Folder(t, files...), resultset.Choice{})
		var refusal *store.InputError
		if !errors.As(err, &refusal) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an InputError with %q", err, want)
		}
	}
}

func TestRepeatsArePooledByWeight(t *testing.T) {
	s, err := resultset.Read(testenv.Folder(t, "summary.csv", summary, "timeseries.csv", `run,time_s,node,interests,satisfied,hit_ratio,rtt_mean_ms
1,1,network,10,10,0.5,10
1,1,R,10,,1,
2,1,network,30,30,0.1,50
5,1,network,99,99,1,99
1,3,network,10,0,0,
1,480,network,10,10,1,20
`))
	check(t, err)
	timelines, err := resultset.Gather(s.Cells, "timeseries.csv", nil, (*timeline).add)
	check(t, err)
	line := timelines[s.Cells[0]]
	first, outage := line.slots[0], line.slots[1]
	if line.width != 2 || first.hitRatio.value() != 0.2 || first.rtt.value() != 40 || !math.IsNaN(outage.rtt.value()) {
		t.Errorf("got slots of %v s: %+v, %+v", line.width, first, outage)
	}
}

func FuzzCSVs(f *testing.F) {
	f.Add(summary, "run,time_s,node,interests,satisfied,hit_ratio,rank,requests,quantile,rtt_ms,role,from,to,pollution,"+
		"kind,start_s,end_s,metric,published,n,mean,group,hits,face,neighbor,label_hostile\n"+
		"1,1,network,5,5,0.5,1,5,0.5,20,router,a,b,0.1,attack,0,1,hit_ratio,0.2,1,0.3,g,1,0,b,1\n")
	f.Add(summary, "controller: {command: [sh, -c, /a/b --c=/d/e], directory: /f}")
	dir := f.TempDir()
	check(f, os.MkdirAll(filepath.Join(dir, "files", "run-1"), 0o777))
	f.Fuzz(func(t *testing.T, summary, details string) {
		check(t, os.WriteFile(filepath.Join(dir, "summary.csv"), []byte(summary), 0o666))
		for _, name := range strings.Fields("timeseries contents rtt nodes links routers events published groups") {
			check(t, os.WriteFile(filepath.Join(dir, name+".csv"), []byte(details), 0o666))
		}
		check(t, os.WriteFile(filepath.Join(dir, "files", "run-1", "cache.csv.gz"), []byte(details), 0o666))
		check(t, os.WriteFile(filepath.Join(dir, "experiment.yaml"), []byte(details), 0o666))
		p, err := compose(dir, resultset.Choice{})
		if err != nil {
			return
		}
		for _, fig := range p.Figures() {
			if svg := string(fig.Drawing.SVG()); strings.Contains(svg, "NaN") && !strings.Contains(summary+details, "NaN") {
				t.Errorf("%s has a coordinate that is not a number", fig.Name)
			}
		}
	})
}

func expectRows(t *testing.T, got []string, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestFullSatisfactionIsShownWhereItIsAFinding(t *testing.T) {
	t.Parallel()
	const head = "run,repeat,status,hit_ratio,pollution,rtt_mean_ms,satisfaction,guard_drops,retransmissions\n1,1,ok,0.1,,40,1,"
	for _, c := range []struct{ counts, attack, want string }{
		{"0,0", "colluding", ""},
		{"0,0", "interest-flooding", "Requests satisfied (%)"},
		{"9,0", "colluding", "Requests satisfied (%), Interests dropped by guards"},
		{"0,9", "colluding", "Requests satisfied (%), Retransmissions"},
	} {
		dir := testenv.Folder(t, "summary.csv", head+c.counts, "events.csv", "run,repeat,kind,start_s,end_s,label\n1,1,attack,0,5,"+c.attack)
		p, err := compose(dir, resultset.Choice{})
		check(t, err)
		heads := p.Comparison.Plain()[0]
		expectRows(t, []string{strings.Join(heads[2:len(heads)-1], ", ")}, c.want)
	}
}
