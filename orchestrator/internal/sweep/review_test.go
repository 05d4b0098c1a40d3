package sweep_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/sim"
	"ndnlab/orchestrator/internal/store"
)

// strain is how late a host is in one second of an attempt, both counted from 1.
type strain func(attempt, second int) (perMille int, wall time.Duration)

// busy is the sim backend on a host that handles some of each second's packets late.
type busy struct {
	*sim.Backend
	strain strain
	played []int // seconds, by attempt
}

func (*busy) Capacity(*pb.Plan) float64 { return 1e9 }

func (b *busy) Run(ctx context.Context, job backend.Job) (backend.Outcome, error) {
	outcome, err := b.Backend.Run(ctx, job)
	if err != nil {
		return outcome, err
	}
	var sent uint64
	for _, d := range outcome.Totals.Directions {
		sent += d.Sent
	}
	b.played = append(b.played, 0)
	var lateness histogram.Histogram
	seconds := int(job.Plan.DurationNs / 1e9)
	for second := 1; second <= seconds; second++ {
		b.played[len(b.played)-1] = second
		perMille, wall := b.strain(len(b.played), second)
		late := time.Duration(float64(wall) / job.TimeScale)
		for packet := range 1000 {
			if packet < perMille {
				lateness.Add(late)
			} else {
				lateness.Add(0)
			}
		}
		if job.Review == nil {
			continue
		}
		// The late packets are all one agent's, so they show in its sample however few.
		err := job.Review(&pb.Sample{TimeNs: int64(second) * 1e9, LateP99Ns: int64(late)}, func() (*pb.Totals, error) {
			return &pb.Totals{Lateness: lateness.Encode(), Directions: []*pb.DirectionTotals{{Sent: sent * uint64(second) / uint64(seconds)}}}, nil
		})
		if err != nil {
			return backend.Outcome{}, err
		}
	}
	outcome.Totals.Lateness = lateness.Encode()
	return outcome, nil
}

// Quickstart has two runs of 20 s, and a limit of 2 ms.
func TestLateAttemptsAreGivenUpEarly(t *testing.T) {
	const ms = time.Millisecond
	steady := func(perMille int, wall time.Duration) strain {
		return func(int, int) (int, time.Duration) { return perMille, wall }
	}
	// atFirst is late in the first seconds of the first attempt.
	atFirst := func(seconds, perMille int) strain {
		return func(attempt, second int) (int, time.Duration) {
			if attempt > 1 || second > seconds {
				return 0, 0
			}
			return perMille, 15 * ms
		}
	}
	for name, c := range map[string]struct {
		strain strain
		set    string
		scales []float64
		played []int
		status store.Status
	}{
		"both cores busy":           {steady(50, 3*ms), "seed=1", []float64{1, 2, 2}, []int{3, 20, 20}, store.OK},
		"one late agent of many":    {steady(8, 3*ms), "seed=1", []float64{1, 1}, []int{20, 20}, store.OK},
		"a stall that will pass":    {atFirst(2, 90), "seed=1", []float64{1, 1}, []int{20, 20}, store.OK},
		"a stall beyond recovery":   {atFirst(2, 500), "seed=1", []float64{1, 2, 2}, []int{2, 20, 20}, store.OK},
		"a bad start to a long run": {atFirst(4, 50), "duration=60s", []float64{1, 1}, []int{60, 60}, store.OK},
		"the last attempt ends":     {steady(50, 50*ms), "seed=1", []float64{1, 2, 4, 4}, []int{3, 3, 20, 20}, store.Degraded},
		"a fixed scale ends":        {steady(50, 50*ms), "time_scale=1", []float64{1, 1}, []int{20, 20}, store.Degraded},
		"the host grows quiet":      {atFirst(20, 50), "repeats=2", []float64{1, 2, 2, 1, 1}, []int{3, 20, 20, 20, 20}, store.OK},
	} {
		t.Run(name, func(t *testing.T) {
			host := &busy{strain: c.strain}
			l := runOn(t, func(b *sim.Backend) backend.Backend { host.Backend = b; return host }, nil, c.set, "consumers.rate=10", "attackers.rate=10")
			if !slices.Equal(l.scales, c.scales) || !slices.Equal(host.played, c.played) {
				t.Errorf("attempts at %v lasted %v s, want %v and %v", l.scales, host.played, c.scales, c.played)
			}
			if slices.ContainsFunc(l.verdicts, func(v store.Verdict) bool { return v.Status != c.status }) {
				t.Errorf("the verdicts are %+v, want %s", l.verdicts, c.status)
			}
		})
	}
}
