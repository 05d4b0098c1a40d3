package node

import (
	"slices"
	"time"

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
