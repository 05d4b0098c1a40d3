package report

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/view"
)

// textsOf lists what one of a page's figures says.
func textsOf(t *testing.T, p *page.Page, name string) (all []string) {
	t.Helper()
	i := slices.IndexFunc(p.Figures(), func(fig *page.Figure) bool { return fig.Name == name })
	if i < 0 {
		t.Fatalf("there is no figure %s", name)
	}
	for _, match := range regexp.MustCompile(`>([^<]*)</text>`).FindAllSubmatch(p.Figures()[i].Drawing.SVG(), -1) {
		all = append(all, string(match[1]))
	}
	return all
}

func lines(t page.Table) (all []string) {
	for _, row := range t.Plain()[1:] {
		all = append(all, strings.Join(row, "|"))
	}
	return all
}

func sectionOf(t *testing.T, dir, heading string) page.Section {
	t.Helper()
	p, err := compose(dir, resultset.Choice{})
	check(t, err)
	if i := slices.IndexFunc(p.Sections, func(s page.Section) bool { return s.Heading == heading }); i >= 0 {
		return p.Sections[i]
	}
	return page.Section{}
}

func TestCurvesAreChosenAndRenamed(t *testing.T) {
	dir := testenv.Folder(t, "summary.csv", `run,cache.replacement,cache.size,repeat,status,hit_ratio,pollution,rtt_mean_ms
1,pfp-da,10,1,ok,0.1,,
2,"pfp-da a=1, b=2",10,1,ok,0.2,,
3,arc,10,1,failed,,,
4,pfp-da,20,1,ok,0.4,,
`, "published.csv", "cache.replacement,cache.size,metric,published,n,mean\npfp-da,10,hit_ratio,0.3,1,0.1\narc,10,hit_ratio,0.3,0,\n")
	p, err := compose(dir, resultset.Choice{Only: []string{"pfp-da a=1, b=2", "pfp-da"}, Renames: []string{"pfp-da a=1, b=2=β=1", "pfp-da=arc"}})
	check(t, err)
	expectRows(t, lines(p.Comparison), "β=1|10|20.0|1 ok", "arc|10|10.0|1 ok", "arc|20|40.0|1 ok")
	expectRows(t, lines(p.Published.Table), "arc|10||Hit ratio (%)|30.0|10.0|−20.0|")
	expectRows(t, textsOf(t, p, "hit_ratio-by-cache.size")[:3], "Replacement:", "β=1", "arc")
	expectWords(t, fmt.Sprint(p.Verdict), "bad", "1 failed", "by choice: 1 of the 3 curves (arc)", "“arc” is pfp-da")

	p, err = compose(dir, resultset.Choice{By: "cache.size", Only: []string{"20,10"}, Renames: []string{"10=small"}})
	check(t, err)
	expectRows(t, textsOf(t, p, "hit_ratio-by-cache.replacement")[:3], "Cache size (packets):", "20", "small")

	before := written(t, dir)
	for want, curves := range map[string]resultset.Choice{
		`"pfp-da", "pfp-da a=1, b=2", "arc"`: {Only: []string{"lru"}},
		`no curve "lru"`:                     {Renames: []string{"lru=LRU"}},
		"OLD=NEW":                            {Renames: []string{"arc"}},
		"not empty":                          {Renames: []string{"arc="}},
		"two curves":                         {Renames: []string{"arc=pfp-da"}},
		"cache.replacement, cache.size":      {By: "size"},
	} {
		expectWords(t, fmt.Sprint(Write(dir, curves)), want)
	}
	if after, err := os.ReadFile(filepath.Join(dir, page.File)); err != nil || string(after) != before {
		t.Errorf("a refusal changed the report (%v)", err)
	}
}

func TestManyCurvesMakeAHeatMapWithoutEmptyRows(t *testing.T) {
	summary := "run,cache,attackers,repeat,status,hit_ratio,pollution,rtt_mean_ms,detection_rate\n"
	seconds := "run,time_s,node,interests,satisfied,hit_ratio\n"
	for i := range 20 {
		summary += fmt.Sprintf("%d,p%d,%c,1,ok,0.%d,,,%s\n", i, i/2, 'x'+i%2, 10+i, map[int]string{7: "0.5"}[i])
		seconds += fmt.Sprintf("%d,1,network,10,10,0.1\n%[1]d,2,network,30,30,0.5\n%[1]d,20,network,9,9,0.%d\n", i, 10+i)
	}
	p, err := compose(testenv.Folder(t, "summary.csv", summary, "timeseries.csv", seconds), resultset.Choice{})
	check(t, err)
	expectWords(t, strings.Join(textsOf(t, p, "hit_ratio-by-attackers"), " "), "10.0 11.0 12.0 13.0", "29.0 p0 p1", "p9 Policy x y")
	// The first step pools 10 requests at 10% and 30 at 50%.
	expectWords(t, strings.Join(textsOf(t, p, "hit_ratio-over-time"), " "), "40.0 10.0 40.0 12.0", "40.0 11.0 40.0 13.0")
	for _, name := range []string{"detection_rate-by-cache", "detection_rate-by-attackers"} {
		if all := textsOf(t, p, name); !slices.Contains(all, "p3") || slices.Contains(all, "p4") || slices.Contains(all, "x") {
			t.Errorf("%s says %q", name, all)
		}
	}
}

func TestAttacksAreMarkedWhenTheyWereOn(t *testing.T) {
	var pulses strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&pulses, "1,attack,%g,%g,\n2,attack,%[1]g,%g,\n", float64(i)/100, float64(i)/100+0.005)
	}
	for events, want := range map[string]string{
		"1,attack,1,3,\n1,attack,5,6,\n2,attack,5,6,\n2,attack,1,3,\n":                     "1-3 5-6",
		"1,attack,1,3,a\n1,attack,2,4,b\n2,attack,1,3,a\n2,attack,2,4,b\n":                 "1-4 a:1-3 b:2-4",
		"1,attack,1,3,\n2,attack,2,4,\n":                                                   "attack (lru):1-3 attack (arc):2-4",
		"2,attack,2,4,sly\n":                                                               "sly (arc):2-4",
		pulses.String() + "1,attack,10,20,\n2,attack,10,20,\n1,attack,7,7,\n2,warmup,,,\n": "striped 0-9.995 10-20",
	} {
		s, err := resultset.Read(testenv.Folder(t, "events.csv", "run,kind,start_s,end_s,group\n"+events,
			"summary.csv", "run,cache,repeat,status,hit_ratio,pollution,rtt_mean_ms\n1,lru,1,ok,,,\n2,arc,1,ok,,,\n"))
		check(t, err)
		v := view.Detail(s)
		marked, _ := v.Events(v.Facets[0], 20)
		var got []string
		for _, e := range marked {
			if e.Kind == chart.Pulses {
				got = append(got, "striped")
			}
			if e.Kind != chart.Ignored {
				got = append(got, strings.TrimPrefix(fmt.Sprintf("%s:%.4g-%.4g", e.Lane, e.From, e.To), ":"))
			}
		}
		expectRows(t, []string{strings.Join(got, " ")}, want)
	}
}

func TestGroupsHaveATableAndFigures(t *testing.T) {
	const head = "run,group,role,hosts,requests,satisfaction,rtt_mean_ms\n"
	sec := sectionOf(t, testenv.Folder(t, "summary.csv", summary, "groups.csv", head+
		"1,video,consumer,2,10,1,10\n2,video,consumer,2,30,1,10\n1,sly,attacker,1,5,0,\n5,video,consumer,9,9,0,99\n"), "By group")
	expectRows(t, lines(sec.Table), "lru|1s|video|2|20|100.0|10.0", "lru|1s|sly (attackers)|1|5|0.0|–")
	if len(sec.Figures) != 2 {
		t.Errorf("got %d figures", len(sec.Figures))
	}
	if sec := sectionOf(t, testenv.Folder(t, "summary.csv", summary, "groups.csv", head+"1,consumers,consumer,2,10,1,10\n"), "By group"); sec.Heading != "" {
		t.Error("hosts without groups got the section")
	}
}

const logHead = "time_s,node,name,rank,since_s,hits,face,neighbor,label_hostile\n"

// logged is a result set whose run 2 has the worst router, B, and that log.
func logged(t *testing.T, log []byte) string {
	t.Helper()
	dir := testenv.Folder(t, "summary.csv", summary, "nodes.csv", "run,node,role,cache_size\n2,B,router,4\n",
		"routers.csv", "run,node,pollution\n1,A,0.2\n2,A,0.1\n2,B,0.3\n2,C,\n5,A,0.9\n")
	if log != nil {
		check(t, os.MkdirAll(filepath.Join(dir, "files", "run-2"), 0o777))
		check(t, os.WriteFile(filepath.Join(dir, "files", "run-2", "cache.csv.gz"), log, 0o666))
	}
	return dir
}

func zipped(t *testing.T, text string) []byte {
	t.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write([]byte(text))
	check(t, err)
	check(t, w.Close())
	return packed.Bytes()
}

func TestWhoFilledTheCache(t *testing.T) {
	const heading = "Who filled this cache"
	log := zipped(t, logHead+`10,B,/a,,1,3,0,'=H,1
5,B,/a,,1,1,0,'=H,1
10,A,/z,1,1,50,0,B,1
10,B,/b,2,6,4,0,'=H,0
10,B,/c,3,7,0,1,G,0
`)
	sec := sectionOf(t, logged(t, log), heading)
	expectWords(t, sec.Note, "Router B in run 2", "30.0%", "at 10 s")
	expectRows(t, lines(sec.Table), "=H|0|2|1|7|37.5|25.0", "G|1|1|0|0|12.5|0.0")

	for want, log := range map[string][]byte{
		"record.cache=5s": nil, "cannot be used": log[:len(log)-9], "no entry": zipped(t, logHead),
		"cache.csv.gz:2: time_s": zipped(t, logHead+"soon,B,/a,,1,3,0,H,1\n"),
	} {
		sec := sectionOf(t, logged(t, log), heading)
		if expectWords(t, sec.Note, want); len(sec.Figures) > 0 {
			t.Errorf("there is a figure, although the note is %q", sec.Note)
		}
	}
}

func TestACacheWithManyFaces(t *testing.T) {
	log := logHead + "5,B,/a,,1,0,0,H0,1\n"
	for face := range 100 { // the first ten are attackers
		log += fmt.Sprintf("5,B,/a,,1,2,%d,H%[1]d,%d\n", face, max(0, 1-face/10))
	}
	dir := logged(t, zipped(t, log))
	check(t, os.WriteFile(filepath.Join(dir, "nodes.csv"), []byte("run,node,role,cache_size\n1,H7,attacker,\n2,B,router,200\n2,H0,attacker,\n2,H50,consumer,\n2,X,attacker,\n"), 0o666))
	sec := sectionOf(t, dir, "Who filled this cache")
	expectWords(t, sec.Note, "came in by H0 (18%), H1 (9%), H2 (9%) and 7 more.", "attackers are H0, X.")
	if rows := lines(sec.Table); len(rows) != 30 || rows[29] != "71 others||71|0|142|35.5|0.0" {
		t.Errorf("the table is %q", rows)
	}
	// Seven faces have a colour each, so three attackers and ninety consumers are left.
	expectWords(t, strings.Join(textsOf(t, &page.Page{Sections: []page.Section{sec}}, "who-filled-the-cache"), "|"), "|3 others, hostile|", "|90 others|")
}

func TestALongLogIsThinnedToWholeSnapshots(t *testing.T) {
	var rows []string
	for second := 1; second <= 2000; second++ {
		for slot := range 10 { // the attacker has second%10 of the slots
			rows = append(rows, fmt.Sprintf("%d,B,/a,,0,0,%d,H%[2]d,%d\n", second, slot, min(1, max(0, second%10-slot))))
		}
	}
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	h := newHistory()
	check(t, csvfile.Scan(filepath.Join(testenv.Folder(t, "log", logHead+strings.Join(rows, "")), "log"), "", nil, h.add))
	stack := h.stack(10)
	if n := len(stack.Steps); n > maxSnapshots || n < maxSnapshots/2 || stack.Steps[n-1].To != 2000 {
		t.Fatalf("got %d steps", n)
	}
	previous := 0.0
	for _, step := range stack.Steps {
		var all, hostile float64
		for i, part := range step.Parts {
			if all += part; !stack.Layers[i].Pale {
				hostile += part
			}
		}
		if all != 100 || hostile != float64(int(step.To)%10*10) || step.From != previous {
			t.Errorf("got %+v", step)
		}
		previous = step.To
	}
}
