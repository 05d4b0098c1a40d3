package node

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/pb"
)

// FrameOverhead is the bytes of Ethernet, IPv4 and UDP header that a datagram
// takes from a link's rate.
const FrameOverhead = 14 + 20 + 8

// Serialization is how long a datagram occupies a link.
func Serialization(shape *pb.Shape, datagramBytes int) time.Duration {
	return time.Duration(uint64(datagramBytes+FrameOverhead) * 8 * uint64(time.Second) / shape.RateBps)
}

// Jitter draws the delays of one direction's packets.
type Jitter struct{ rand *rand.Rand }

// NewJitter gives a direction a stream of its own, which is the same on every backend.
func NewJitter(plan *pb.Plan, direction int) *Jitter {
	sender, receiver := plan.Nodes[plan.Receiver(uint32(direction^1))], plan.Nodes[plan.Receiver(uint32(direction))]
	return &Jitter{catalog.Seed(plan).Stream(sender.Name, fmt.Sprint("jitter to ", receiver.Name))}
}

// Delay returns the next packet's delay. carried is the delay of the packet before, less the time
// for which the link has been idle since. No less is given, so that packets keep their order and
// arrive no faster than the link's rate.
func (j *Jitter) Delay(shape *pb.Shape, carried time.Duration) time.Duration {
	return max(carried, shape.LeastDelay()+time.Duration(j.rand.Int64N(2*shape.JitterNs+1)))
}

// MaxDatagram bounds the datagrams of a run.
func MaxDatagram(plan *pb.Plan) int {
	// A name, a signature and a link header come to less than this.
	const wrapping = 256
	if slices.ContainsFunc(plan.Nodes, func(n *pb.Node) bool { return n.Role == pb.Role_ROLE_EXTERNAL }) {
		return ndn.MaxPacket + wrapping/2
	}
	return int(plan.GetCatalog().GetPayload()) + wrapping
}
