package sim

import (
	"bytes"
	"time"

	"ndnlab/internal/agenda"
	"ndnlab/internal/core/node"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/pb"
)

// network models each direction of a link as a drop-tail queue, a transmitter of
// the link's rate and a wire of its delay. The node core has applied loss already.
type network struct {
	directions []direction
	inFlight   agenda.Line[*datagram]
	spare      []*datagram
	carried    uint64 // datagrams, those dropped included
}

type direction struct {
	free    time.Duration   // when the transmitter has sent all that it was given
	arrival time.Duration   // of the last packet; a shorter delay does not let the next overtake it
	starts  []time.Duration // when each waiting packet will leave the queue, from head on
	head    int
	drops   uint64
}

type datagram struct {
	direction int
	message   packet.Message
}

func newNetwork(plan *pb.Plan) *network {
	return &network{directions: make([]direction, 2*len(plan.Links))}
}

// Carry implements [node.Model].
func (n *network) Carry(now time.Duration, index int, shape *pb.Shape, m *packet.Message, size int) {
	n.carried++
	d := &n.directions[index]
	if d.free > now && !d.enqueue(now, int(shape.Queue)) {
		d.drops++
		return
	}
	d.free = max(d.free, now) + node.Serialization(shape, size)
	d.arrival = max(d.arrival, d.free+time.Duration(shape.DelayNs))

	var g *datagram
	if last := len(n.spare) - 1; last >= 0 {
		g, n.spare = n.spare[last], n.spare[:last]
	} else {
		g = &datagram{}
	}
	m.Hold()
	g.direction, g.message = index, *m
	if m.Token != nil {
		g.message.Token = bytes.Clone(m.Token)
	}
	n.inFlight.Push(d.arrival, g)
}

// enqueue has a packet wait for the busy transmitter, if fewer than limit do.
func (d *direction) enqueue(now time.Duration, limit int) bool {
	for d.head < len(d.starts) && d.starts[d.head] <= now {
		d.head++
	}
	if len(d.starts)-d.head >= limit {
		return false
	}
	if d.head >= len(d.starts)/2 {
		d.starts, d.head = append(d.starts[:0], d.starts[d.head:]...), 0
	}
	d.starts = append(d.starts, d.free)
	return true
}

// deliver hands over the next packet to arrive.
func (n *network) deliver(group *node.Group) {
	at, g := n.inFlight.Pop()
	group.Deliver(at, g.direction, &g.message)
	g.message.Release()
	n.spare = append(n.spare, g)
}
