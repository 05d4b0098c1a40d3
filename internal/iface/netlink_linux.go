package iface

import (
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"syscall"

	"github.com/vishvananda/netlink/nl"
	"golang.org/x/sys/unix"
)

const (
	// Create is the flags of a request that makes something new.
	Create = unix.NLM_F_CREATE | unix.NLM_F_EXCL
	// maxBatch keeps the requests, and any answers, within a netlink socket's buffers.
	maxBatch = 32
)

// Netlink sends routing requests in batches. A link takes a dozen requests, and a
// round trip for each would cost more than the work. The zero value is ready, and
// one value may serve many namespaces in turn.
type Netlink struct {
	fd      int
	batch   []byte
	actions []string // what each request of the batch does, for errors
	err     error
	answers [8 << 10]byte
}

// Session connects to the calling thread's namespace for the time of work, sends
// what work queued, and returns the first failure.
func (n *Netlink) Session(work func()) (err error) {
	if n.fd, err = unix.Socket(unix.AF_NETLINK, unix.SOCK_RAW|unix.SOCK_CLOEXEC, unix.NETLINK_ROUTE); err != nil {
		return os.NewSyscallError("opening netlink", err)
	}
	defer func() { _ = unix.Close(n.fd) }()
	n.err = nil
	work()
	n.flush(nil)
	return n.err
}

// Add queues a request. Session reports its failure, with the action's words.
func (n *Netlink) Add(action string, kind, flags int, parts ...nl.NetlinkRequestData) {
	if len(n.actions) == maxBatch {
		n.flush(nil)
	}
	request := nl.NetlinkRequest{Data: parts, NlMsghdr: unix.NlMsghdr{
		Type: uint16(kind), Flags: uint16(unix.NLM_F_REQUEST | flags), Seq: uint32(len(n.actions)),
	}}
	n.batch = append(n.batch, request.Serialize()...)
	n.actions = append(n.actions, action)
}

// flush sends what is queued, and calls each, if set, with the body of every answer.
func (n *Netlink) flush(each func([]byte)) {
	if n.err == nil && len(n.batch) > 0 {
		n.err = n.exchange(each)
	}
	n.batch, n.actions = n.batch[:0], n.actions[:0]
}

func (n *Netlink) dump(action string, kind int, header nl.NetlinkRequestData, each func([]byte)) {
	n.flush(nil)
	n.Add(action, kind, unix.NLM_F_DUMP, header)
	n.flush(each)
}

// exchange sends the batch and reads the answers without blocking. The kernel handles routing
// requests during the write, and produces each part of a dump during the read. So if no answer
// is waiting, none will come.
func (n *Netlink) exchange(each func([]byte)) error {
	if _, err := unix.Write(n.fd, n.batch); err != nil {
		return fmt.Errorf("%s: %w", n.actions[0], err)
	}
	buffer := n.answers[:]
	for {
		size, _, err := unix.Recvfrom(n.fd, buffer, unix.MSG_DONTWAIT)
		if errors.Is(err, unix.EAGAIN) {
			return nil
		}
		if err != nil {
			return fmt.Errorf("%s: %w", n.actions[0], err)
		}
		messages, err := syscall.ParseNetlinkMessage(buffer[:size])
		if err != nil {
			return fmt.Errorf("%s: %w", n.actions[0], err)
		}
		for _, m := range messages {
			if m.Header.Type == unix.NLMSG_ERROR || m.Header.Type == unix.NLMSG_DONE {
				if code := int32(binary.NativeEndian.Uint32(m.Data)); code < 0 {
					return fmt.Errorf("%s: %w", n.actions[m.Header.Seq], unix.Errno(-code))
				}
				return nil // the end of a dump
			}
			if each != nil {
				each(m.Data)
			}
		}
	}
}
