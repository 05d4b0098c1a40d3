package loop

import (
	"math/rand/v2"
	"net/netip"
	"time"

	"golang.org/x/sys/unix"

	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/random"
)

// externalLink is the direction from an external program to its router. The program neither
// delays nor counts its packets as our nodes do, so the router's end does both.
type externalLink struct {
	address unix.RawSockaddrInet4 // where the program last spoke from
	shape   *pb.Shape
	changes []shapeAt // still to come
	random  *rand.Rand

	sent, bytes, lost, down uint64
}

type shapeAt struct {
	at    time.Duration
	shape *pb.Shape
}

func newExternalLink(plan *pb.Plan, direction int) *externalLink {
	seed := random.Seed{Value: plan.GetSeed(), Repeat: plan.GetRepeat()}
	x := &externalLink{
		address: rawAddress(netip.AddrPortFrom(iface.Addr(direction), iface.Port)),
		shape:   plan.Shape(direction),
		random:  seed.Stream(plan.GetNodes()[iface.Sender(plan, direction)].GetName(), "loss"),
	}
	for _, change := range plan.GetChanges() {
		for changed, shape := range change.Shapes() {
			if changed == direction {
				x.changes = append(x.changes, shapeAt{time.Duration(change.GetAtNs()), shape})
			}
		}
	}
	return x
}

// receiveFromProgram takes a datagram from an external program. It applies the counting, loss
// and delay that one of our own nodes would have applied when sending it.
func (l *Loop) receiveFromProgram(f *face, arrival time.Duration, from *unix.RawSockaddrInet4, datagram []byte) {
	x := f.external
	if from.Addr != x.address.Addr {
		return // from within the router's own namespace: it crossed no link
	}
	if l.phase == running {
		if arrival >= l.end && !l.holding {
			return // the links must be empty before their counters are compared
		}
		x.address.Port = from.Port
		if !x.survives(l.experimentTime(arrival), len(datagram), l.config.Shaping.GetNetem()) {
			return
		}
	}
	due := l.wires[f.direction^1].due(arrival, x.shape, len(datagram), l.phase == checking)
	l.delayed.hold(due, l.faceOf[f.direction], true, nil, datagram)
}

func (x *externalLink) survives(now time.Duration, size int, kernelLoss bool) bool {
	for len(x.changes) > 0 && x.changes[0].at <= now {
		x.shape, x.changes = x.changes[0].shape, x.changes[1:]
	}
	x.sent++
	x.bytes += uint64(size)
	switch {
	case x.shape.GetDown():
		x.down++
	case !kernelLoss && x.random.Float64() < x.shape.GetLoss():
		x.lost++
	default:
		return true
	}
	return false
}
