// Package iface owns the network interface at one end of a link: its name and addresses, its
// queueing disciplines and its counters.
//
// Link i has the directions 2i and 2i+1, and an interface is known by the direction that it
// sends on. Its name and addresses are computed from that number, so the two ends of a link
// never have to exchange them.
package iface

import (
	"encoding/binary"
	"net"
	"net/netip"
	"strconv"
	"time"

	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

const (
	// Port is NDN's UDP port.
	Port = 6363
	// MTU is the most that any link has. It carries NDN's largest packet, 8,800 bytes, in one frame.
	MTU = 9000
	// EthernetHeader is the bytes of a frame that its link's MTU does not count.
	EthernetHeader = 14
	// firstIndex is above the devices that a kernel puts in every namespace.
	firstIndex = 1000
)

// LinkMTU is the least MTU that carries a run's largest frame. A larger one would allow frames
// that exceed tbf's burst on a slow link: tbf drops those, and the kernel logs a warning.
func LinkMTU(shaping *rpc.Shaping) int {
	return min(int(shaping.GetMaxFrame())-EthernetHeader, MTU)
}

// Name is what both ends of a link are called.
func Name(link int) string { return "ndn" + strconv.Itoa(link) }

// Index is the kernel's number for the interface that sends on a direction.
func Index(direction int) int { return firstIndex + direction }

// Addr is the address that a direction is sent from. A link's two make a /31.
func Addr(direction int) netip.Addr {
	var a [4]byte
	binary.BigEndian.PutUint32(a[:], 10<<24+uint32(direction))
	return netip.AddrFrom4(a)
}

// MAC is the Ethernet address that a direction is sent from.
func MAC(direction int) net.HardwareAddr {
	return append(net.HardwareAddr{0x02, 0}, Addr(direction).AsSlice()...)
}

// Sender returns the node that sends on a direction; direction^1 gives the receiver.
func Sender(plan *pb.Plan, direction int) int { return int(plan.Receiver(uint32(direction ^ 1))) }

// Delay is the wall time that netem and the agents must add between them, for a link to have
// a delay: that delay, slowed, less what a tunnel's underlay already takes.
func Delay(shaping *rpc.Shaping, link int, delay time.Duration) time.Duration {
	slowed := time.Duration(float64(delay) * shaping.GetTimeScale())
	if underlay := shaping.GetUnderlayNs(); len(underlay) > 0 {
		return max(0, slowed-time.Duration(underlay[uint32(link)]))
	}
	return slowed
}

// NetemDelay is netem's part of a direction's [Delay]. It is the same throughout a run.
func NetemDelay(shaping *rpc.Shaping, direction int) time.Duration {
	return Delay(shaping, direction/2, time.Duration(shaping.GetNetemDelayNs()[uint32(direction)]))
}

// DelayTolerance is how far a link's measured delay may be from the configured
// one, in experiment time.
func DelayTolerance(delay time.Duration) time.Duration {
	return max(500*time.Microsecond, delay/10)
}

// SwapOrder turns a port or a protocol's number from the host's byte order into the network's, or back.
func SwapOrder(n uint16) uint16 {
	return binary.NativeEndian.Uint16(binary.BigEndian.AppendUint16(nil, n))
}
