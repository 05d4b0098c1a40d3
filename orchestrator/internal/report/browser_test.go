package report

import (
	"fmt"
	"html"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"

	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/report/leaderboard"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/results"
)

// markup is a user's text that would run if it were not escaped.
const markup = `</text><img src=x onerror=alert(1)>&`

// invented writes the CSVs of a sweep over policies, sizes and attackers on a
// tree. Only its shape matters.
func invented(t *testing.T, policies []string, sizes, attackers, repeats, nodes int) string {
	t.Helper()
	headers := map[string]string{
		"summary":    "cache.replacement,cache.size,attackers.count,repeat,status,hit_ratio,pollution,rtt_mean_ms",
		"timeseries": "time_s,node,interests,satisfied,hit_ratio,pollution,rtt_mean_ms",
		"contents":   "rank,requests,hit_ratio", "rtt": "quantile,rtt_ms", "events": "kind,start_s,end_s,label",
		"nodes": "node,role", "links": "from,to", "routers": "node,pollution",
	}
	texts := make(map[string]*strings.Builder)
	for name, header := range headers {
		texts[name] = new(strings.Builder)
		texts[name].WriteString("run," + header + "\n")
	}
	for run := range len(policies) * sizes * attackers * repeats {
		add := func(file, format string, args ...any) {
			fmt.Fprintf(texts[file], "%d,%s\n", run+1, fmt.Sprintf(format, args...))
		}
		cell, x := run/repeats, 0.3+0.2*math.Sin(float64(run))
		add("summary", "%s,%d,%d,%d,ok,%f,%f,%f",
			policies[cell/attackers/sizes], 100<<(cell/attackers%sizes), cell%attackers, run%repeats+1, x, 1-x, 100*x)
		for i := 1; i <= 20; i++ {
			add("timeseries", "%d,network,9,9,%f,%f,%f", i, x, x, 100*x)
			add("contents", "%d,9,%f", i*i*i, x/float64(i))
			add("rtt", "%f,%f", float64(i)/21, x*float64(10*i))
		}
		add("events", "attack,%d,15,colluding", 5+cell%3)
		add("events", "change,10,,%s", markup)
		for n := range nodes {
			add("nodes", "n%d,%s", n, []string{"router", "consumer"}[min(1, 3*n/nodes)])
			add("links", "n%d,n%d", n/3, n)
			add("routers", "n%d,%f", n, x)
		}
	}
	var files []string
	for name, text := range texts {
		files = append(files, name+".csv", text.String())
	}
	return testenv.Folder(t, files...)
}

// inspector lists what a reader would find wrong with the page as laid out, and
// with the SVG files in its frames.
const inspector = `<script>onload = () => {
const faults = [];
for (const table of document.querySelectorAll("#fits .scroll")) {
  if (table.scrollWidth > table.clientWidth) faults.push("a table scrolls sideways");
  const heights = [...table.querySelectorAll("tbody tr")].map(row => row.offsetHeight);
  if (Math.max(...heights) > 1.2 * Math.min(...heights)) faults.push("a table has rows of " + heights + " pixels");
}
for (const folded of document.querySelectorAll("details")) folded.open = true;
if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
if (document.querySelector("img, script[src], link:not([href^='data:'])")) faults.push("the page loads something");
const files = [...document.querySelectorAll("iframe")].map(e => e.contentDocument.querySelector("svg"));
const figures = [...document.querySelectorAll("figure svg"), ...files];
const pen = document.createElement("canvas").getContext("2d");
for (const svg of figures) {
  const name = svg.getAttribute("aria-label"), frame = svg.getBoundingClientRect();
  pen.font = "100px " + svg.getAttribute("font-family");
  if (pen.measureText("Hit").width < 170) faults.push(name + ": the wide font is not in use");
  const texts = [...svg.querySelectorAll("text")].map(e => ({text: e.textContent, box: e.getBoundingClientRect()}));
  texts.forEach(({text, box}, i) => {
    if (box.left < frame.left - 1 || box.right > frame.right + 1 || box.top < frame.top - 1 || box.bottom > frame.bottom + 1)
      faults.push(name + ": cut off: " + text);
    if (Math.max(box.width, box.height) < 8) faults.push(name + ": too small: " + text);
    for (const other of texts.slice(0, i))
      if (Math.min(box.right, other.box.right) - Math.max(box.left, other.box.left) > 1.5 &&
          Math.min(box.bottom, other.box.bottom) - Math.max(box.top, other.box.top) > 1.5)
        faults.push(name + ": overlap: " + text + " and " + other.text);
  });
}
document.body.textContent = "figures=" + figures.length + " faults=" + faults.join("\n");
}</script>`

// wideFontOnly writes a fontconfig file that offers Go Mono and hides the
// machine's fonts. "Hit" is 1.8 em wide in it, and 1.2 em in Liberation Sans.
func wideFontOnly(t *testing.T) string {
	t.Helper()
	fonts, cache := html.EscapeString(testenv.Folder(t, "wide.ttf", string(gomono.TTF))), html.EscapeString(t.TempDir())
	config := "<fontconfig><dir>" + fonts + "</dir><cachedir>" + cache + "</cachedir></fontconfig>"
	return filepath.Join(testenv.Folder(t, "fonts.conf", config), "fonts.conf")
}

// inspect opens a page in Chromium, and fails unless it has so many figures and no fault.
func inspect(t *testing.T, page string, figures int) {
	t.Helper()
	file := filepath.Join(testenv.Folder(t, "inspect.html", page+inspector), "inspect.html")
	browser := exec.CommandContext(t.Context(), testenv.Program(t, "chromium"), "--headless", "--no-sandbox", "--disable-gpu",
		"--disable-dev-shm-usage", "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--allow-file-access-from-files", "--window-size=1200,900", "--user-data-dir="+t.TempDir(), "--dump-dom", "file://"+file)
	browser.Env = append(os.Environ(), "FONTCONFIG_FILE="+wideFontOnly(t))
	dom, err := browser.Output()
	check(t, err)
	got := html.UnescapeString(string(regexp.MustCompile(`figures=\d+ faults=[^<]*`).Find(dom)))
	if want := fmt.Sprintf("figures=%d faults=", figures); strings.TrimSpace(got) != want {
		t.Errorf("got %.3000s\nwant %s", got, want)
	}
}

func frame(file string) string {
	return `<iframe src="file://` + html.EscapeString(file) + `"></iframe>`
}

// drawings gives sparse, crowded and flat topologies as SVG, with short names and long.
func drawings(t *testing.T) (svgs []string) {
	t.Helper()
	for _, spec := range []string{"simple", "advanced", "chain:30", "isp:50", "isp:130"} {
		g, err := experiment.LoadTopology(spec)
		check(t, err)
		svgs = append(svgs, string(DrawGraph(g).Figure(spec).SVG()))
		for i := range g.Nodes {
			g.Nodes[i].Name += markup
		}
		svgs = append(svgs, string(DrawGraph(g).Figure(strings.Repeat(markup, 9)).SVG()))
	}
	return svgs
}

// leaderboards gives the pages of small, large and crowded searches.
func leaderboards(t *testing.T) (pages []string) {
	t.Helper()
	for _, size := range [][2]int{{1, 1}, {25, 4}, {3, 14}} {
		text := "cache,topology,hit_ratio_quiet,hit_ratio_worst,kept,attack,experiment,hit_ratio_quiet_ci95,hit_ratio_worst_ci95,hit_ratio_bound\n"
		for i := range size[0] * size[1] {
			name := strings.Repeat(markup, i/size[1]%3) + strconv.Itoa(i/size[1])
			text += fmt.Sprintf("%s,isp:%d,0.3,%f,0.5,%s,1.yaml,0.01,0.02,%f\n", name, i%size[1], float64(i%31)/100, markup, float64(i%size[1])/40)
		}
		dir := testenv.Folder(t, results.WorstCaseFile, text)
		check(t, leaderboard.Write(dir))
		html, err := os.ReadFile(filepath.Join(dir, page.File))
		check(t, err)
		pages = append(pages, string(html))
	}
	return pages
}

func TestLegibleInABrowser(t *testing.T) {
	t.Parallel()
	testenv.Program(t, "chromium")
	many := strings.Fields("lru fifo lfu random slru arc sieve s3-fifo w-tinylfu lfu-da pfp oracle")
	long := "pfp-da beta=0.1 list_factor=2 and a label far longer than any legend has room for in one column"

	// One page holds them all, as starting the browser is what takes time.
	var all strings.Builder
	figures := 0
	for i, dir := range []string{
		invented(t, []string{"lru"}, 1, 1, 1, 12),
		invented(t, []string{"lru", markup, long}, 1, 1, 2, 900),
		invented(t, many[:5], 6, 5, 2, 12),
		invented(t, many, 1, 25, 1, 12),
		invented(t, many, 1, 1, 1, 12),
	} {
		report := written(t, dir)
		figures += strings.Count(report, "<figcaption>")
		// The policy would stop the inspector too.
		all.WriteString(strings.Replace(report, "Content-Security-Policy", "none", 1))
		if i == 1 { // the longest labels, as files of their own too
			files, err := filepath.Glob(filepath.Join(dir, page.FiguresDir, "*.svg"))
			check(t, err)
			for _, file := range files {
				figures++
				all.WriteString(frame(file))
			}
		}
	}
	flood := written(t, testenv.Folder(t, "summary.csv", flooded))
	figures += strings.Count(flood, "<figcaption>")
	all.WriteString(`<div id="fits">` + strings.Replace(flood, "Content-Security-Policy", "none", 1) + "</div>")
	for _, report := range leaderboards(t) {
		figures++
		all.WriteString(strings.Replace(report, "Content-Security-Policy", "none", 1))
	}
	for _, svg := range drawings(t) {
		figures++
		all.WriteString(frame(filepath.Join(testenv.Folder(t, "drawing.svg", svg), "drawing.svg")))
	}
	if figures < 50 {
		t.Errorf("there are only %d figures", figures)
	}
	inspect(t, all.String(), figures)
}
