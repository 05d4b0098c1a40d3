package plan

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/notice"
	"ndnlab/internal/pb"
)

const seventySeconds = "time,name\n0,/a\n10,/a\n30,/b\n50,/c\n70,/d\n"

// senders lists who sends each of a run's replayed requests.
func senders(t *testing.T, run *Run) (names []string) {
	t.Helper()
	for request, err := range run.Trace {
		if err != nil {
			t.Fatal(err)
		}
		names = append(names, run.Plan.Nodes[request.Node].Name)
	}
	return names
}

func says(t *testing.T, what string, messages []string, want string) {
	t.Helper()
	if got := strings.Join(messages, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
		t.Errorf("%s: got %q, want %q", what, got, want)
	}
}

func TestARunShorterThanItsTraceSaysSo(t *testing.T) {
	for yaml, want := range map[string]string{
		"duration: 20s":   "leaves out 3 (60%); duration: 71s plays it all",
		"duration: 70s":   "leaves out 1 (20%)",
		"duration: 71s":   "",
		"duration: trace": "",
		"duration: 20s\ncache: {replacement: oracle}": "what oracle keeps may be",
		"duration: 20s\nattackers: {count: 1}":        "what attackers ask for may be",
		"duration: 20s\nwarmup: 11s":                  "nothing to measure",
	} {
		says(t, yaml, build(t, "consumers: {trace: t.csv}\n"+yaml, "t.csv", seventySeconds).Notices.Texts(notice.Warning), want)
	}
	run := build(t, "duration: 20s\nconsumers: {trace: t.csv}", "t.csv", seventySeconds)
	says(t, "notes", run.Notices.Texts(notice.Note), "5 requests for 4 names, spanning 70s; 40% will be played")
	expect(t, "estimated requests", run.Requests, 2)
}

func TestTheDurationOfTheWholeTrace(t *testing.T) {
	const whole = "duration: trace\nconsumers: {trace: t.csv}\n"
	run := build(t, whole+"warmup: 40s\nattackers: {count: 1, start: 60s}\nevents: [{at: 70s, restart: R}]", "t.csv", seventySeconds)
	expect(t, "duration", time.Duration(run.Plan.DurationNs), 71*time.Second)
	expect(t, "end of the attack", run.Plan.Attack.StopNs, run.Plan.DurationNs)
	expect(t, "requests", len(senders(t, run)), 5)
	for yaml, want := range map[string]string{
		"consumers: {trace: {file: t.csv, time_unit: d}}":                            "consumers.trace.speed (100 would take a day at most)",
		whole + "warmup: 80s":                                                        "warmup: 80s is not before the end of the run (duration: 71s)",
		whole + "attackers: {count: 1, start: 71s}":                                  "attackers.start: 71s is not before the end",
		whole + "events: [{at: 2min, restart: R}]":                                   "events.0.at: 120s is not before the end",
		"duration: trace\nconsumers: {trace: {file: t.csv, time: none}, rate: 1e-7}": "more than the limit of 720h; raise consumers.rate",
	} {
		b, cfg := configure(t, yaml, "t.csv", seventySeconds)
		_, err := b.Build(cfg, 1)
		says(t, yaml, []string{fmt.Sprint(err)}, want)
	}
}

func TestWithoutADurationATraceIsPlayedWhole(t *testing.T) {
	for _, c := range []struct {
		yaml     string
		duration time.Duration
		requests int
	}{
		{"consumers: {trace: t.csv}", 71 * time.Second, 5},
		{"consumers: {trace: t.csv}\nduration: 20s", 20 * time.Second, 2},
		{"attackers: {count: 1, trace: t.csv}", 71 * time.Second, 5},
		{"attackers: {count: 1, trace: t.csv, start: 30s}", 101 * time.Second, 5},
		{"attackers: {count: 1, trace: t.csv, stop: 40s}", 40 * time.Second, 3},
		{"attackers: {count: 1, trace: t.csv, stop: 5s}", 20 * time.Second, 1},
		{"attackers: {groups: [{name: a, count: 1, trace: {file: t.csv, time: none}, rate: 0.1, arrivals: constant}]}", 41 * time.Second, 5},
	} {
		run := build(t, c.yaml, "t.csv", "time,name\n0,1\n10,1\n30,2\n50,3\n70,4\n")
		expect(t, c.yaml, time.Duration(run.Plan.DurationNs), c.duration)
		expect(t, c.yaml, len(senders(t, run)), c.requests)
	}
}

func TestNoticesLeaveOutATracesFolder(t *testing.T) {
	run := build(t, "duration: 15s\nconsumers: {trace: t.csv, rate: 3}\nattackers: {count: 1, rate: 3, trace: a.csv}",
		"t.csv", seventySeconds, "a.csv", "time,name,x\n0,/a,1\n1,/new,1\n99,/b,1\n")
	said := fmt.Sprint(run.Notices.Texts(notice.Note), run.Notices.Texts(notice.Warning))
	if !strings.Contains(said, "are in t.csv") || strings.Contains(said, filepath.Dir(run.Inputs[0].Path)) {
		t.Errorf("got %s", said)
	}
}

func TestAWholeTraceWithoutTimesIsPlayedInEveryRepeat(t *testing.T) {
	for _, arrivals := range []string{"poisson", "constant"} {
		b, cfg := configure(t, "duration: trace\nattackers: {count: 1}\nconsumers: {trace: t.txt, count: 3, rate: 1, arrivals: "+arrivals+"}",
			"t.txt", strings.Repeat("a\nb\n", 50))
		for repeat := range 40 {
			run, err := b.Build(cfg, repeat+1)
			if err != nil {
				t.Fatal(err)
			}
			expect(t, arrivals, len(senders(t, run)), 100)
			expect(t, "a warning about the trace", strings.Contains(fmt.Sprint(run.Notices.Texts(notice.Warning)), "trace"), false)
		}
	}
}

func TestOneFileCanBeReadInTwoWays(t *testing.T) {
	b, cfg := configure(t, "consumers: {trace: t.csv}", "t.csv", "name,kind\na,x\nb,x\n")
	for column, want := range map[string]uint64{"name": 2, "kind": 1} {
		cfg.Consumers.Trace.Name = []string{column}
		run, err := b.Build(cfg, 1)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, column, run.Plan.Catalog.Size, want)
	}
}

func TestATracesClientIsNeverAnAttacker(t *testing.T) {
	const network, lines = "topology: {name: chain, routers: 1, hosts: 4}\nconsumers: {trace: t.csv}\n", "a,0,H4\nb,1,h2\n"
	b, cfg := configure(t, network+"attackers: {count: 2}", "t.csv", lines)
	for repeat := range 10 {
		run, err := b.Build(cfg, repeat+1)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, "senders", fmt.Sprint(senders(t, run)), "[H4 H2]")
		expect(t, "attackers", strings.Count(hosts(run.Plan, pb.Role_ROLE_ATTACKER), "@"), 2)
		says(t, "notes", run.Notices.Texts(notice.Note), "no attacker takes the place of H2 and 1 other host")
	}
	for _, c := range []struct{ yaml, lines, want string }{
		{network + "attackers: {count: 1, at: H4}", lines, "attackers.at: the trace has lines for H4"},
		{network + "attackers: {count: 3}", lines, "leaves 2 hosts for 3 attackers"},
		{"topology: {name: chain, routers: 2}\nconsumers: {trace: t.csv}\nattackers: {count: 1, at: R2}", "a,0,Attacker\n", `its client "attacker" is the name of an attacker`},
	} {
		b, cfg := configure(t, c.yaml, "t.csv", c.lines)
		_, err := b.Build(cfg, 1)
		says(t, c.yaml, []string{fmt.Sprint(err)}, c.want)
	}
}

func TestSaturationIsJudgedByATracesBusiestSecond(t *testing.T) {
	// 1,000 Data of 1 KiB in a second are over 8 Mbps, and in 20 s under 1.
	run := build(t, "links: {rate: 5Mbps}\nconsumers: {trace: t.csv}", "t.csv", strings.Repeat("a,0\n", 1000)+"a,19\n")
	says(t, "warnings", run.Notices.Texts(notice.Warning), "trace's busiest second")
}

func TestALongTimeseriesIsForetold(t *testing.T) {
	// Nine routers and the network write ten rows a second.
	const network = "topology: {name: chain, routers: 9}\n"
	for yaml, want := range map[string]string{
		"duration: 1000000s": "10 million rows to timeseries.csv, one for each router and second, which take roughly 300 MB",
		"duration: 24h":      "",
		"duration: trace\nconsumers: {trace: t.csv}": "faster with consumers.trace.speed",
	} {
		says(t, yaml, build(t, network+yaml, "t.csv", "a,0\na,1000000\n").Notices.Texts(notice.Warning), want)
	}
}
