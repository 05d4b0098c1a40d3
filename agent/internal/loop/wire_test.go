package loop

import (
	"math"
	"testing"
	"time"

	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// A datagram of wireBytes takes a millisecond at wireRate.
const wireBytes, wireRate = 1000 - 42, 8e6

func planOfShapes(first *pb.Shape, later ...*pb.Shape) *pb.Plan {
	plan := &pb.Plan{Nodes: []*pb.Node{{Name: "A"}, {Name: "B"}}, Links: []*pb.Link{{A: 0, B: 1, Shape: first}}}
	for _, shape := range later {
		plan.Changes = append(plan.Changes, &pb.Change{Links: []*pb.Reshape{{Shape: shape}}})
	}
	return plan
}

func TestJitterIsSlowedAndLeavesNetemItsPart(t *testing.T) {
	shape := &pb.Shape{RateBps: wireRate, DelayNs: 10e6, JitterNs: 4e6, Queue: 100}
	for netem, shaping := range map[time.Duration]*rpc.Shaping{
		0: {TimeScale: 3}, 18 * time.Millisecond: {TimeScale: 3, Netem: true, NetemDelayNs: map[uint32]int64{0: 6e6}},
	} {
		w := &newWires(planOfShapes(shape), shaping)[0]
		if got := w.due(0, shape, wireBytes, true) + netem; got != 33*time.Millisecond {
			t.Errorf("a probe takes %v, want 33ms", got)
		}
		least, most := math.Inf(1), 0.0
		for sent := time.Second; sent < time.Hour; sent += time.Second {
			ms := float64(w.due(sent, shape, wireBytes, false)+netem-sent) / 1e6
			least, most = min(least, ms), max(most, ms)
		}
		if least < 21 || least > 21.1 || most < 44.9 || most > 45 {
			t.Errorf("packets take %.2f to %.2f ms, want 21 to 45", least, most)
		}
	}
}

func TestAVaryingDelayNeitherReordersNorFillsTheQueue(t *testing.T) {
	long := &pb.Shape{RateBps: wireRate, DelayNs: 200e6, JitterNs: 50e6, Queue: 5}
	short := &pb.Shape{RateBps: wireRate, DelayNs: 5e6, Queue: 5}
	// The first gap loads the link by half, and the second overloads it.
	for _, gap := range []time.Duration{2 * time.Millisecond, time.Millisecond / 2} {
		w := &newWires(planOfShapes(long, short), &rpc.Shaping{TimeScale: 1})[0]
		var sent, last time.Duration
		for i := range 4000 {
			sent += gap
			due := w.due(sent, []*pb.Shape{long, short}[i/2000], wireBytes, false)
			if due < last || gap > time.Millisecond && due < last+time.Millisecond {
				t.Fatalf("with gaps of %v, packet %d is due %v after the one before", gap, i, due-last)
			}
			last = due
		}
		if last-sent != 6*time.Millisecond {
			t.Errorf("with gaps of %v, the last packet takes %v, want 6ms", gap, last-sent)
		}
	}
}
