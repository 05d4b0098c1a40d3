package results

import (
	"errors"
	"strings"
	"testing"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/store"
)

// forwarded stores the first run of the worked example after a change, and returns the CSVs.
func forwarded(t *testing.T, change func(*pb.Plan, *pb.Totals, []*pb.Sample)) (map[string]string, Cell) {
	t.Helper()
	dir, plan, outcome, samples := t.TempDir(), examplePlan(), exampleOutcome(0), exampleSamples()
	plan.Demand = &pb.Demand{LifetimeNs: 2e9}
	change(plan, outcome.Totals, samples)
	s, err := store.Create(dir, exampleDesign())
	check(t, err)
	r, err := s.Begin(0, plan)
	check(t, err)
	for _, sample := range samples {
		check(t, r.Sample(sample))
	}
	check(t, r.Commit(store.Verdict{Status: store.OK}, outcome))
	overview, err := Finish(s)
	check(t, errors.Join(err, s.Close()))
	return csvs(t, dir), overview.Cells[0]
}

func TestForwardingColumns(t *testing.T) {
	files, cell := forwarded(t, func(_ *pb.Plan, totals *pb.Totals, samples []*pb.Sample) {
		totals.SurplusHits, samples[0].SurplusHits, samples[1].SurplusHits = 3, 5, 1
		totals.Routers[0].GuardDrops, totals.Routers[1].GuardDrops, totals.Routers[1].Signals = 7, 2, 4
		totals.Hosts[0].Retransmissions, totals.Hosts[1].Retransmissions, totals.Hosts[2].Retransmissions = 6, 5, 100
	})
	for _, c := range []struct{ file, column, want string }{
		{"summary.csv", "hit_ratio", "0.12"}, // 10 + 5 - 3 of 100
		{"summary.csv", "guard_drops", "9"},
		{"summary.csv", "retransmissions", "11"},
		{"routers.csv", "hits", "10 5 0"},
		{"routers.csv", "guard_drops", "7 2 0"},
		{"routers.csv", "signals", "0 4 0"},
		{"consumers.csv", "retransmissions", "6 5 100"},
		{"timeseries.csv", "hits", "10 5 10 0 0"}, // the network, its three routers, and the network again
	} {
		var got []string
		for _, row := range parse(t, files[c.file]) {
			got = append(got, row[c.column])
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s has the %s %q, want %s", c.file, c.column, got, c.want)
		}
	}
	if drops, again := cell.Tallies["guard_drops"].Mean(), cell.Tallies["retransmissions"].Mean(); drops != 9 || again != 11 {
		t.Errorf("the cell has %v guard drops and %v retransmissions", drops, again)
	}
}

func TestTheLossWarningNamesWhatTheRunHad(t *testing.T) {
	const lost, queues = "20.0% of the requests were lost", "packets dropped by full queues: 3, all from c1 to edge"
	nacked := func(totals *pb.Totals) { totals.Hosts[0].Nacked, totals.Hosts[0].Timeouts = 15, 0 }
	for want, change := range map[string]func(*pb.Plan, *pb.Totals){
		lost + ", and the RTT leaves them out: requests refused for want of a route: 15": func(_ *pb.Plan, totals *pb.Totals) { nacked(totals) },
		lost + ", and the RTT leaves them out: requests refused after a loop or for want of a route: 15": func(plan *pb.Plan, totals *pb.Totals) {
			nacked(totals)
			plan.Forwarding = &pb.Forwarding{Multipath: true}
		},
		lost + ", and the RTT leaves them out: Interests dropped by guards: 40, all at core; requests refused by a guard or for want of a route: 15": func(_ *pb.Plan, totals *pb.Totals) {
			nacked(totals)
			totals.Routers[1].GuardDrops = 40
		},
		// Four drops may have lost 20 requests, but not 20 that were sent three times.
		lost + ", and the RTT leaves them out: " + queues: func(*pb.Plan, *pb.Totals) {},
		lost + " although consumers sent 40 Interests again, and the RTT leaves them out: requests not answered": func(plan *pb.Plan, totals *pb.Totals) {
			plan.Demand.Retransmit, totals.Hosts[0].Retransmissions = 2, 40
		},
	} {
		_, cell := forwarded(t, func(plan *pb.Plan, totals *pb.Totals, _ []*pb.Sample) { change(plan, totals) })
		if !strings.HasPrefix(cell.Loss, want) {
			t.Errorf(" got %q\nwant %q", cell.Loss, want)
		}
	}
}

func TestWhatMakesARunAboutSatisfaction(t *testing.T) {
	for what, change := range map[string]func(*pb.Plan, *pb.Totals){
		"pollution":        func(*pb.Plan, *pb.Totals) {},
		"flooding":         func(plan *pb.Plan, _ *pb.Totals) { plan.Attack.Kind = pb.AttackKind_ATTACK_KIND_INTEREST_FLOODING },
		"a guard's drop":   func(_ *pb.Plan, totals *pb.Totals) { totals.Routers[0].GuardDrops = 1 },
		"a retransmission": func(_ *pb.Plan, totals *pb.Totals) { totals.Hosts[0].Retransmissions = 1 },
	} {
		_, cell := forwarded(t, func(plan *pb.Plan, totals *pb.Totals, _ []*pb.Sample) { change(plan, totals) })
		if about := cell.AboutSatisfaction(); about != (what != "pollution") {
			t.Errorf("with %s: %v", what, about)
		}
	}
}
