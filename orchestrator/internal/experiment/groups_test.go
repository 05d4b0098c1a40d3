package experiment

import (
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/notice"
)

const grouped = `
consumers:
  groups:
    - {name: Night-Owls, at: H1, zipf: {s: 1.2}, stop: 5s}
  rate: 50
  zipf: {q: 3}
attackers:
  pulse: {period: 4s, duty: 25%}
  groups:
    - {name: a, count: 1, pulse: {duty: 40%}, zipf: {s: 1, q: 2}}
    - {name: b, count: 10%, rate: 5, pulse: {period: 0s}}
`

// groupSamples must survive being resolved, and agree with the schema.
func groupSamples() []string {
	return []string{
		grouped,
		grouped + "sweep: {consumers.rate: [50, 60], consumers.zipf.q: [3, 4], attackers.rate: [5, 6], attackers.pulse.period: [1s, 2s]}",
		grouped + "sweep: {attackers.groups.b.rate: [7, null], attackers.groups.0.count: [0, 2], consumers.groups.night_owls.zipf.q: [1, 2]}",
		grouped + "sweep: {attackers.groups.a.pulse: [{period: 1s}, {duty: 10%}], consumers.groups: [[], [{name: x, count: 1}]], consumers.rate: [1, 2]}",
		"sweep: {attackers: [{groups: [{name: x, count: 1}]}, {count: 1}], attackers.rate: [1, 2]}",
		"attackers: {trace: {file: requests.csv, name: 2}, groups: [{name: x, at: H1}, {name: y, at: H2, trace: attack.csv}]}\n" +
			"sweep: {attackers.groups.y.trace.file: [attack.csv, requests.csv], attackers.trace.time: [1, none]}",
	}
}

func TestAGroupInheritsWhatItDoesNotGive(t *testing.T) {
	c := mustLoad(t, grouped).Cells[0].Config
	same(t, c.Consumers.Groups[0].Demand, Demand{
		Rate: 50, Arrivals: "poisson", Zipf: Zipf{1.2, 3}, Stop: new(5 * time.Second), Lifetime: 2 * time.Second, Retries: 3,
	})
	same(t, c.Consumers.Zipf, Zipf{0.8, 3})
	a, b := c.Attackers.Groups[0], c.Attackers.Groups[1]
	same(t, []Pulse{c.Attackers.Pulse, a.Pulse, b.Pulse}, []Pulse{{4 * time.Second, 0.25}, {4 * time.Second, 0.4}, {0, 0.25}})
	same(t, []float64{a.Rate, b.Rate}, []float64{720, 5})
}

func TestSetAndSweepReachIntoGroups(t *testing.T) {
	for _, group := range []string{"0", "a", "A"} {
		e := mustLoad(t, grouped+"sweep: {attackers.groups.0.rate: [1, 2]}", "attackers.groups."+group+".rate=9", "attackers.groups."+group+".zipf={s: 3}")
		if len(e.Cells) != 1 {
			t.Fatalf("%s: the sweep over the key that was set remains", group)
		}
		a := e.Cells[0].Config.Attackers.Groups[0]
		same(t, []float64{a.Rate, a.Zipf.S, a.Zipf.Q}, []float64{9, 3, 2})
	}
	var rates []float64
	for _, cell := range mustLoad(t, grouped+"sweep: {attackers.rate: [1, 2]}").Cells {
		rates = append(rates, cell.Config.Attackers.Groups[0].Rate, cell.Config.Attackers.Groups[1].Rate)
	}
	same(t, rates, []float64{1, 5, 2, 5})
}

func TestAGroupsKeyThatDoesNothingGetsAWarning(t *testing.T) {
	const flood = "attackers: {rotate: 1s, groups: [{name: a, count: 1, kind: interest-flooding}]}"
	for _, c := range []struct{ key, idle, remedy string }{
		{"consumers.groups.0.retries", "consumers: {groups: [{name: a, at: H1, retries: 0}]}", "attackers.groups=[{name: b, count: 1, kind: local-poisoning}]"},
		{"consumers.groups.0.zipf.q", "consumers: {zipf: {s: 0}, groups: [{name: a, at: H1, zipf: {q: 5}}]}", "consumers.groups.a.zipf.s=1"},
		{"attackers.rotate", flood, "attackers.count=1"},
		{"attackers.rotate", "attackers: {count: 1, rotate: 10s, start: 10s}", "duration=21s"},
		{"attackers.groups.0.pulse.duty", "attackers: {groups: [{name: a, count: 1, pulse: {duty: 10%}}]}", "attackers.pulse.period=1s"},
		{"attackers.pulse.period", "attackers: {count: 1, start: 10s, pulse: {period: 20s}}", "attackers.pulse.duty=49%"},
		{"attackers.rate", "attackers: {rate: 5, groups: [{name: a, count: 1, rate: 6}]}", "attackers.groups.a.rate=null"},
		{"attackers.colluders", "attackers: {colluders: 2, groups: [{name: a, count: 1}]}", "attackers.groups.a.kind=colluding"},
	} {
		if got := mustLoad(t, c.idle).Notices.Texts(notice.Warning); len(got) != 1 || !strings.HasPrefix(got[0], c.key+" has no effect, since ") {
			t.Errorf("%s: got %q", c.idle, got)
		}
		if got := mustLoad(t, c.idle, c.remedy).Notices.Texts(notice.Warning); len(got) > 0 {
			t.Errorf("%s with %s: got %q", c.idle, c.remedy, got)
		}
	}
}

func TestTheGroupsPagesExamplesLoadWithoutWarnings(t *testing.T) {
	page, err := os.ReadFile("../../../docs/experiments.md")
	if err != nil {
		t.Fatal(err)
	}
	e := mustLoad(t, string(regexp.MustCompile("(?s)## Groups of consumers and attackers\n.*?```yaml\n(.*?)```").FindSubmatch(page)[1]))
	same(t, e.Notices.Texts(notice.Warning), nil)
	repeats(t, e)
}

func TestACountOfZeroBesideGroupsIsNoQuietRun(t *testing.T) {
	const file = "attackers: {count: 0, groups: [{name: a, count: 1}]}"
	for _, set := range []string{"sweep.attackers.count=[0, 1]", "sweep.attackers=[{count: 0}, {count: 1}]", "attackers.count=0"} {
		if got := mustLoad(t, file, set).Notices.Texts(notice.Warning); len(got) != 1 || !strings.Contains(got[0], "the groups still attack") {
			t.Errorf("%s: got %q", set, got)
		}
		same(t, mustLoad(t, file, set, "sweep.attackers.groups.a.count=[0, 1]").Notices.Texts(notice.Warning), nil)
	}
	same(t, mustLoad(t, file, "sweep.attackers=[{rate: 1}, {rate: 2}]").Notices.Texts(notice.Warning), nil)
}

func TestAStartOfZeroThatLeavesATraceAtItsOwnTimesGetsAWarning(t *testing.T) {
	const file = "attackers: {groups: [{name: a, count: 1, trace: attack.csv}]}"
	for _, key := range []string{"attackers.start", "attackers.groups.a.start"} {
		if got := mustLoad(t, file, "sweep."+key+"=[0s, 1s]").Notices.Texts(notice.Warning); len(got) != 1 || !strings.Contains(got[0], "by its own times") {
			t.Errorf("%s: got %q", key, got)
		}
		same(t, mustLoad(t, file, "sweep."+key+"=[1ms, 1s]").Notices.Texts(notice.Warning), nil)
	}
	same(t, mustLoad(t, file, "sweep.cache.size=[1, 2]").Notices.Texts(notice.Warning), nil)
}
