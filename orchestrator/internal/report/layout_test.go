package report

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
)

// flooded has the wide table of a flood against guards.
const flooded = `run,attackers.count,forwarding.guard,repeat,status,hit_ratio,pollution,rtt_mean_ms,hops_mean,producer_load,satisfaction,guard_drops
1,0,none,1,ok,0.20,0,79,3.9,0.79,1,0
2,0,none,2,ok,0.21,0,80,3.8,0.78,1,0
3,0,token-bucket,1,ok,0.20,0,79,3.9,0.79,1,0
4,0,token-bucket,2,ok,0.21,0,80,3.8,0.78,1,0
5,10%,none,1,ok,0.19,0,179,3.7,0.57,0.77,0
6,10%,none,2,ok,0.22,0,190,3.6,0.52,0.72,0
7,10%,token-bucket,1,ok,0.18,0,189,3.3,0.27,0.97,1249000
8,10%,token-bucket,2,ok,0.23,0,170,3.4,0.22,0.93,1283000
`

// inView lists the figures that a reader sees before opening anything.
func inView(p *page.Page) (names []string) {
	for _, s := range p.Sections {
		for _, fig := range s.Figures {
			if !s.Folded {
				names = append(names, fig.Name)
			}
		}
	}
	return names
}

func TestASweepLeadsWithWhatItIsAbout(t *testing.T) {
	t.Parallel()
	p := composed(t, "summary.csv", flooded)
	expectRows(t, inView(p), "satisfaction-by-forwarding.guard", "hit_ratio-by-forwarding.guard", "rtt_mean_ms-by-forwarding.guard")
	textsOf(t, p, "guard_drops-by-attackers.count") // the others are still drawn

	p, err := compose(invented(t, []string{"lru", "arc"}, 3, 1, 1, 4), resultset.Choice{})
	check(t, err)
	expectRows(t, inView(p), "hit_ratio-by-cache.size", "pollution-by-cache.size", "rtt_mean_ms-by-cache.size")
}

func TestRetransmissionLeadsWithTheAnswersFromCaches(t *testing.T) {
	t.Parallel()
	p := composed(t, "summary.csv", `run,links.loss,repeat,status,hit_ratio,pollution,rtt_mean_ms,satisfaction,retransmissions,from_cache
1,0,1,ok,1,0,20,1,0,1
2,20%,1,ok,0.8,0,900,1,50,1
`, "timeseries.csv", "run,time_s,node,interests,satisfied,hit_ratio\n2,1,network,9,9,0.8\n", "contents.csv", "run,rank,requests,hit_ratio\n2,1,9,0.8\n")
	expectRows(t, inView(p)[:3], "from_cache-by-links.loss", "hit_ratio-by-links.loss", "satisfaction-by-links.loss")
	for _, name := range []string{"hit_ratio-by-links.loss", "hit_ratio-over-time", "hit_ratio-by-rank"} {
		expectWords(t, strings.Join(textsOf(t, p, name), " "), "first attempts")
	}
}

func TestPollutionIsShownWhereItSaysSomething(t *testing.T) {
	t.Parallel()
	const mean, worst = "pollution-by-cache pollution-over-time pollution-map", " pollution_worst-by-cache"
	for _, c := range []struct{ values, event, want string }{
		{"0,0", "warmup,0,1,", ""},
		{"0,0", "attack,0,1,interest-flooding", ""},
		{"0,0", "attack,0,1,colluding", mean},
		{"0.3,0.3", "attack,0,1,colluding", mean},
		{"0.3,0.6", "attack,0,1,colluding", mean + worst},
	} {
		p := composed(t, "summary.csv", fmt.Sprintf("run,cache,repeat,status,hit_ratio,rtt_mean_ms,pollution,pollution_worst\n1,a,1,ok,0.1,9,%s\n2,b,1,ok,0.1,9,0,0\n", c.values),
			"events.csv", "run,kind,start_s,end_s,label\n1,"+c.event, "timeseries.csv", "run,time_s,node,interests,satisfied,pollution\n1,1,network,1,1,0\n",
			"nodes.csv", "run,node,role\n1,H,consumer\n1,R,router\n", "links.csv", "run,from,to\n1,H,R\n")
		var got []string
		for _, fig := range p.Figures() {
			if strings.HasPrefix(fig.Name, "pollution") {
				got = append(got, fig.Name)
			}
		}
		if want := strings.Fields(c.want); !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
			t.Errorf("%s under %s: got %q, want %q", c.values, c.event, got, want)
		}
	}
}

func TestValuesStandAfterTheirBarsInOneColour(t *testing.T) {
	t.Parallel()
	p := composed(t, "summary.csv", flooded)
	svg := p.Figures()[0].Drawing.SVG()
	bars := regexp.MustCompile(`<path d="M[^ ]+ ([0-9.]+),[^"]*Z"[^>]*><title>([0-9.]+) `).FindAllSubmatch(svg, -1)
	if len(bars) != 4 {
		t.Fatalf("found %d bars in %s", len(bars), svg)
	}
	values := regexp.MustCompile(`<text x="([0-9.]+)"[^>]*fill="(#\w+)">\d+\.\d<`).FindAllSubmatch(svg, -1)
	for i, bar := range bars {
		var end, at float64
		if _, err := fmt.Sscan(string(bar[1])+" "+string(values[i][1]), &end, &at); err != nil || at <= end || string(values[i][2]) != "#1a1a1a" {
			t.Errorf("the bar of %s ends at %g, and its value is at %g in %s (%v)", bar[2], end, at, values[i][2], err)
		}
	}
}

func TestTheExplainedRouterServesConsumersOrIsChosen(t *testing.T) {
	t.Parallel()
	dir := testenv.Folder(t, "summary.csv", summary,
		"routers.csv", "run,node,pollution,interests\n1,lair,1,0\n1,edge,0.971,103\n1,core,0.1,900\n2,core,0.2,900\n3,core,0.99,900\n1,bare,,900\n")
	for router, want := range map[string]string{
		"":     "Router edge in run 1 ",
		"core": "Router core in run 2 ",
		"lair": "has a pollution of 100.0%",
		"bare": `"bare" has no cache`,
		"egde": `no router "egde"; did you mean "edge"?`,
	} {
		p, err := compose(dir, resultset.Choice{Router: router})
		if err != nil {
			expectWords(t, err.Error(), want)
		} else {
			expectWords(t, p.Sections[len(p.Sections)-1].Note, want)
		}
	}
}
