package plan

import (
	"maps"
	"math/rand/v2"
	"slices"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/core/policies/traits"
	"ndnlab/internal/pb"
	"ndnlab/internal/topology/route"
)

// strategies gives the traits of each node's, or nil if every Interest starts on its shortest path.
func (d *draft) strategies() []traits.Traits {
	strategies, spreads := make([]traits.Traits, len(d.plan.Nodes)), false
	for v, n := range d.plan.Nodes {
		strategies[v] = d.traitsOf(n, policies.Strategy)
		spreads = spreads || strategies[v].Spread != traits.Cheapest
	}
	if !d.plan.Forwarding.Multipath || !spreads {
		return nil
	}
	return strategies
}

// spreader follows single Interests towards one producer, where strategies leave the shortest path.
type spreader struct {
	*draft
	hops       [][]route.Hop
	strategies []traits.Traits
	rand       *rand.Rand

	interest int   // counts those followed
	seen     []int // by node: the last that it got
	strayed  bool  // the only copy of one came back to a router
}

func (d *draft) newSpreader(hops [][]route.Hop, strategies []traits.Traits) *spreader {
	// An estimate needs no stream of the run's, and is then the same for each repeat.
	return &spreader{draft: d, hops: hops, strategies: strategies, rand: rand.New(rand.NewPCG(1, 1)), seen: make([]int, len(hops))}
}

// follow is [draft.follow] for several paths.
func (s *spreader) follow(l *workload) {
	missed := map[int]float64{} // by first router
	for _, v := range l.hosts {
		uplink := s.hops[v][0]
		l.carry(uplink.Direction, 1/l.shares)
		missed[uplink.To] += s.missRatio(l, uplink.To) / l.shares
	}
	tries := 1
	if slices.ContainsFunc(s.strategies, func(t traits.Traits) bool { return t.Spread == traits.AnyOne }) {
		const sample = 1000 // Interests; the load of a busy link is then within a few per cent
		tries = sample/len(missed) + 1
	}
	for _, router := range slices.Sorted(maps.Keys(missed)) {
		for range tries {
			s.send(l, router, missed[router]/float64(tries))
		}
	}
}

// send follows one Interest, which stands for a rate. A router passes on only the first copy that it
// gets. Which that is depends on timing, so each copy is taken to bring Data if anything beyond may answer it.
func (s *spreader) send(l *workload, router int, rate float64) {
	s.interest++
	type arrival struct {
		at, from, cause int // the last is an index of arrivals
		answered        bool
	}
	split, arrivals := false, []arrival{{at: router, from: route.None}}
	for i := 0; i < len(arrivals); i++ { // the list grows meanwhile
		a, n := arrivals[i], s.plan.Nodes[arrivals[i].at]
		silent := s.strategies[a.at].Multicast // it sends no Nack
		if arrivals[i].answered = !silent || n.Cache.Size > 0; !s.isRouter(a.at) {
			continue
		}
		if s.seen[a.at] == s.interest {
			if s.strayed = s.strayed || !split; l.unanswered && !silent {
				l.interests[a.from^1] += rate // a Nack
			}
			continue
		}
		s.seen[a.at] = s.interest
		s.addQueries(l, a.at, rate)
		hops := s.choose(a.at, a.from)
		split = split || len(hops) > 1
		for _, hop := range hops {
			arrivals = append(arrivals, arrival{at: hop.To, from: hop.Direction, cause: i})
		}
	}
	for i := len(arrivals) - 1; i > 0; i-- {
		if a := arrivals[i]; a.answered {
			l.carry(a.from, rate)
			arrivals[a.cause].answered = true
		} else {
			l.interests[a.from] += rate
		}
	}
}

// choose returns the hops that a router takes for an Interest that came in a direction.
func (s *spreader) choose(router, from int) []route.Hop {
	hops := slices.DeleteFunc(slices.Clone(s.hops[router]), func(h route.Hop) bool { return h.Direction == from^1 })
	switch s.strategies[router].Spread {
	case traits.Cheapest:
		return hops[:1]
	case traits.AnyOne:
		return hops[s.rand.IntN(len(hops)):][:1]
	}
	return hops
}

// signalLoad is that of the guards, taken as a packet a second for each prefix and neighbouring router.
func (d *draft) signalLoad() *workload {
	l := d.newLoad(nil, 1)
	l.servers, l.stop, l.requests = pb.Role_ROLE_UNSPECIFIED, d.cfg.Duration, d.cfg.Duration.Seconds()
	for _, n := range d.plan.Nodes {
		for _, direction := range n.Faces {
			if n.Guard != nil && d.isRouter(d.head(direction)) {
				l.interests[direction] = float64(len(d.services))
			}
		}
	}
	return l
}
