package node

import (
	"fmt"
	"math/rand/v2"
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/pb"
)

// end is a member's end of a link.
type end struct {
	owner     *member
	face      int
	direction int // that it sends in
	shape     *pb.Shape
	loss      *rand.Rand // made when first needed

	sent, sentBytes, lossDrops, downDrops uint64
	received                              uint64 // in the opposite direction
}

// Receive hands a datagram to the member at the far end of a direction, after any
// timer that was due first. A time before that member's last event counts as that event's.
func (g *Group) Receive(now time.Duration, direction int, datagram []byte) {
	e := g.arrive(now, direction)
	if e == nil {
		return
	}
	m := e.owner
	whole, err := m.links[e.face].Read(m.now, datagram, g.env.Packets, &g.arrived)
	if whole {
		m.receive(e.face, &g.arrived)
		g.arrived.Release()
	} else if err != nil && m.meter != nil {
		m.meter.Malformed()
	}
}

// Deliver is [Group.Receive] for a message that a [Model] has carried.
func (g *Group) Deliver(now time.Duration, direction int, message *packet.Message) {
	if e := g.arrive(now, direction); e != nil {
		e.owner.receive(e.face, message)
	}
}

// arrive counts a datagram at the far end of a direction, and returns that end if it is a member's.
func (g *Group) arrive(now time.Duration, direction int) *end {
	e := g.ends[direction^1]
	if e != nil {
		if g.timers.Next() <= now {
			g.Advance(now)
		}
		e.received++
		e.owner.now = max(e.owner.now, now)
	}
	return e
}

func (m *member) receive(face int, message *packet.Message) {
	m.app.Receive(m.now, face, message)
	if m.clock != nil && m.router != nil {
		m.arm()
	}
}

func (m *member) send(now time.Duration, face int, message *packet.Message) {
	c := &m.group.config
	if c.Model == nil {
		m.links[face].Write(now, face, message, m.sendDatagram)
	} else if e, size := &m.ends[face], message.Size(); e.passes(size, true) {
		c.Model.Carry(now, e.direction, e.shape, message, size)
	}
}

func (m *member) sendDatagram(now time.Duration, face int, header, packet []byte) {
	if e, c := &m.ends[face], &m.group.config; e.passes(len(header)+len(packet), !c.KernelLoss) {
		c.Network.Carry(now, e.direction, e.shape, header, packet)
	}
}

// passes counts a datagram, and reports whether it gets onto the link.
func (e *end) passes(size int, mayLose bool) bool {
	e.sent++
	e.sentBytes += uint64(size)
	switch {
	case e.shape.Down:
		e.downDrops++
	case e.shape.Loss > 0 && mayLose && e.loses():
		e.lossDrops++
	default:
		return true
	}
	return false
}

func (e *end) loses() bool {
	if e.loss == nil {
		plan := e.owner.group.config.Plan
		e.loss = catalog.Seed(plan).Stream(e.owner.node.Name, fmt.Sprint("loss ", e.face))
	}
	return e.loss.Float64() < e.shape.Loss
}
