package agent

import (
	"context"
	"fmt"

	"golang.org/x/sys/unix"

	"ndnlab/internal/core/node"
	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
)

func (h *hostedNodes) readCounters() (map[int]iface.Counters, error) {
	counters := map[int]iface.Counters{}
	var conn iface.Netlink
	return counters, h.inNamespaces(h.members, func(int) error {
		return conn.Session(func() { conn.ReadCounters(counters) })
	})
}

// count adds the kernel's counters to the event loop's. Each cause of loss has a counter of
// its own, and none is computed as a remainder. That makes it a real check when the
// orchestrator compares packets sent with packets received and dropped.
func (h *hostedNodes) count(ctx context.Context) (*pb.Totals, error) {
	ours, err := h.loop.Count(ctx)
	if err != nil {
		return nil, err
	}
	h.addSoftware(ours.GetRouters())
	counters, err := h.readCounters()
	if err != nil {
		return nil, err
	}
	var directions []*pb.DirectionTotals
	for direction, now := range counters {
		kernel := now.Since(h.baseline[direction])
		out := &pb.DirectionTotals{
			Direction: uint32(direction), KernelPackets: &kernel.Packets, KernelBytes: &kernel.Bytes,
			LossDrops: kernel.LossDrops, QueueDrops: kernel.QueueDrops, HostDrops: kernel.HostDrops,
		}
		directions = append(directions, out)
		if arrivals := h.arrivals[direction]; arrivals != nil {
			// The router's end counts the program's packets that reached it. Those that the
			// kernel dropped on the way were sent too.
			out.Sent = kernel.LossDrops + kernel.QueueDrops + kernel.HostDrops
			received, err := arrivals.read()
			if err != nil {
				return nil, err
			}
			directions = append(directions, &pb.DirectionTotals{Direction: uint32(direction ^ 1), Received: received})
		}
	}
	return node.MergeTotals([]*pb.Totals{ours, {Directions: directions}})
}

// arrivalCounter counts the router's datagrams that reach an external node, whether
// or not its program is listening. It is a packet socket that is never read: the
// kernel counts what passes the filter, kept or not.
type arrivalCounter struct {
	fd    int
	total uint64
}

func (h *hostedNodes) countArrivals(member int) error {
	direction := int(h.plan.GetNodes()[member].GetFaces()[0])
	const load, equal, verdict = unix.BPF_LD | unix.BPF_ABS, unix.BPF_JMP | unix.BPF_JEQ, unix.BPF_RET
	fromRouter := []unix.SockFilter{ // offsets in an Ethernet frame; our IP headers have no options
		{Code: load | unix.BPF_B, K: 23}, {Code: equal, K: unix.IPPROTO_UDP, Jf: 3},
		{Code: load | unix.BPF_H, K: 34}, {Code: equal, K: iface.Port, Jf: 1},
		{Code: verdict, K: 1}, {Code: verdict, K: 0},
	}
	return h.inNamespaceOf(member, func() error {
		fd, err := packetSocket(unix.ETH_P_IP, iface.Index(direction), func(fd int) error { return attachFilter(fd, fromRouter) })
		if err == nil {
			h.arrivals[direction] = &arrivalCounter{fd: fd}
		}
		return err
	})
}

func (a *arrivalCounter) read() (uint64, error) {
	stats, err := unix.GetsockoptTpacketStats(a.fd, unix.SOL_PACKET, unix.PACKET_STATISTICS)
	if err != nil {
		return 0, fmt.Errorf("counting an external node's packets: %w", err)
	}
	a.total += uint64(stats.Packets) // reading resets them
	return a.total, nil
}

func (a *arrivalCounter) close() { _ = unix.Close(a.fd) }
