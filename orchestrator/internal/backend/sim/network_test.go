package sim

import (
	"testing"
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/pb"
)

func TestJitterKeepsTheOrderAndTheRate(t *testing.T) {
	const size, transmit = 1000 - 42, time.Millisecond
	long := &pb.Shape{RateBps: 8e6, DelayNs: 100e6, JitterNs: 20e6, Queue: 1}
	short := &pb.Shape{RateBps: 8e6, DelayNs: 5e6, JitterNs: 5e6, Queue: 1}
	plan := &pb.Plan{
		Catalog: &pb.Catalog{Size: 1, Producers: 1}, Nodes: []*pb.Node{{Name: "A"}, {Name: "B"}}, Links: []*pb.Link{{B: 1, Shape: long}},
	}
	var message packet.Message
	message.Reset(packet.NewPool(catalog.New(plan), catalog.NewSigner(plan, true)).Interest(catalog.Item{}, 0, 0, false))
	for _, gap := range []time.Duration{transmit, 3 * transmit} {
		n := newNetwork(plan)
		for i := range 2000 {
			message.Token = []byte{byte(i >> 8), byte(i)}
			n.Carry(time.Duration(i)*gap, 0, []*pb.Shape{long, short}[i/1000], &message, size)
		}
		var last time.Duration
		for i := range 2000 {
			at, g := n.inFlight.Pop()
			delay, number := at-time.Duration(i)*gap-transmit, int(g.message.Token[0])<<8|int(g.message.Token[1])
			if number != i || i < 1000 && (at < last+transmit || delay < 80*time.Millisecond || delay > 120*time.Millisecond) ||
				i > 1200 && (at < last+transmit || delay < 0 || delay > 10*time.Millisecond) {
				t.Fatalf("with gaps of %v, arrival %d is packet %d, delayed by %v and %v after the one before", gap, i, number, delay, at-last)
			}
			last = at
		}
	}
}
