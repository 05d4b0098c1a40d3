package sweep_test

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/sim"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/store"
	"ndnlab/orchestrator/internal/sweep"
	"ndnlab/policy"
)

// flawed is the sim backend with a limited capacity and a fault in its outcomes.
type flawed struct {
	*sim.Backend
	capacity float64
	fault    func(timeScale float64, totals *pb.Totals) error
}

func (f flawed) Capacity(*pb.Plan) float64 { return f.capacity }

func (f flawed) Run(ctx context.Context, job backend.Job) (backend.Outcome, error) {
	outcome, err := f.Backend.Run(ctx, job)
	if err != nil {
		return outcome, err
	}
	return outcome, f.fault(job.TimeScale, outcome.Totals)
}

// log is an observer for one run at a time.
type log struct {
	scales   []float64
	verdicts []store.Verdict
}

func (l *log) Started(_ int, _ *pb.Plan, scale float64, _ string) { l.scales = append(l.scales, scale) }
func (l *log) Sampled(int, *pb.Sample)                            {}
func (l *log) Ended(_ int, v store.Verdict)                       { l.verdicts = append(l.verdicts, v) }

// runQuickstart runs both its cells for a second.
func runQuickstart(t *testing.T, f flawed, extra []policy.Definition, sets ...string) *log {
	t.Helper()
	return runOn(t, func(b *sim.Backend) backend.Backend { f.Backend = b; return f }, extra, append(sets, "duration=1s", "warmup=0s")...)
}

// runOn runs quickstart on a backend that is made from sim.
func runOn(t *testing.T, wrap func(*sim.Backend) backend.Backend, extra []policy.Definition, sets ...string) *log {
	t.Helper()
	registry, err := policies.NewRegistry(extra...)
	if err != nil {
		t.Fatal(err)
	}
	exp, err := experiment.Load("quickstart", sets, registry)
	if err != nil {
		t.Fatal(err)
	}
	prepared, err := sweep.Prepare(t.Context(), exp, registry, nil)
	if err != nil {
		t.Fatal(err)
	}
	set, err := store.Create(filepath.Join(t.TempDir(), "out"), prepared.Design("netns", store.Shard{}))
	if err != nil {
		t.Fatal(err)
	}
	l := &log{}
	if err := errors.Join(prepared.Run(t.Context(), set.Pending(), sweep.Options{Backend: wrap(sim.New(registry)), Set: set, Observer: l, Jobs: 1}), set.Close()); err != nil {
		t.Fatal(err)
	}
	return l
}

// late has 2% of the packets be late by wall, which a slower run stretches less.
func late(wall time.Duration) func(float64, *pb.Totals) error { return lateOneIn(50, wall) }

func lateOneIn(packets int, wall time.Duration) func(float64, *pb.Totals) error {
	return func(scale float64, totals *pb.Totals) error {
		var h histogram.Histogram
		for range 2 * (packets - 1) {
			h.Add(0)
		}
		for range 2 {
			h.Add(time.Duration(float64(wall) / scale))
		}
		totals.Lateness = h.Encode()
		return nil
	}
}

func TestVerdicts(t *testing.T) {
	const fixed, ms = "time_scale=1", time.Millisecond
	for name, c := range map[string]struct {
		fault    func(float64, *pb.Totals) error
		set      string
		capacity float64
		scales   []float64
		status   store.Status
		reason   string
	}{
		"within a fifth of the delay": {late(19 * ms / 10), fixed, 1e9, []float64{1}, store.OK, ""},
		"beyond it":                   {late(21 * ms / 10), fixed, 1e9, []float64{1}, store.Degraded, "time_scale=auto"},
		"within a millisecond":        {late(9 * ms / 10), "links.delay=10us", 1e9, []float64{1}, store.OK, ""},
		"a short stall":               {lateOneIn(300, 19*ms), fixed, 1e9, []float64{1}, store.OK, ""},
		"a longer one":                {lateOneIn(300, 21*ms), fixed, 1e9, []float64{1}, store.Degraded, "0.1% of packets"},
		"a stall in a long run":       {lateOneIn(3000, 49*ms), fixed, 1e9, []float64{1}, store.OK, ""},
		"a longer one in it":          {lateOneIn(3000, 51*ms), fixed, 1e9, []float64{1}, store.Degraded, "the limit is 50ms"},
		"a stall mended by slowing":   {lateOneIn(300, 30*ms), "seed=1", 1e9, []float64{1, 2}, store.OK, ""},
		"mended by slowing":           {late(3 * ms), "seed=1", 1e9, []float64{1, 2}, store.OK, ""},
		"slowed twice at most":        {late(50 * ms), "seed=1", 1e9, []float64{1, 2, 4}, store.Degraded, "time_scale=8"},
		"a host drop": {func(_ float64, t *pb.Totals) error {
			t.Directions[0].Received--
			t.Directions[0].HostDrops++
			return nil
		}, fixed, 1e9, []float64{1}, store.Degraded, "dropped 1 packets"},
		"a packet without a fate": {func(_ float64, t *pb.Totals) error {
			t.Directions[0].Received--
			return nil
		}, "seed=1", 1e9, []float64{1}, store.Failed, "do not add up"},
		"a request without an outcome": {func(_ float64, t *pb.Totals) error {
			t.Hosts[0].Satisfied--
			return nil
		}, "seed=1", 1e9, []float64{1}, store.Failed, "outcomes"},
		"a silent router": {func(_ float64, t *pb.Totals) error {
			t.Routers = nil
			return nil
		}, "seed=1", 1e9, []float64{1}, store.Failed, "reported nothing"},
		"hopelessly behind": {func(float64, *pb.Totals) error {
			return &backend.OverloadError{Late: time.Second}
		}, fixed, 1e9, []float64{1}, store.Failed, "time_scale=auto"},
	} {
		t.Run(name, func(t *testing.T) {
			l := runQuickstart(t, flawed{capacity: c.capacity, fault: c.fault}, nil, c.set)
			// The second run starts at the scale that the first ended with.
			if !slices.Equal(l.scales, slices.Concat(c.scales, c.scales[len(c.scales)-1:])) || len(l.verdicts) != 2 {
				t.Fatalf("two runs were tried at %v and ended as %v", l.scales, l.verdicts)
			}
			if v := l.verdicts[1]; v.Status != c.status || !strings.Contains(v.Error, c.reason) {
				t.Errorf("the verdict is %+v, want %s with %q", v, c.status, c.reason)
			}
		})
	}
}

func TestARunIsSlowedForThePacketsThatItReallyHas(t *testing.T) {
	// 1,800 requests a second would be 4 packets each, but the producer's link passes few of the Data.
	const capacity, foreseen = 1000, 7.2
	saturated := []string{"cache.size=0", "links.rate=1Mbps", "catalog.size=1000000000", "consumers.zipf.s=0"}
	var sent uint64
	count := func(_ float64, totals *pb.Totals) error {
		sent = 0
		for _, d := range totals.Directions {
			sent += d.Sent
		}
		return nil
	}
	l := runQuickstart(t, flawed{capacity: capacity, fault: count}, nil, saturated...)
	// The count includes those after the run's one second, while the queues drain.
	if needed := float64(sent) / capacity; l.scales[0] < 0.9*needed || l.scales[0] > needed+0.1 || needed > 0.8*foreseen {
		t.Errorf("%d packets were run at the scales %v", sent, l.scales)
	}

	own := policy.Definition{Name: "own", Summary: "Own", Replacement: func(policy.Options) func(policy.Router) policy.Replacement {
		return func(policy.Router) policy.Replacement { return careless(nil) } // there is no cache to use it
	}}
	for _, unrehearsed := range []string{"cache.replacement=own", "attackers.pulse={period: 1s, duty: 50%}"} {
		l := runQuickstart(t, flawed{capacity: capacity, fault: count}, []policy.Definition{own}, append(saturated, unrehearsed)...)
		if l.scales[0] != foreseen {
			t.Errorf("with %s the scales are %v, want %g", unrehearsed, l.scales, foreseen)
		}
	}
}

func TestALateRunAtARehearsedScaleIsFirstSlowedALittle(t *testing.T) {
	// 1,200 requests a second, of 4 packets each. The lateness needs a scale of 4.
	l := runQuickstart(t, flawed{capacity: 2500, fault: late(8 * time.Millisecond)}, nil,
		"cache.size=0", "catalog.size=1000000000", "consumers.zipf.s=0", "attackers.count=0")
	if want := []float64{1.9, 2.3, 4.6}; !slices.Equal(l.scales[:min(3, len(l.scales))], want) || l.verdicts[0].Status != store.OK {
		t.Errorf("the scales are %v and the verdicts %v, want %v and ok", l.scales, l.verdicts, want)
	}
}

func TestExternalProgramsAreNeverSlowed(t *testing.T) {
	l := runQuickstart(t, flawed{capacity: 1}, nil, "external=[{name: x, router: R, command: 'true'}]")
	if !slices.Equal(l.scales, []float64{1, 1}) {
		t.Errorf("two runs were tried at %v", l.scales)
	}
}

// careless is a replacement policy that only has an Insert.
type careless func(policy.Key) (policy.Key, bool)

func (careless) Requested(policy.Request) {}
func (careless) Remove(policy.Key)        {}

func (c careless) Insert(_ time.Duration, key policy.Key) (policy.Key, bool) { return c(key) }

func TestABrokenPolicyFailsItsRuns(t *testing.T) {
	for reason, insert := range map[string]careless{
		"no victim":  func(policy.Key) (policy.Key, bool) { return 0, false },
		"not cached": func(key policy.Key) (policy.Key, bool) { return key + 1, true },
		"oops":       func(policy.Key) (policy.Key, bool) { panic("oops") },
	} {
		broken := policy.Definition{Name: "broken", Summary: "Broken", Replacement: func(policy.Options) func(policy.Router) policy.Replacement {
			return func(policy.Router) policy.Replacement { return insert }
		}}
		l := runQuickstart(t, flawed{capacity: 1e9, fault: late(0)}, []policy.Definition{broken}, "cache.replacement=broken")
		if v := l.verdicts[0]; v.Status != store.Failed || !strings.Contains(v.Error, reason) {
			t.Errorf("the verdict is %+v, want a failure with %q", v, reason)
		}
	}
}
