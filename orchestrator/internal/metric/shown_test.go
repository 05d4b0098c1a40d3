package metric

import (
	"math"
	"strings"
	"testing"

	"ndnlab/internal/pb"
)

func TestWhatATableLeadsWith(t *testing.T) {
	for further, want := range map[string]string{
		"nacked":          "hit ratio, nacked, detection",
		"retransmissions": "from cache, hit ratio (first attempts), detection, retransmissions",
		"forged_received": "from cache, hit ratio, detection, forgeries",
	} {
		var cell Setting
		for name, x := range map[string]float64{"from_cache": 1, "hit_ratio": 0.8, "detection_rate": 0, further: 5} {
			cell.Add(name, x)
		}
		var headings []string
		for _, m := range Shown(Terminal, []Setting{cell}) {
			headings = append(headings, m.Heading)
		}
		if got := strings.Join(headings, ", "); got != want {
			t.Errorf("with %s the table has %s, want %s", further, got, want)
		}
	}
}

func TestARunThatWasStoredWithoutACountHasNoValue(t *testing.T) {
	plan := &pb.Plan{Nodes: []*pb.Node{{Role: pb.Role_ROLE_CONSUMER}, {Role: pb.Role_ROLE_ROUTER}, {Role: pb.Role_ROLE_ROUTER}}}
	run, err := Measure(plan, &pb.Totals{
		Hosts: []*pb.HostTotals{{Requests: 10, Satisfied: 10}},
		Routers: []*pb.RouterTotals{
			{Node: 1, Detection: &pb.Detection{Honest: 10, HonestFlagged: 5}}, {Node: 2, Detection: &pb.Detection{Honest: 10}},
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"from_cache", "satisfied_by_later", "harmless_requests"} {
		if got := Named(name).OfHosts(run.Groups[0].Hosts); !math.IsNaN(got) {
			t.Errorf("%s is %g", name, got)
		}
	}
	if got := Named("false_alarm_rate").Of(run); got != 0.25 {
		t.Errorf("the false alarm rate is %g, and was stored as 0.25", got)
	}
}
