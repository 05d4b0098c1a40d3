package plan

import (
	"slices"
	"time"

	"ndnlab/internal/core/apps"
	"ndnlab/internal/pb"
	"ndnlab/internal/topology/route"
)

// trip is the way to a producer and back, queues aside.
type trip struct {
	time time.Duration
	loss float64 // the chance that a link loses the Interest or its Data
}

func (t trip) worst(other trip) trip { return trip{max(t.time, other.time), max(t.loss, other.loss)} }

// worsenTrips makes each node's worst trip at least as bad as that to the root.
func (d *draft) worsenTrips(worst []trip, tree route.Tree) {
	losses := make([]float64, 2*len(d.plan.Links)) // by direction: the highest in the run
	for direction, shape := range d.plan.Shapes() {
		losses[direction] = max(losses[direction], shape.Loss)
	}
	trips := make([]trip, len(d.plan.Nodes))
	for _, v := range tree.Order[1:] {
		up, rest := tree.Direction[v], trips[tree.Parent[v]]
		delay := d.plan.Shape(up).MostDelay() + d.plan.Shape(up^1).MostDelay()
		trips[v] = trip{rest.time + delay, 1 - (1-rest.loss)*(1-losses[up])*(1-losses[up^1])}
		worst[v] = worst[v].worst(trips[v])
	}
}

func worstTrip(trips []trip, hosts []int) (worst trip) {
	for _, v := range hosts {
		worst = worst.worst(trips[v])
	}
	return worst
}

// attempts is how often a request is expected to be sent on a trip.
func attempts(demand *pb.Demand, t trip) float64 {
	expected, chance, longest := 1.0, 1.0, apps.LongestTimeout(time.Duration(demand.GetLifetimeNs()))
	wait, waited := min(apps.LeastTimeout, longest), time.Duration(0)
	for range demand.GetRetransmit() {
		if waited += wait; waited > t.time { // or else the answer cannot be back yet
			chance *= t.loss
		}
		expected, wait = expected+chance, min(2*wait, longest)
	}
	return expected
}

// expectAttempts says how often consumers' packets are sent. Only the links' own loss has a known
// chance. Where anything else may lose a packet, every retransmission is taken to be used.
func (d *draft) expectAttempts(loads []*workload, trips []trip, saturated bool) {
	p := d.plan
	losesData := saturated || p.Catalog.Forge > 0 || p.HasAttack(pb.AttackKind_ATTACK_KIND_LOCAL_POISONING) ||
		slices.ContainsFunc(p.Nodes, func(n *pb.Node) bool { return n.Forge > 0 })
	losesInterests := losesData || p.Forwarding.PitLimit > 0 || p.Controller != nil || len(p.Changes) > 0 || d.strategies() != nil || d.hasGuard()
	for _, l := range loads {
		if len(l.hosts) == 0 || !d.is(l.hosts[0], pb.Role_ROLE_CONSUMER) {
			continue
		}
		demand, _ := p.Behaviour(p.Nodes[l.hosts[0]])
		likely, all := attempts(demand, worstTrip(trips, l.hosts)), float64(1+demand.Retransmit)
		l.asks, l.answers = likely, likely
		if losesInterests {
			l.asks = all
		}
		if losesData {
			l.answers = all
		}
	}
}
