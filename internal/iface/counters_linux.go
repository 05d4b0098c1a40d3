package iface

import (
	"encoding/binary"

	"github.com/vishvananda/netlink/nl"
	"golang.org/x/sys/unix"
)

// Counters are what the kernel knows of the packets sent on one direction.
type Counters struct {
	Packets, Bytes uint64 // that left the interface; bytes of whole frames
	LossDrops      uint64 // by netem
	QueueDrops     uint64 // by tbf's queue
	HostDrops      uint64 // by the device: the receiving core's backlog was full
}

// Since returns what was counted after an earlier reading.
func (c Counters) Since(earlier Counters) Counters {
	return Counters{
		Packets: c.Packets - earlier.Packets, Bytes: c.Bytes - earlier.Bytes,
		LossDrops: c.LossDrops - earlier.LossDrops, QueueDrops: c.QueueDrops - earlier.QueueDrops,
		HostDrops: c.HostDrops - earlier.HostDrops,
	}
}

// statsRequest is the kernel's if_stats_msg, asking for rtnl_link_stats64 alone.
type statsRequest struct{}

const statsHeader = 12

func (statsRequest) Len() int { return statsHeader }

func (statsRequest) Serialize() []byte {
	return binary.NativeEndian.AppendUint32(make([]byte, 8), 1<<(unix.IFLA_STATS_LINK_64-1))
}

// ReadCounters adds the namespace's link interfaces to counters, by direction.
func (n *Netlink) ReadCounters(counters map[int]Counters) {
	native := binary.NativeEndian
	n.dump("reading interface counters", unix.RTM_GETSTATS, statsRequest{}, func(body []byte) {
		direction := int(native.Uint32(body[4:])) - firstIndex
		if stats := attribute(body[statsHeader:], unix.IFLA_STATS_LINK_64); direction >= 0 && len(stats) >= 64 {
			// The fields alternate rx and tx: packets, bytes, errors, dropped.
			counters[direction] = Counters{
				Packets: native.Uint64(stats[8:]), Bytes: native.Uint64(stats[24:]), HostDrops: native.Uint64(stats[56:]),
			}
		}
	})
	netemDrops := map[int]uint64{}
	n.dump("reading queue counters", unix.RTM_GETQDISC, &nl.TcMsg{}, func(body []byte) {
		message := nl.DeserializeTcMsg(body)
		direction := int(message.Ifindex) - firstIndex
		stats := attribute(attribute(body[nl.SizeofTcMsg:], nl.TCA_STATS2), nl.TCA_STATS_QUEUE)
		if direction < 0 || len(stats) < 12 {
			return
		}
		drops := uint64(native.Uint32(stats[8:])) // after qlen and backlog
		switch message.Handle {
		case netemHandle:
			netemDrops[direction] = drops
		case tbfHandle:
			c := counters[direction]
			c.QueueDrops = drops
			counters[direction] = c
		}
	})
	for direction, drops := range netemDrops {
		// A discipline's counter includes its child's drops.
		c := counters[direction]
		c.LossDrops = drops - min(drops, c.QueueDrops)
		counters[direction] = c
	}
}

// attribute returns the value of the first attribute of a kind, or nil.
func attribute(attributes []byte, kind uint16) []byte {
	parsed, err := nl.ParseRouteAttr(attributes)
	if err != nil {
		return nil
	}
	for _, a := range parsed {
		if a.Attr.Type&nl.NLA_TYPE_MASK == kind {
			return a.Value
		}
	}
	return nil
}
