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
	plan       *pb.Plan
	directions []direction
	jitters    []*node.Jitter // by direction; each is made when first needed
	queues     []queue        // by direction; apart, because most packets never wait
	inFlight   agenda.Line[*datagram]
	spare      []*datagram
	carried    uint64 // datagrams, those dropped included
}

type direction struct {
	free    time.Duration // when the transmitter has sent all that it was given
	arrival time.Duration // of the last packet; a shorter delay does not let the next overtake it
}

type queue struct {
	starts []time.Duration // when each waiting packet will leave the queue, from head on
	head   int
	drops  uint64
}

type datagram struct {
	direction int
	message   packet.Message
}

func newNetwork(plan *pb.Plan) *network {
	count := 2 * len(plan.Links)
	return &network{plan: plan, directions: make([]direction, count), jitters: make([]*node.Jitter, count), queues: make([]queue, count)}
}

// Carry implements [node.Model].
func (n *network) Carry(now time.Duration, index int, shape *pb.Shape, m *packet.Message, size int) {
	n.carried++
	d := &n.directions[index]
	if d.free > now && !n.queues[index].add(now, d.free, int(shape.Queue)) {
		return
	}
	start, delay := max(d.free, now), time.Duration(shape.DelayNs)
	if shape.JitterNs > 0 {
		if n.jitters[index] == nil {
			n.jitters[index] = node.NewJitter(n.plan, index)
		}
		// Without the bound, a link that is never idle would keep a delay that an event has lowered.
		delay = n.jitters[index].Delay(shape, min(d.arrival-start, shape.MostDelay()))
	}
	d.free = start + node.Serialization(shape, size)
	d.arrival = max(d.arrival, d.free+delay)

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

// add has a packet wait until start, unless limit packets wait already.
func (q *queue) add(now, start time.Duration, limit int) bool {
	for q.head < len(q.starts) && q.starts[q.head] <= now {
		q.head++
	}
	if len(q.starts)-q.head >= limit {
		q.drops++
		return false
	}
	if q.head >= len(q.starts)/2 {
		q.starts, q.head = append(q.starts[:0], q.starts[q.head:]...), 0
	}
	q.starts = append(q.starts, start)
	return true
}

// deliver hands over the next packet to arrive.
func (n *network) deliver(group *node.Group) {
	at, g := n.inFlight.Pop()
	group.Deliver(at, g.direction, &g.message)
	g.message.Release()
	n.spare = append(n.spare, g)
}
