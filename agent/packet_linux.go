package agent

import (
	"fmt"

	"golang.org/x/sys/unix"

	"ndnlab/internal/iface"
)

// packetSocket opens a raw socket on one interface of the thread's namespace, or on all of
// them for index 0. It calls prepare before binding, so no packet arrives before a filter is
// in place.
func packetSocket(protocol uint16, index int, prepare func(fd int) error) (int, error) {
	fd, err := unix.Socket(unix.AF_PACKET, unix.SOCK_RAW|unix.SOCK_NONBLOCK|unix.SOCK_CLOEXEC, 0)
	if err != nil {
		return -1, fmt.Errorf("opening a packet socket: %w", err)
	}
	if err = prepare(fd); err == nil {
		err = unix.Bind(fd, &unix.SockaddrLinklayer{Protocol: iface.SwapOrder(protocol), Ifindex: index})
	}
	if err != nil {
		_ = unix.Close(fd)
		return -1, fmt.Errorf("opening a packet socket: %w", err)
	}
	return fd, nil
}

// ignoreLoopback filters out the loopback interface, so that a packet socket sees only the
// links.
func ignoreLoopback(fd int) error {
	const interfaceIndex, loopback = 1<<32 - 0x1000 + 8, 1 // the kernel's SKF_AD_IFINDEX, and lo's
	return attachFilter(fd, []unix.SockFilter{
		{Code: unix.BPF_LD | unix.BPF_ABS | unix.BPF_W, K: interfaceIndex}, {Code: unix.BPF_JMP | unix.BPF_JEQ, K: loopback, Jf: 1},
		{Code: unix.BPF_RET, K: 0}, {Code: unix.BPF_RET, K: snapLength},
	})
}

func attachFilter(fd int, filter []unix.SockFilter) error {
	return unix.SetsockoptSockFprog(fd, unix.SOL_SOCKET, unix.SO_ATTACH_FILTER, &unix.SockFprog{Len: uint16(len(filter)), Filter: &filter[0]})
}
