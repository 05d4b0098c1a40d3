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

// NewAccomplice times its forgeries to reach the router half a link delay after the Interest,
// or as much later as it takes for jitter never to bring one there first.
func NewAccomplice(env *Env, node *pb.Node, send packet.Send) *Accomplice {
	partner := env.Plan.Nodes[node.Partner]
	theirs, ours := env.Plan.Shape(int(partner.Faces[0])), env.Plan.Shape(int(node.Faces[0]))
	return &Accomplice{
		env: env, send: send,
		schedule: newSchedule(env, partner),
		lag:      time.Duration(max(0, theirs.DelayNs+max(theirs.DelayNs/2, theirs.JitterNs+ours.JitterNs)-ours.DelayNs)),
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
