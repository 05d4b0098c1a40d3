package node

import (
	"fmt"
	"math/rand/v2"
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/pb"
)

// end is where a member sends onto a link.
type end struct {
	direction int
	shape     *pb.Shape
	back      *pb.Shape  // of the opposite direction
	loss      *rand.Rand // made when first needed

	sent, sentBytes, lossDrops, downDrops uint64
}

// inlet is where a direction reaches a member. It is apart from the member's [end], so
// that an arriving packet finds its way in one compact table.
type inlet struct {
	owner    *member // nil if the node there is not a member
	face     int
	received uint64
}

// endOf returns the end that sends in a direction, or nil if it is not a member's.
func (g *Group) endOf(direction int) *end {
	if in := &g.inlets[direction^1]; in.owner != nil {
		return &in.owner.ends[in.face]
	}
	return nil
}

// Receive hands a datagram to the member at the far end of a direction, after any
// timer that was due first. A time before that member's last event counts as that event's.
func (g *Group) Receive(now time.Duration, direction int, datagram []byte) {
	m, face := g.arrive(now, direction)
	if m == nil {
		return
	}
	whole, err := m.links[face].Read(m.now, datagram, g.env.Packets, &g.arrived)
	if whole {
		m.receive(face, &g.arrived)
		g.arrived.Release()
	} else if err != nil && m.meter != nil {
		m.meter.Malformed()
	}
}

// Deliver is [Group.Receive] for a message that a [Model] has carried.
func (g *Group) Deliver(now time.Duration, direction int, message *packet.Message) {
	if m, face := g.arrive(now, direction); m != nil {
		m.receive(face, message)
	}
}

// arrive counts a datagram at the far end of a direction, and returns the member there, if any.
func (g *Group) arrive(now time.Duration, direction int) (m *member, face int) {
	in := &g.inlets[direction]
	if m = in.owner; m != nil {
		if g.timers.Next() <= now {
			g.Advance(now)
		}
		in.received++
		m.now = max(m.now, now)
	}
	return m, in.face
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
	} else if e, size := &m.ends[face], message.Size(); m.passes(face, size, true) {
		c.Model.Carry(now, e.direction, e.shape, message, size)
	}
}

func (m *member) sendDatagram(now time.Duration, face int, header, packet []byte) {
	if e, c := &m.ends[face], &m.group.config; m.passes(face, len(header)+len(packet), !c.KernelLoss) {
		c.Network.Carry(now, e.direction, e.shape, header, packet)
	}
}

// passes counts a datagram, and reports whether it gets onto the link.
func (m *member) passes(face, size int, mayLose bool) bool {
	e := &m.ends[face]
	e.sent++
	e.sentBytes += uint64(size)
	switch {
	case e.shape.Down:
		e.downDrops++
	case e.shape.Loss > 0 && mayLose && m.loses(face):
		e.lossDrops++
	default:
		return true
	}
	return false
}

func (m *member) loses(face int) bool {
	e := &m.ends[face]
	if e.loss == nil {
		e.loss = catalog.Seed(m.group.config.Plan).Stream(m.node.Name, fmt.Sprint("loss ", face))
	}
	return e.loss.Float64() < e.shape.Loss
}
