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

// MaxDatagram bounds the datagrams of a run.
func MaxDatagram(plan *pb.Plan) int {
	// A name, a signature and a link header come to less than this.
	const wrapping = 256
	if slices.ContainsFunc(plan.Nodes, func(n *pb.Node) bool { return n.Role == pb.Role_ROLE_EXTERNAL }) {
		return ndn.MaxPacket + wrapping/2
	}
	return int(plan.GetCatalog().GetPayload()) + wrapping
}

// end is a member's end of a link.
type end struct {
	owner     *member
	face      int
	direction int // that it sends in
	shape     *pb.Shape
	loss      *rand.Rand // made when first needed

	sent, sentBytes, lossDrops, downDrops uint64
	received                              uint64 // in the opposite direction
}

func (m *member) send(now time.Duration, face int, header, packet []byte) {
	e, c := &m.ends[face], &m.group.config
	e.sent++
	e.sentBytes += uint64(len(header) + len(packet))
	switch {
	case e.shape.Down:
		e.downDrops++
	case e.shape.Loss > 0 && !c.KernelLoss && e.loses():
		e.lossDrops++
	default:
		c.Network.Carry(now, e.direction, e.shape, header, packet)
	}
}

func (e *end) loses() bool {
	if e.loss == nil {
		plan := e.owner.group.config.Plan
		e.loss = catalog.Seed(plan).Stream(e.owner.node.Name, fmt.Sprint("loss ", e.face))
	}
	return e.loss.Float64() < e.shape.Loss
}
