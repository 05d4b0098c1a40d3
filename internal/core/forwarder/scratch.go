package forwarder

import (
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/packet"
	"ndnlab/policy"
)

// Scratch is memory that a router needs only while it handles a packet. The routers of one
// event loop share it: a copy for each of thousands would never be in the processor's cache.
type Scratch struct {
	Packets *packet.Pool

	inHand    *packet.Packet   // the last Interest to arrive; it may be gone, so it is only compared
	out       packet.Message   // each that is sent
	spare     *pitEntry        // chained by sibling
	matched   []*pitEntry      // for each Data
	failures  []failure        // empty between packets
	hops      []policy.NextHop // for each choice
	rewritten []byte           // each Interest that the router makes or changes
	hint      ndn.Hint         // each answer of the mapper
}
