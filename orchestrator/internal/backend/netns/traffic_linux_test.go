package netns

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"ndnlab/internal/pb"
	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/backend"
)

func sums(totals *pb.Totals) (requests uint64, hitRatio float64, rtt time.Duration) {
	var hits, satisfied uint64
	for _, rank := range totals.GetRanks() {
		requests, hits, satisfied = requests+rank.Requests, hits+rank.Hits, satisfied+rank.Satisfied
		rtt += time.Duration(rank.RttSumNs)
	}
	return requests, float64(hits) / float64(requests), rtt / time.Duration(max(1, satisfied))
}

// roomy has a cache that holds the whole catalogue, so each content is fetched once, in whatever order
// packets arrive. No link carries more packets than a socket's buffer holds.
const roomy = `
duration: 1500ms
links: {delay: 50ms, queue: 10000}
catalog: {size: 100}
cache: {size: 100}
consumers: {rate: 40, lifetime: 20s}
`

// checkSameFetches compares two runs of roomy. A request that misses because Data is late joins the pending Interest instead.
func checkSameFetches(t *testing.T, plan *pb.Plan, got, want *pb.Totals) {
	t.Helper()
	counts := func(totals *pb.Totals) map[string]uint64 {
		router := totals.Routers[0]
		counts := map[string]uint64{
			"Interests to the producer": between(t, plan, totals, "R", "producer").Received,
			"Data from the producer":    between(t, plan, totals, "producer", "R").Received,
			"hits and aggregated":       router.All.Hits + router.GetAggregated(),
			"cached":                    router.Cached,
		}
		for _, host := range totals.Hosts {
			counts["satisfied at "+plan.Nodes[host.Node].Name] = host.Satisfied
		}
		return counts
	}
	if diff := cmp.Diff(counts(want), counts(got)); diff != "" || got.Routers[0].All.Hits == 0 {
		t.Errorf("%d hits, and counts (-virtual +emulated):\n%s", got.Routers[0].All.Hits, diff)
	}
}

func TestRunAgreesWithTheKernelAndWithVirtualTime(t *testing.T) {
	for name, c := range map[string]struct {
		options Options
		scale   string
	}{
		"per core": {Options{}, "1"}, "per node": {Options{PerNode: true}, "1"}, "slowed": {Options{}, "2.5"},
	} {
		t.Run(name, func(t *testing.T) {
			job := newJob(t, roomy, "time_scale="+c.scale)
			virtual := simulate(t, job)
			wantRequests, wantHits, wantRTT := sums(virtual)
			var times []time.Duration
			var sampled uint64
			job.OnSample = func(s *pb.Sample) error {
				times, sampled = append(times, time.Duration(s.TimeNs)), sampled+s.Requests
				return nil
			}
			totals := emulate(t, c.options, job)
			checkKernel(t, totals)
			requests, hits, rtt := sums(totals)
			if requests != wantRequests || sampled != wantRequests || fmt.Sprint(times) != "[1s 1.5s]" {
				t.Errorf("%d requests, %d in samples at %v; virtual time has %d", requests, sampled, times, wantRequests)
			}
			checkSameFetches(t, job.Plan, totals, virtual)
			// A busy host can only add to the RTT.
			if rtt < wantRTT*97/100 || testenv.Timed() && (rtt > wantRTT*103/100 || math.Abs(hits-wantHits) > 0.03) {
				t.Errorf("hit ratio %.3f and RTT %v; virtual time has %.3f and %v", hits, rtt, wantHits, wantRTT)
			}
			for _, d := range totals.Directions {
				if delay := time.Duration(d.GetMeasuredDelayNs()); delay < 50*time.Millisecond-time.Microsecond || delay > 55*time.Millisecond {
					t.Errorf("direction %d measured %v, want 50ms", d.Direction, delay)
				}
			}
		})
	}
}

// flood offers about 9 Mbit/s of Data to the link from P to R.
const flood = "consumers={rate: 1000, arrivals: constant, zipf: {s: 0}, lifetime: 500ms}"

func TestRateLimitHoldsUnderOverload(t *testing.T) {
	tc := testenv.Program(t, "tc")
	const narrow = "links.overrides=[{link: [R, P], rate: 2Mbps, queue: 10}]"
	for name, c := range map[string]struct {
		sets []string
		mbps float64 // the last rate, which is also the highest, in wall time
		bits float64 // that the link can carry in the two seconds
	}{
		"steady":  {[]string{narrow}, 2, 4e6},
		"slowed":  {[]string{narrow, "time_scale=2"}, 1, 4e6},
		"changed": {[]string{narrow, "events=[{at: 1s, link: [R, P], rate: 4Mbps}]"}, 4, 6e6},
	} {
		t.Run(name, func(t *testing.T) {
			job := newJob(t, pair, append(c.sets, flood, "duration=2s", "catalog.size=1000000")...)
			job.Hold = func(context.Context) {
				queues, err := execCommand("P", tc+" qdisc show").Output()
				if want := fmt.Sprintf(" rate %gMbit ", c.mbps); err != nil || !strings.Contains(string(queues), want) {
					t.Errorf("want%sin the kernel, which has %s (%v)", want, queues, err)
				}
			}
			outcome, err := newBackend(t, Options{}).Run(t.Context(), job)
			if err != nil {
				t.Fatal(err)
			}
			checkBalance(t, job.Plan, outcome.Totals)
			d := between(t, job.Plan, outcome.Totals, "P", "R")
			bits := float64(d.GetKernelBytes() * 8)
			if most := c.mbps * 1e6 * outcome.Traffic.Seconds(); bits == 0 || bits > most {
				t.Errorf("the link carried %.0f bits in %v, in which its rate allows %.0f", bits, outcome.Traffic, most)
			}
			if d.QueueDrops == 0 || d.GetKernelPackets() != d.Received+d.HostDrops {
				t.Errorf("the excess should be queue drops: %v", d)
			}
			// Data flows for some 100 ms past the duration, and a stalled host leaves the link idle.
			if share := bits / c.bits; testenv.Timed() && (share > 1.15 || share < 0.95 || d.QueueDrops < d.Sent/2 || d.HostDrops > 0) {
				t.Errorf("the link carried %.2f of its rate: %v", share, d)
			}
		})
	}
}

func TestLossIsCountedAsLoss(t *testing.T) {
	job := newJob(t, pair, flood, "links.overrides=[{link: [C, R], loss: 30%}]")
	d := between(t, job.Plan, emulate(t, Options{}, job), "C", "R")
	if share := float64(d.LossDrops) / float64(d.Sent); math.Abs(share-0.3) > 0.07 || d.QueueDrops > 0 {
		t.Errorf("lost %.2f, want 0.30: %v", share, d)
	}
}

// afterEvents runs pair with events on sim and on a real network. No two requests are for one content.
func afterEvents(t *testing.T, sets ...string) (virtual, emulated *pb.Totals) {
	t.Helper()
	job := newJob(t, pair, append(sets, "duration=2s", "catalog.size=1000000000", "consumers={arrivals: constant, zipf: {s: 0}}")...)
	virtual, emulated = simulate(t, job), emulate(t, Options{}, job)
	got, want := emulated.Hosts[0], virtual.Hosts[0]
	if got.Requests != want.Requests || want.Nacked < want.Requests/3 || want.Satisfied < want.Requests/3 ||
		testenv.Timed() && math.Abs(float64(got.Satisfied)-float64(want.Satisfied)) > 2 {
		t.Errorf("the consumer has %v, and in virtual time %v", got, want)
	}
	return virtual, emulated
}

// A late request can only fall into the outage.
func TestNothingCrossesALinkThatIsDown(t *testing.T) {
	virtual, emulated := afterEvents(t, "consumers.lifetime=500ms", "events=[{at: 1s, link: [R, P], state: down}]")
	if got, want := emulated.Hosts[0], virtual.Hosts[0]; got.Satisfied > want.Satisfied || got.Nacked == 0 {
		t.Errorf("the consumer has %v, and in virtual time %v", got, want)
	}
}

// A late request can only escape the outage.
func TestALinkComesBackWithItsNewDelay(t *testing.T) {
	virtual, emulated := afterEvents(t, "events=[{at: 1ms, link: [R, P], state: down}, {at: 1s, link: [R, P], state: up, delay: 120ms}]")
	if _, _, rtt := sums(emulated); emulated.Hosts[0].Satisfied < virtual.Hosts[0].Satisfied || rtt < 2*(50+120)*time.Millisecond {
		t.Errorf("the consumer has %v and an RTT of %v, and in virtual time %v", emulated.Hosts[0], rtt, virtual.Hosts[0])
	}
}

func TestTraceReachesEveryConsumer(t *testing.T) {
	const lines = 3000 // several batches
	var text strings.Builder
	text.WriteString("time,name,client\n")
	for i := range lines {
		fmt.Fprintf(&text, "%.4f,/item/%d,client%d\n", float64(i)/2000, i*i%97, i%8)
	}
	path := filepath.Join(t.TempDir(), "trace.csv")
	if err := os.WriteFile(path, []byte(text.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	job := newJob(t, "{duration: 2s, links: {delay: 50ms}}", "consumers.trace="+path)
	want, totals := simulate(t, job), emulate(t, Options{}, job)
	if requests, _, _ := sums(totals); requests != lines {
		t.Errorf("%d requests, want %d", requests, lines)
	}
	for i, host := range totals.Hosts {
		if host.Requests != want.Hosts[i].Requests {
			t.Errorf("node %d made %d requests, want %d", host.Node, host.Requests, want.Hosts[i].Requests)
		}
	}
}

func TestHopelessLoadIsStopped(t *testing.T) {
	job := newJob(t, "{duration: 1h, links: {delay: 50ms}, consumers: {rate: 1000000}}")
	_, err := newBackend(t, Options{}).Run(t.Context(), job)
	if overload, ok := errors.AsType[*backend.OverloadError](err); !ok || overload.Late < 20*time.Millisecond {
		t.Errorf("got %v, want an overload", err)
	}
}
