package correction

import (
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/plan"
)

// pair gives a stored run without any correction, as edit leaves it, and a second repeat that is yet to be done.
func pair(t *testing.T, settings string, edit func(*pb.Plan, *pb.Totals)) []Run {
	t.Helper()
	registry, err := policies.NewRegistry()
	if err != nil {
		t.Fatal(err)
	}
	sets := append([]string{"sweep={}", "duration=4s", "warmup=1s", "topology={name: chain, routers: 2}"}, strings.Split(settings, "; ")...)
	e, err := experiment.Load("simple", sets, registry)
	if err != nil {
		t.Fatal(err)
	}
	planner := &Planner{Experiment: func() (*experiment.Experiment, error) { return e, nil }, Builder: plan.New(registry)}
	planned, err := planner.Builder.Build(e.Cells[0].Config, 1)
	if err != nil {
		t.Fatal(err)
	}
	stored, totals := proto.CloneOf(planned.Plan), &pb.Totals{Routers: []*pb.RouterTotals{{}, {}}, Hosts: []*pb.HostTotals{{}}}
	if edit != nil {
		edit(stored, totals)
	}
	return []Run{
		{Planner: planner, Emulated: true, Stored: func() (*pb.Plan, *pb.Totals) { return stored, totals }},
		{Planner: planner, Emulated: true, Repeat: 1, Has: All()},
	}
}

func histogramOf(d time.Duration) []byte {
	var h histogram.Histogram
	h.Add(d)
	return h.Encode()
}

func oneDetector(_ *pb.Plan, totals *pb.Totals) { totals.Routers[0].Detection = &pb.Detection{} }

func TestWhichRunsACorrectionTouches(t *testing.T) {
	const outage = "events=[{at: 2s, link: [R1, R2], state: down}]"
	rtt := func(d time.Duration) func(*pb.Plan, *pb.Totals) {
		return func(_ *pb.Plan, totals *pb.Totals) { totals.Hosts[0].Rtt = histogramOf(d) }
	}
	for name, c := range map[string]struct {
		settings string
		edit     func(*pb.Plan, *pb.Totals)
		want     string // part of the one correction's description; empty for none
	}{
		"plain":                  {"seed=1", nil, ""},
		"a stall":                {"seed=1", func(_ *pb.Plan, totals *pb.Totals) { totals.Lateness = histogramOf(time.Second) }, "stall"},
		"a guard":                {"forwarding.guard=pushback", nil, ""},
		"a guard and a detector": {"forwarding.guard=pushback; cache.admission=cppc", oneDetector, "detection"},
		"no detector":            {"cache.admission=prob", nil, ""},
		"two detectors": {"cache.admission=ifdd", func(_ *pb.Plan, t *pb.Totals) {
			t.Routers[0].Detection, t.Routers[1].Detection = &pb.Detection{}, &pb.Detection{}
		}, "detection"},
		"colluding late":  {"attackers={kind: colluding, count: 1, start: 2s}", nil, "harmless"},
		"colluding early": {"attackers={kind: colluding, count: 1, start: 1s}", nil, ""},
		"fast reshuffles": {"catalog.reshuffle=500ms", rtt(600 * time.Millisecond), "reshuffles"},
		"slow reshuffles": {"catalog.reshuffle=500ms", rtt(400 * time.Millisecond), ""},
		"the same routes": {outage, nil, ""},
		"routes lost":     {outage, func(p *pb.Plan, _ *pb.Totals) { p.Changes[0].Routes = append(p.Changes[0].Routes, &pb.Reroute{}) }, "cut off"},
		"a lowered delay": {"events=[{at: 2s, link: [R1, R2], delay: 1ms}]", nil, "lowered"},
		"a raised delay":  {"events=[{at: 2s, link: [R1, R2], delay: 50ms}]", nil, ""},
		"a composed name": {"topology={links: [{link: [Caf\u00e9, B]}]}", nil, ""},
		"a decomposed":    {"topology={links: [{link: [Cafe\u0301, B]}]}", nil, "accented"},
	} {
		t.Run(name, func(t *testing.T) {
			runs := pair(t, c.settings, c.edit)
			got := Between(runs)
			if c.want == "" && len(got) > 0 || c.want != "" && (len(got) != 1 || !strings.Contains(got[0], c.want)) {
				t.Errorf("got %q, want %q", got, c.want)
			}
			if got := Between([]Run{runs[0], runs[0]}); len(got) > 0 {
				t.Errorf("runs of one release are kept apart by %q", got)
			}
		})
	}
}

func TestOnlyARealForwardersFullCacheLostAContentToItsRoutes(t *testing.T) {
	for size, want := range map[uint32]bool{49: false, 50: true, 51: false} {
		router := &pb.Node{Role: pb.Role_ROLE_ROUTER, Software: &pb.Software{}, Cache: &pb.Cache{Size: size}}
		f := &facts{plan: &pb.Plan{Catalog: &pb.Catalog{Size: 50}, Nodes: []*pb.Node{router}, Changes: []*pb.Change{{}}}}
		if got := reroutesFullSoftware(f); got != want {
			t.Errorf("a cache of %d: got %v", size, got)
		}
	}
}

func TestASearchIgnoresWhatItDoesNotMeasure(t *testing.T) {
	runs := pair(t, "forwarding.guard=pushback; cache.admission=cppc", oneDetector)
	runs[0].Searched, runs[1].Searched = true, true
	if got := Between(runs); len(got) > 0 {
		t.Errorf("got %q", got)
	}
}

func TestANewerBuildsCorrectionTouchesEveryRun(t *testing.T) {
	runs := pair(t, "seed=1", nil)
	runs[0].Has = append(All(), "unheard-of")
	if got := Between(runs); len(got) != 1 || !strings.Contains(got[0], "newer") {
		t.Errorf("got %q", got)
	}
}

func TestReleasesAreToldApartByWhatTheyStored(t *testing.T) {
	if first, second := Of(nil, ""), Of(nil, "79be"); len(first) > 0 || !slices.Contains(second, "stall") || slices.Contains(second, "trace-reading") {
		t.Errorf("1ce28b9 has %q, and 186b296 %q", first, second)
	}
}
