package apps

import (
	"time"

	"ndnlab/internal/agenda"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/pb"
)

// Accomplice sends forged Data just behind each Interest of its partner, an
// attacker on the same router. The two agree in advance by sharing a schedule.
type Accomplice struct {
	env      *Env
	send     packet.Send
	schedule schedule
	lag      time.Duration
}

// NewAccomplice times its forgeries to reach the router half a link delay after the Interest.
func NewAccomplice(env *Env, node *pb.Node, send packet.Send) *Accomplice {
	partner := env.Plan.Nodes[node.Partner]
	delay := func(n *pb.Node) time.Duration {
		return time.Duration(env.Plan.Links[n.Faces[0]/2].GetShape().GetDelayNs())
	}
	return &Accomplice{
		env: env, send: send,
		schedule: newSchedule(env, partner),
		lag:      max(0, delay(partner)*3/2-delay(node)),
	}
}

// Deadline is when [Accomplice.Advance] next has work.
func (a *Accomplice) Deadline() time.Duration {
	if a.schedule.due >= time.Duration(a.env.Plan.DurationNs)-a.lag {
		return agenda.Never
	}
	return a.schedule.due + a.lag
}

// Advance sends the forgeries that are due by now.
func (a *Accomplice) Advance(now time.Duration) {
	for a.Deadline() <= now {
		theirs := a.env.Packets.Interest(a.schedule.take().item, 0, 0, false)
		forgery := a.env.Packets.Content(theirs, int(a.env.Plan.GetCatalog().GetPayload()), true)
		a.send(now, 0, a.env.out.Reset(forgery))
		forgery.Release()
		theirs.Release()
	}
}

// Receive ignores whatever arrives.
func (a *Accomplice) Receive(time.Duration, int, *packet.Message) {}
