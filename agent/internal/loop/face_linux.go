package loop

import (
	"time"

	"golang.org/x/sys/unix"

	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// face is one socket. It sends on direction and receives on direction^1.
type face struct {
	fd        int
	direction int
	refused   uint64 // sends that the kernel would not take

	external  *externalLink // set if the other end is an external program
	ofProgram bool          // belongs to an external program's node, and only answers probes

	bestRoundTrip time.Duration // of the probes, in wall time
}

func newFace(plan *pb.Plan, direction, fd int) face {
	external := func(direction int) bool {
		return plan.GetNodes()[iface.Sender(plan, direction)].GetRole() == pb.Role_ROLE_EXTERNAL
	}
	f := face{fd: fd, direction: direction, ofProgram: external(direction), bestRoundTrip: never}
	if external(direction ^ 1) {
		f.external = newExternalLink(plan, direction^1)
	}
	return f
}

func (f *face) close() {
	if f.fd >= 0 {
		_ = unix.Close(f.fd)
		f.fd = -1
	}
}

// nodeNetwork is the loop as a [node.Network]: what the nodes send their packets through.
type nodeNetwork Loop

// Carry implements node.Network.
func (c *nodeNetwork) Carry(now time.Duration, direction int, shape *pb.Shape, header, packet []byte) {
	l := (*Loop)(c)
	l.send(l.start+l.scaled(now), &l.faces[l.faceOf[direction]], shape, header, packet)
}

// send puts a datagram on its way at a wall time.
func (l *Loop) send(at time.Duration, f *face, shape *pb.Shape, header, packet []byte) {
	due := l.wires[f.direction].due(at, shape, len(header)+len(packet), l.phase == checking)
	l.delayed.hold(due, l.faceOf[f.direction], false, header, packet)
}

// flush sends every datagram that is due. Consecutive ones for the same face share a system
// call.
func (l *Loop) flush() {
	until, w := l.now(), &l.writer
	var batched int32 // the face whose datagrams the writer has
	for l.delayed.Next() <= until {
		due, item := l.delayed.Pop()
		if item.face != batched || len(w.datagrams) == batchSize {
			l.write(batched)
			batched = item.face
		}
		if item.inbound {
			l.deliver(&l.faces[item.face], due, l.now(), item.datagram)
			l.delayed.recycle(item.datagram)
			continue
		}
		w.datagrams = append(w.datagrams, item.datagram)
		if l.phase == running {
			l.late.add(l.unscaled(l.now() - due))
		}
	}
	l.write(batched)
	if l.phase != running {
		return
	}
	if late := l.late.overloaded(until); late > 0 && !l.holding {
		l.phase = abandoned
		l.config.Emit(&rpc.AgentEvent{Event: &rpc.AgentEvent_OverloadNs{OverloadNs: int64(late)}})
	}
}

// write empties the writer into a face.
func (l *Loop) write(index int32) {
	w := &l.writer
	if len(w.datagrams) == 0 {
		return
	}
	f := &l.faces[index]
	var to *unix.RawSockaddrInet4
	if f.external != nil {
		to = &f.external.address
	}
	if refused := w.write(f.fd, to); l.phase == running {
		f.refused += refused
	}
	for _, datagram := range w.datagrams {
		l.delayed.recycle(datagram)
	}
	w.datagrams = w.datagrams[:0]
}

// read handles one batch from a socket, each datagram as of its arrival.
func (l *Loop) read(f *face) {
	count := l.reader.read(f.fd)
	clock := time.Now()
	now := clock.Sub(l.origin)
	for i := range count {
		arrival := now - l.reader.age(i, clock)
		if f.external != nil {
			l.receiveFromProgram(f, arrival, &l.reader.senders[i], l.reader.datagram(i))
			continue
		}
		l.catchUp(l.experimentTime(arrival))
		l.deliver(f, arrival, now, l.reader.datagram(i))
	}
}

func (l *Loop) deliver(f *face, arrival, now time.Duration, datagram []byte) {
	switch {
	case l.phase == checking:
		l.answerProbe(f, arrival, datagram)
	case l.phase == running && (f.external != nil || !isProbe(datagram)):
		l.late.add(l.unscaled(now - arrival))
		l.group.Receive(l.experimentTime(arrival), f.direction^1, datagram)
	}
}
