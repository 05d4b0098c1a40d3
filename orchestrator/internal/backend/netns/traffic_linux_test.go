package netns

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/pb"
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

func TestRunAgreesWithTheKernelAndWithVirtualTime(t *testing.T) {
	for name, c := range map[string]struct {
		options Options
		scale   string
	}{
		"per core": {Options{}, "1"}, "per node": {Options{PerNode: true}, "1"}, "slowed": {Options{}, "2.5"},
	} {
		t.Run(name, func(t *testing.T) {
			job := newJob(t, "{duration: 1500ms, links: {delay: 40ms}, catalog: {size: 500}, consumers: {rate: 60}}", "time_scale="+c.scale)
			wantRequests, wantHits, wantRTT := sums(simulate(t, job))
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
			// A busy host can only add to the RTT.
			if math.Abs(hits-wantHits) > 0.03 || rtt < wantRTT*97/100 || rtt > wantRTT*125/100 {
				t.Errorf("hit ratio %.3f and RTT %v; virtual time has %.3f and %v", hits, rtt, wantHits, wantRTT)
			}
			for _, d := range totals.Directions {
				if delay := time.Duration(d.GetMeasuredDelayNs()); delay < 40*time.Millisecond-time.Microsecond || delay > 44*time.Millisecond {
					t.Errorf("direction %d measured %v, want 40ms", d.Direction, delay)
				}
			}
		})
	}
}

// flood offers about 9 Mbit/s of Data to the link from P to R.
const flood = "consumers={rate: 1000, arrivals: constant, zipf: {s: 0}, lifetime: 500ms}"

func TestRateLimitHoldsUnderOverload(t *testing.T) {
	for name, c := range map[string]struct {
		sets []string
		bits float64 // that the link can carry in the two seconds
	}{
		"steady":  {[]string{"links.overrides=[{link: [R, P], rate: 2Mbps, queue: 10}]"}, 4e6},
		"slowed":  {[]string{"links.overrides=[{link: [R, P], rate: 2Mbps, queue: 10}]", "time_scale=2"}, 4e6},
		"changed": {[]string{"links.overrides=[{link: [R, P], rate: 1Mbps, queue: 10}]", "events=[{at: 1s, link: [R, P], rate: 5Mbps}]"}, 6e6},
	} {
		t.Run(name, func(t *testing.T) {
			job := newJob(t, pair, append(c.sets, flood, "duration=2s", "catalog.size=1000000")...)
			d := between(t, job.Plan, emulate(t, Options{}, job), "P", "R")
			// Data flows for some 80 ms past the duration, and a stalled host leaves the link idle.
			if share := float64(d.GetKernelBytes()*8) / c.bits; share > 1.15 || share < 0.75 {
				t.Errorf("the link carried %.2f of its rate: %v", share, d)
			}
			if d.QueueDrops < d.Sent/2 || d.HostDrops > 0 || d.GetKernelPackets() != d.Received {
				t.Errorf("the excess should be queue drops: %v", d)
			}
		})
	}
}

func TestLossIsCountedAsLoss(t *testing.T) {
	job := newJob(t, pair, flood, "links.overrides=[{link: [C, R], loss: 30%}]", "links.queue=1000")
	d := between(t, job.Plan, emulate(t, Options{}, job), "C", "R")
	if share := float64(d.LossDrops) / float64(d.Sent); math.Abs(share-0.3) > 0.07 || d.QueueDrops+d.HostDrops > 0 {
		t.Errorf("lost %.2f, want 0.30: %v", share, d)
	}
}

func TestOutageAndNewDelayShowAsInVirtualTime(t *testing.T) {
	job := newJob(t, pair, "duration=3s", "cache.size=0", "consumers.arrivals=constant",
		"events=[{at: 1s, link: [R, P], state: down}, {at: 2s, link: [R, P], state: up, delay: 120ms}]")
	var samples []*pb.Sample
	job.OnSample = func(s *pb.Sample) error { samples = append(samples, s); return nil }
	simulate(t, job)
	emulate(t, Options{}, job)
	for second, want := range samples[:3] {
		got := samples[3+second]
		if math.Abs(float64(got.Satisfied)-float64(want.Satisfied)) > 25 {
			t.Errorf("second %d: %d satisfied, and %d in virtual time", second, got.Satisfied, want.Satisfied)
		}
	}
	meanRTT := func(s *pb.Sample) float64 { return float64(s.RttSumNs) / float64(s.Satisfied) }
	if outage, after := samples[4], samples[5]; outage.Satisfied > 35 || meanRTT(after) < 0.97*meanRTT(samples[2]) {
		t.Errorf("no outage, or no longer delay after it:\n%v\n%v", outage, after)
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
	job := newJob(t, "{duration: 2s, links: {delay: 20ms}}", "consumers.trace="+path)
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
	job := newJob(t, "{duration: 1h, links: {delay: 20ms}, consumers: {rate: 1000000}}")
	_, err := newBackend(t, Options{}).Run(t.Context(), job)
	if overload, ok := errors.AsType[*backend.OverloadError](err); !ok || overload.Late < 20*time.Millisecond {
		t.Errorf("got %v, want an overload", err)
	}
}
