package netns

import (
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"
	"unsafe"

	"github.com/containernetworking/plugins/pkg/ns"
	"golang.org/x/sys/unix"

	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend/emulation"
	"ndnlab/orchestrator/internal/backend/wiring"
)

const interestSize, dataSize, window = 84, 1100, 2

// relayed is a packet that remembers the sockets of its way back.
type relayed struct {
	hops int32
	way  [dataSize/4 - 1]int32
}

// relay is the yardstick for the data path: the packets per second that as many
// loops as a run has pass along the same routes, when they only read a packet and
// send it on. Each consumer keeps a few under way to the one producer and back, of
// the sizes of an Interest and a Data. It needs root.
func relay(b *testing.B, plan *pb.Plan) float64 {
	const duration = 5 * time.Second
	check := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	teams, err := hostLimits().fit(plan, Options{})
	check(err)
	network := wiring.Network{Plan: plan, Shaping: emulation.NewShaping(plan, 1, false), Namespaces: map[int]ns.NetNS{}}
	for node := range plan.Nodes {
		network.Namespaces[node], err = ns.TempNetNS()
		check(err)
		defer func() { _ = network.Namespaces[node].Close() }()
	}
	check(network.Wire(b.Context()))
	sockets := make([]int, 2*len(plan.Links))
	for direction := range sockets {
		check(network.Namespaces[iface.Sender(plan, direction)].Do(func(ns.NetNS) (err error) {
			sockets[direction], err = iface.Socket(direction, true)
			return err
		}))
		defer func() { _ = unix.Close(sockets[direction]) }()
	}
	var total atomic.Int64
	var loops sync.WaitGroup
	end := time.Now().Add(duration)
	for _, team := range teams {
		epoll, err := unix.EpollCreate1(unix.EPOLL_CLOEXEC)
		check(err)
		defer func() { _ = unix.Close(epoll) }()
		for _, node := range team {
			n, up := plan.Nodes[node], -1
			if len(n.Routes) > 0 {
				up = sockets[n.Faces[n.Routes[0].Face]]
			}
			for _, face := range n.Faces {
				event := unix.EpollEvent{Events: unix.EPOLLIN, Fd: int32(sockets[face]), Pad: int32(up)}
				check(unix.EpollCtl(epoll, unix.EPOLL_CTL_ADD, sockets[face], &event))
			}
			for i := 0; i < window && n.Role == pb.Role_ROLE_CONSUMER; i++ {
				_, err := unix.Write(up, make([]byte, interestSize))
				check(err)
			}
		}
		loops.Go(func() { total.Add(relayLoop(epoll, end)) })
	}
	loops.Wait()
	return float64(total.Load()) / duration.Seconds()
}

func relayLoop(epoll int, end time.Time) (packets int64) {
	// The agents' priority, on a thread that ends with the goroutine.
	runtime.LockOSThread()
	_ = unix.SchedSetAttr(0, &unix.SchedAttr{Policy: unix.SCHED_RR, Priority: 1, Flags: unix.SCHED_FLAG_RESET_ON_FORK}, 0)
	events, packet := make([]unix.EpollEvent, 64), new(relayed)
	for time.Now().Before(end) {
		n, _ := unix.EpollWait(epoll, events, 10)
		for _, event := range events[:max(n, 0)] {
			size, _, errno := unix.RawSyscall6(unix.SYS_RECVFROM, uintptr(event.Fd), uintptr(unsafe.Pointer(packet)), dataSize, 0, 0, 0)
			if errno != 0 {
				continue
			}
			to := event.Pad // towards the producer
			switch {
			case size == interestSize && to < 0:
				to, size = event.Fd, dataSize
			case size == interestSize:
				packet.way[packet.hops] = event.Fd
				packet.hops++
			case packet.hops > 0:
				packet.hops--
				to = packet.way[packet.hops]
			default:
				size = interestSize
			}
			_, _, _ = unix.RawSyscall6(unix.SYS_SENDTO, uintptr(to), uintptr(unsafe.Pointer(packet)), size, 0, 0, 0)
			packets++
		}
	}
	return packets
}
