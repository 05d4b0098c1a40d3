package node

import (
	"time"

	"ndnlab/internal/core/front"
)

// Software returns the real forwarder of a member that has one. A router gets a new
// forwarder with each restart; they are numbered from 0, and called its lives.
type Software func(member, life int) front.Backing

// Output hands over a datagram that a member's real forwarder sends in a direction. One from
// a life that is over is dropped. The rest is as in [Group.Receive] and [front.Front.Output].
func (g *Group) Output(now time.Duration, direction, life int, datagram []byte) (delay time.Duration, ok bool) {
	g.Advance(now)
	m, face := g.inlets[direction^1].owner, g.inlets[direction^1].face
	if life != m.restarts {
		return 0, false
	}
	m.now = max(m.now, now)
	return m.front.Output(m.now, face, datagram)
}

// Fetched is [front.Front.Fetched] for a member that has a real forwarder.
func (g *Group) Fetched(member int) []front.Content { return g.byIndex[member].front.Fetched() }
