package iface

import (
	"encoding/binary"
	"net/netip"
)

// firstSoftwarePort is clear of [Port], which the router's links have.
const firstSoftwarePort = 6400

// SoftwareAddr is where a router's real forwarder listens, in the router's namespace. life
// counts the router's restarts so far, since each has a process of its own.
func SoftwareAddr(life int) netip.AddrPort {
	return netip.AddrPortFrom(netip.AddrFrom4([4]byte{127, 0, 0, 1}), uint16(firstSoftwarePort+life))
}

// FaceAddr is the loopback address that a real forwarder takes for the neighbour at the end of
// a direction. The agent listens there, and passes packets to and from the link.
func FaceAddr(direction int) netip.AddrPort {
	var a [4]byte
	binary.BigEndian.PutUint32(a[:], 127<<24+1<<16+uint32(direction))
	return netip.AddrPortFrom(netip.AddrFrom4(a), Port)
}
