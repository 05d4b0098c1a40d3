package iface

import (
	"encoding/binary"
	"net/netip"
)

// firstSoftwarePort is clear of [Port], which the router's links have.
const firstSoftwarePort = 6400

// SoftwareAddr is where a router's real forwarder listens in one of its lives, in the router's namespace.
func SoftwareAddr(life int) netip.AddrPort {
	return netip.AddrPortFrom(netip.AddrFrom4([4]byte{127, 0, 0, 1}), uint16(firstSoftwarePort+life))
}

// FaceAddr is the loopback address that stands for a direction to its sender's real forwarder.
func FaceAddr(direction int) netip.AddrPort {
	var a [4]byte
	binary.BigEndian.PutUint32(a[:], 127<<24+1<<16+uint32(direction))
	return netip.AddrPortFrom(netip.AddrFrom4(a), Port)
}
