package loop

import (
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"ndnlab/internal/iface"
)

// batchSize is how many datagrams one system call moves, all on one socket.
const batchSize = 16

// message is the kernel's mmsghdr.
type message struct {
	header unix.Msghdr
	length uint32
}

// stamp is the control message that SO_TIMESTAMPNS adds: the time at which a datagram arrived.
type stamp struct {
	header unix.Cmsghdr
	time   unix.Timespec
}

// reader and writer call the kernel without telling Go's scheduler, which is
// safe because the sockets never block.
type reader struct {
	messages [batchSize]message
	vectors  [batchSize]unix.Iovec
	stamps   [batchSize]stamp
	senders  [batchSize]unix.RawSockaddrInet4
	buffers  [batchSize][iface.MTU]byte
}

func newReader() *reader {
	r := &reader{}
	for i := range r.messages {
		r.vectors[i].Base = &r.buffers[i][0]
		r.vectors[i].SetLen(iface.MTU)
		header := &r.messages[i].header
		header.Iov, header.Iovlen = &r.vectors[i], 1
		header.Name, header.Namelen = (*byte)(unsafe.Pointer(&r.senders[i])), unix.SizeofSockaddrInet4
		header.Control = (*byte)(unsafe.Pointer(&r.stamps[i]))
		header.SetControllen(int(unsafe.Sizeof(stamp{})))
	}
	return r
}

// read returns how many datagrams it took. The kernel writes the same sender and
// control lengths back every time, so they need no resetting.
func (r *reader) read(fd int) int {
	n, _, errno := unix.RawSyscall6(unix.SYS_RECVMMSG, uintptr(fd), uintptr(unsafe.Pointer(&r.messages)), batchSize, 0, 0, 0)
	if errno != 0 { // nothing there, or an ICMP error about an agent that is gone
		return 0
	}
	return int(n)
}

func (r *reader) datagram(i int) []byte { return r.buffers[i][:r.messages[i].length] }

// age returns how long ago a datagram arrived. The kernel stamps by the time of day, which may
// jump, so a stamp is only used for this short difference.
func (r *reader) age(i int, now time.Time) time.Duration {
	return time.Duration(max(0, now.UnixNano()-r.stamps[i].time.Nano()))
}

type writer struct {
	messages  [batchSize]message
	vectors   [batchSize]unix.Iovec
	datagrams [][]byte
}

// write sends the datagrams, none of them empty, and returns how many the kernel
// refused. A connected socket takes nil for to.
func (w *writer) write(fd int, to *unix.RawSockaddrInet4) (refused uint64) {
	for i, datagram := range w.datagrams {
		w.vectors[i].Base = &datagram[0]
		w.vectors[i].SetLen(len(datagram))
		w.messages[i].header = unix.Msghdr{Iov: &w.vectors[i], Iovlen: 1}
		if to != nil {
			w.messages[i].header.Name, w.messages[i].header.Namelen = (*byte)(unsafe.Pointer(to)), unix.SizeofSockaddrInet4
		}
	}
	for done := 0; done < len(w.datagrams); {
		n, _, errno := unix.RawSyscall6(unix.SYS_SENDMMSG, uintptr(fd),
			uintptr(unsafe.Pointer(&w.messages[done])), uintptr(len(w.datagrams)-done), 0, 0, 0)
		if errno != 0 {
			n = 1
			refused++
		}
		done += int(n)
	}
	return refused
}

// socketDrops is how many datagrams found the socket's buffer full.
func socketDrops(fd int) (uint64, error) {
	var info [unix.SK_MEMINFO_VARS]uint32
	size := uint32(unsafe.Sizeof(info))
	_, _, errno := unix.RawSyscall6(unix.SYS_GETSOCKOPT, uintptr(fd), unix.SOL_SOCKET, unix.SO_MEMINFO,
		uintptr(unsafe.Pointer(&info)), uintptr(unsafe.Pointer(&size)), 0)
	if errno != 0 {
		return 0, errno
	}
	return uint64(info[unix.SK_MEMINFO_DROPS]), nil
}
