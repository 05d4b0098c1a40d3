package metric

import (
	"math"
	"testing"

	"ndnlab/internal/pb"
)

func TestTheWorstRouterServesConsumers(t *testing.T) {
	router := func(polluted, interests uint64) Router {
		return Router{RouterTotals: &pb.RouterTotals{PollutedSum: polluted, Samples: 1, All: &pb.HitCount{Interests: interests}}, slots: 100}
	}
	worst := Named("pollution_worst")
	if got := worst.OfRouters(Routers{router(100, 0), router(20, 500), router(97, 3), router(99, 0)}); got != 0.97 {
		t.Errorf("got %v, want 0.97", got)
	}
	if got := worst.OfRouters(Routers{router(100, 0)}); !math.IsNaN(got) {
		t.Errorf("got %v where no router serves a consumer", got)
	}
}

func TestIdenticalRepeatsAreNoted(t *testing.T) {
	cell := func(rtts ...float64) (s Setting) {
		for _, rtt := range rtts {
			s.Add("hit_ratio", 0.1)
			s.Add("rtt_mean_ms", rtt)
		}
		return s
	}
	for want, cells := range map[string][]Setting{
		"": {cell(40), cell(40, 40.001), cell()},
		"The repeats are identical, so they give no confidence intervals.":                        {cell(40.1, 40.1, 40.1)},
		"In 1 of the 2 settings the repeats are identical, so they give no confidence intervals.": {cell(40, 40), cell(40, 41)},
	} {
		if got := IdenticalNote(cells); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
