package forwarder

import (
	"encoding/binary"
	"fmt"

	"ndnlab/internal/core/packet"
	"ndnlab/internal/random"
	"ndnlab/policy"
)

// FaceOrigin returns the label of one face of the named router. It is never 0, depends
// on nothing about the neighbour, and is the same after a restart.
func FaceOrigin(seed random.Seed, router string, face int) policy.Origin {
	hash := seed.Bytes(router, fmt.Sprint("origin ", face))
	return policy.Origin(max(1, binary.BigEndian.Uint64(hash[:])))
}

// OriginOf labels an Interest from this neighbour. Only a router is believed: a host
// that chose its labels could pose as many hosts, or as another.
func (n *Neighbour) OriginOf(m *packet.Message) policy.Origin {
	if n.Origin != 0 && n.Router && m.Origin != 0 {
		return policy.Origin(m.Origin)
	}
	return n.Origin
}
