package loop

import (
	"time"

	"ndnlab/internal/core/node"
	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// wire is the part of one direction's latency that the kernel does not add. That always includes
// the time to transmit a packet, because tbf passes one at once if the link is idle. Of the delay
// it includes all that varies, and without netem the rest too.
type wire struct {
	shaping *rpc.Shaping
	link    int
	inNetem time.Duration // wall
	lastDue time.Duration // wall; no datagram overtakes another

	// These serve only a direction whose delay varies, and are in experiment time.
	jitter *node.Jitter
	free   time.Duration // when a transmitter of the link's rate would have sent all that it was given
	delay  time.Duration // of the last packet
}

// newWires returns a wire for each direction.
func newWires(plan *pb.Plan, shaping *rpc.Shaping) []wire {
	wires := make([]wire, 2*len(plan.GetLinks()))
	for direction, shape := range plan.Shapes() {
		w := &wires[direction]
		w.shaping, w.link, w.inNetem = shaping, direction/2, iface.NetemDelay(shaping, direction)
		if w.jitter == nil && (shape.GetJitterNs() > 0 || shape.GetDelayNs() != plan.Shape(direction).GetDelayNs()) {
			w.jitter = node.NewJitter(plan, direction)
		}
	}
	return wires
}

// due returns the wall time until which to hold a datagram that was sent at another. A probe is
// steady: it has exactly the shape's delay.
func (w *wire) due(sent time.Duration, shape *pb.Shape, size int, steady bool) time.Duration {
	scale := w.shaping.GetTimeScale()
	transmit, delay := node.Serialization(shape, size), time.Duration(shape.GetDelayNs())
	if w.jitter != nil && !steady {
		delay = w.vary(time.Duration(float64(sent)/scale), shape, transmit)
	}
	hold := time.Duration(float64(transmit)*scale) + iface.Delay(w.shaping, w.link, delay) - w.inNetem
	w.lastDue = max(w.lastDue, sent+hold)
	return w.lastDue
}

// vary returns a packet's delay. tbf's queue comes after the wire, and would overflow if a falling
// delay pressed packets together. So the delay falls only by the time that the link is idle,
// unless the queue is overflowing anyway.
func (w *wire) vary(now time.Duration, shape *pb.Shape, transmit time.Duration) time.Duration {
	carried := w.delay - max(0, now-w.free)
	if w.free-now > time.Duration(shape.GetQueue())*transmit {
		carried = min(carried, shape.MostDelay())
	} else {
		w.free = max(w.free, now) + transmit
	}
	w.delay = w.jitter.Delay(shape, carried)
	return w.delay
}
