package sim_test

import (
	"runtime"
	"testing"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/sim"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/plan"
)

func planQuickstart(t testing.TB, sets ...string) *pb.Plan {
	t.Helper()
	registry := newRegistry(t)
	exp, err := experiment.Load("quickstart", append(sets, "warmup=0s"), registry)
	if err != nil {
		t.Fatal(err)
	}
	run, err := plan.New(registry).Build(exp.Cells[0].Config, 1)
	if err != nil {
		t.Fatal(err)
	}
	return run.Plan
}

func onSim(t testing.TB, p *pb.Plan) *pb.Totals {
	t.Helper()
	outcome, err := sim.New(newRegistry(t)).Run(t.Context(), backend.Job{Plan: p})
	if err != nil {
		t.Fatal(err)
	}
	return outcome.Totals
}

// requestsOf counts the attacker's too.
func requestsOf(totals *pb.Totals) (requests float64) {
	for _, host := range totals.Hosts {
		requests += float64(host.Requests)
	}
	return requests
}

// checkAllocations also catches a packet that is never released, since another would be made in its place.
func checkAllocations(t *testing.T, policy string, run func(*pb.Plan) *pb.Totals) {
	t.Helper()
	var requests, allocations [2]float64
	for i, duration := range []string{"20s", "60s"} {
		p := planQuickstart(t, "cache.replacement="+policy, "duration="+duration)
		allocations[i] = testing.AllocsPerRun(1, func() { requests[i] = requestsOf(run(p)) })
	}
	// What is left is each second's sample.
	if each := (allocations[1] - allocations[0]) / (requests[1] - requests[0]); each > 0.01 {
		t.Errorf("%s: each further request costs %.3f allocations", policy, each)
	}
}

func TestRequestsDoNotAllocate(t *testing.T) {
	for _, policy := range []string{"lru", "pfp-da"} {
		checkAllocations(t, policy, func(p *pb.Plan) *pb.Totals { return onSim(t, p) })
	}
}

func BenchmarkSimple(b *testing.B) {
	for _, policy := range []string{"lru", "pfp-da"} {
		b.Run(policy, func(b *testing.B) {
			p, requests := planQuickstart(b, "cache.replacement="+policy, "duration=300s"), 0.0
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			for b.Loop() {
				requests += requestsOf(onSim(b, p))
			}
			runtime.ReadMemStats(&after)
			b.ReportMetric(requests/b.Elapsed().Seconds(), "requests/s")
			b.ReportMetric(float64(after.Mallocs-before.Mallocs)/requests, "allocs/request")
		})
	}
}
