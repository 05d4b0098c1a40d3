package sim_test

import (
	"math"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
)

// uncached sends each request of C over two links and back.
const uncached = `
topology:
  nodes: [{name: C, role: consumer}, {name: R}, {name: P, role: producer}]
  links: [{link: [C, R]}, {link: [R, P]}]
catalog: {size: 1000000000}
cache: {size: 0}
consumers: {rate: 10, arrivals: constant, zipf: {s: 0}}
`

// rttMs returns the quantiles of the consumer's RTT.
func rttMs(t *testing.T, totals *pb.Totals) func(share float64) float64 {
	t.Helper()
	var h histogram.Histogram
	if err := h.Merge(totals.Hosts[0].Rtt); err != nil {
		t.Fatal(err)
	}
	return func(share float64) float64 {
		rtt, _ := h.Quantile(share)
		return float64(rtt) / float64(time.Millisecond)
	}
}

func TestJitterIsUniformInEachDirection(t *testing.T) {
	for way, quantile := range map[string]func(q float64) float64{
		"from: P, to: R": func(q float64) float64 { return 30 + 20*q },
		// Two independent draws add up to a triangle.
		"link: [P, R]": func(q float64) float64 { return 40 + math.Copysign(20-20*math.Sqrt(2*min(q, 1-q)), q-0.5) },
	} {
		sets := []string{"duration=1000s", "links={rate: 100Gbps, overrides: [{" + way + ", jitter: 10ms}]}"}
		_, totals := simulate(t, newRegistry(t), uncached, sets...)
		for _, q := range []float64{0.02, 0.25, 0.5, 0.75, 0.98} {
			if got, want := rttMs(t, totals)(q), quantile(q); math.Abs(got-want) > 0.8 {
				t.Errorf("%s: quantile %g of the RTT is %.2f ms, want %.2f", way, q, got, want)
			}
		}
		if _, again := simulate(t, newRegistry(t), uncached, sets...); !proto.Equal(totals.Ranks[0], again.Ranks[0]) || again.Hosts[0].RttSumNs != totals.Hosts[0].RttSumNs {
			t.Errorf("%s: the same seed gave other times", way)
		}
	}
}

func TestJitterLeavesTheOtherStreamsAlone(t *testing.T) {
	lost := func(jitter string) uint64 {
		_, totals := simulate(t, newRegistry(t), uncached, "duration=100s", "consumers.arrivals=poisson", "links={loss: 10%, jitter: "+jitter+"}")
		return totals.Hosts[0].Timeouts
	}
	if without, with := lost("0s"), lost("9ms"); with != without || with == 0 {
		t.Errorf("%d requests were lost with jitter, and %d without", with, without)
	}
}

func TestEachDirectionHasItsOwnRate(t *testing.T) {
	for way, isNarrow := range map[string]bool{"from: P, to: R": true, "from: R, to: P": false} {
		_, totals := simulate(t, newRegistry(t), uncached, "duration=10s", "consumers.rate=500",
			"links={jitter: 8ms, overrides: [{"+way+", rate: 1Mbps, queue: 10}]}")
		data, want := totals.Directions[3], 5000.0
		if isNarrow {
			want = 10 * 1e6 / 8 / (float64(data.SentBytes)/float64(data.Sent) + 42)
		}
		if got := float64(totals.Hosts[0].Satisfied); math.Abs(got-want) > 12 {
			t.Errorf("%s: %g requests were satisfied, want %.0f", way, got, want)
		}
	}
}

// The limit is 330 ms of Data of 1,100 bytes: 3 Interests at 80 kbit/s, which 40 ms of RTT turn over at most 75 times a second.
func TestAGuardSizesItselfByTheWayThatDataComes(t *testing.T) {
	for way, isLimited := range map[string]bool{"from: P, to: R": true, "from: R, to: P": false} {
		_, totals := simulate(t, newRegistry(t), uncached, "duration=5s", "consumers.rate=50", "forwarding.guard=token-bucket",
			"links.overrides=[{"+way+", rate: 80kbps, delay: 100ms}]")
		if sent := totals.Directions[2].Sent; (sent < 250) != isLimited {
			t.Errorf("%s: %d of 250 Interests passed", way, sent)
		}
	}
}
