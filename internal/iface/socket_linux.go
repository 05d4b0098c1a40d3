package iface

import (
	"fmt"
	"net/netip"

	"golang.org/x/sys/unix"
)

// socketBuffer is a ceiling, not an allocation. Packets in the link's queue count
// against the sender's buffer, which must not fill before the queue does.
const socketBuffer = 8 << 20

// Socket opens the non-blocking UDP socket that sends on a direction, in the calling
// thread's namespace. A connected one hears only the other end's Port, and sends
// without a route lookup.
func Socket(direction int, connected bool) (int, error) {
	var remote netip.AddrPort
	if connected {
		remote = netip.AddrPortFrom(Addr(direction^1), Port)
	}
	return open(direction, netip.AddrPortFrom(Addr(direction), Port), remote)
}

// FaceSocket is a [Socket] at the direction's [FaceAddr], and not connected.
func FaceSocket(direction int) (int, error) {
	return open(direction, FaceAddr(direction), netip.AddrPort{})
}

func open(direction int, local, remote netip.AddrPort) (int, error) {
	fd, err := unix.Socket(unix.AF_INET, unix.SOCK_DGRAM|unix.SOCK_NONBLOCK|unix.SOCK_CLOEXEC, 0)
	if err != nil {
		return -1, fmt.Errorf("opening a socket on %s: %w", Name(direction/2), err)
	}
	err = Prepare(fd)
	if err == nil {
		err = unix.Bind(fd, &unix.SockaddrInet4{Addr: local.Addr().As4(), Port: int(local.Port())})
	}
	if err == nil && remote.IsValid() {
		err = unix.Connect(fd, &unix.SockaddrInet4{Addr: remote.Addr().As4(), Port: int(remote.Port())})
	}
	if err != nil {
		_ = unix.Close(fd)
		return -1, fmt.Errorf("opening a socket on %s: %w", Name(direction/2), err)
	}
	return fd, nil
}

// Prepare gives a socket large buffers and the arrival time of each packet.
func Prepare(fd int) error {
	for _, option := range [][2]int{{unix.SO_RCVBUFFORCE, unix.SO_RCVBUF}, {unix.SO_SNDBUFFORCE, unix.SO_SNDBUF}} {
		// Only the host's root may exceed the host's limit. Overflow is counted either way.
		if unix.SetsockoptInt(fd, unix.SOL_SOCKET, option[0], socketBuffer) != nil {
			_ = unix.SetsockoptInt(fd, unix.SOL_SOCKET, option[1], socketBuffer)
		}
	}
	return unix.SetsockoptInt(fd, unix.SOL_SOCKET, unix.SO_TIMESTAMPNS, 1)
}
