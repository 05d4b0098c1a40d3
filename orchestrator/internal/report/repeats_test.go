package report

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
)

func composed(t *testing.T, files ...string) *page.Page {
	t.Helper()
	p, err := compose(testenv.Folder(t, files...), resultset.Choice{})
	check(t, err)
	return p
}

func TestDegradedRunsCountOnlyWhereNoneIsOK(t *testing.T) {
	t.Parallel()
	const runs = `run,cache.replacement,repeat,status,hit_ratio,pollution,rtt_mean_ms,satisfaction
1,lru,1,degraded,0.233,,,0.5
2,lru,2,ok,0.11,,,1
3,arc,1,%s,0.3,,,1
4,arc,2,%[1]s,0.3,,40,1
`
	details := []string{
		"timeseries.csv", "run,time_s,node,interests,satisfied,hit_ratio\n1,1,network,9,9,0.9\n2,1,network,9,9,0.1\n3,1,network,9,9,0.3\n",
		"groups.csv", "run,group,role,satisfaction\n1,video,consumer,0.5\n2,video,consumer,1\n3,video,consumer,0.8\n",
	}
	p := composed(t, append(details, "summary.csv", fmt.Sprintf(runs, "degraded"))...)
	expectRows(t, lines(p.Comparison), "lru|11.0|–|1 ok, 1 degraded", "arc|30.0|40.0|2 degraded, none ok, identical")
	groups := p.Sections[slices.IndexFunc(p.Sections, func(s page.Section) bool { return s.Heading == "By group" })]
	expectRows(t, lines(groups.Table), "lru|video|100.0|1 ok, 1 degraded", "arc|video|80.0|2 degraded, none ok")
	expectWords(t, strings.Join(textsOf(t, p, "hit_ratio-by-cache.replacement"), " "), " 11.0 30.0* ", "Includes 2 degraded runs", "no ok run")
	// The axis would reach 90% with the degraded run of lru, and 50% if that were pooled.
	if ticks := textsOf(t, p, "hit_ratio-over-time"); slices.Contains(ticks, "40") || !slices.Contains(ticks, "30") {
		t.Errorf("the figure over time says %q", ticks)
	}

	p = composed(t, append(details, "summary.csv", fmt.Sprintf(runs, "ok"))...)
	for _, fig := range p.Figures() {
		if says := strings.Join(textsOf(t, p, fig.Name), " "); strings.Contains(says, "degraded") || strings.Contains(says, "*") {
			t.Errorf("%s uses no degraded run, but says %q", fig.Name, says)
		}
	}
}

func TestIdenticalRepeatsGetNoInterval(t *testing.T) {
	t.Parallel()
	const runs = "run,cache,repeat,status,hit_ratio,pollution,rtt_mean_ms\n1,lru,1,ok,0.3,,40\n2,lru,2,ok,0.3,,40\n"
	p := composed(t, "summary.csv", runs)
	expectRows(t, lines(p.Comparison), "lru|30.0|40.0|2 ok, identical")
	expectWords(t, fmt.Sprint(p.Verdict), "The repeats are identical")

	p = composed(t, "summary.csv", runs+"3,random,1,ok,0.2,,40\n4,random,2,ok,0.200001,,40\n")
	expectRows(t, lines(p.Comparison), "lru|30.0|40.0|2 ok, identical", "random|20.0 ± 0.1|40.0|2 ok")
	expectWords(t, fmt.Sprint(p.Verdict), "In 1 of the 2 settings the repeats are identical")
}
