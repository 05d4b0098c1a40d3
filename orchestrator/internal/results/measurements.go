package results

import (
	"errors"
	"fmt"

	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
)

// measurements are a run's totals joined to its plan. Every index in them has
// been checked.
type measurements struct {
	plan              *pb.Plan
	ranks             []*pb.RankTotals
	routers           Routers
	hosts             []host
	consumers         Hosts // the hosts that are not attackers
	groups            []*group
	directions        []direction
	scores            []score
	rtt               histogram.Histogram // of all consumers
	lateness          histogram.Histogram
	producerInterests float64 // absent if the run did not count them
	surplusHits       int64
}

type direction struct {
	*pb.DirectionTotals
	from, to string
	shape    *pb.Shape
}

// score is a router's opinion of one of its faces.
type score struct {
	*pb.Reputation
	router    string
	neighbour *pb.Node
}

func measure(plan *pb.Plan, totals *pb.Totals) (*measurements, error) {
	if plan == nil || totals == nil {
		return nil, errors.New("it has no measurements")
	}
	m := &measurements{plan: plan, ranks: totals.Ranks, surplusHits: totals.SurplusHits}
	m.producerInterests = optional(totals.GetProducerInterests(), totals.ProducerInterests != nil)
	if err := m.lateness.Merge(totals.Lateness); err != nil {
		return nil, err
	}
	m.routers, m.directions = make([]router, 0, len(totals.Routers)), make([]direction, 0, len(totals.Directions))
	m.hosts, m.consumers.members = make([]host, 0, len(totals.Hosts)), make([]host, 0, len(totals.Hosts))
	var scratch histogram.Histogram // a new one for each node would take most of the time on a large map
	for _, t := range totals.Routers {
		if err := m.addRouter(t, &scratch); err != nil {
			return nil, err
		}
	}
	for _, t := range totals.Hosts {
		if err := m.addHost(t, &scratch); err != nil {
			return nil, err
		}
	}
	m.consumers.p50, m.consumers.p99 = quantile(&m.rtt, 0.5), quantile(&m.rtt, 0.99)
	for _, t := range totals.Directions {
		from, to, err := m.ends(t.Direction)
		if err != nil {
			return nil, err
		}
		m.directions = append(m.directions, direction{t, from.Name, to.Name, plan.Links[t.Direction/2].Shape})
	}
	return m, m.gatherGroups(totals.Activities)
}

func (m *measurements) addRouter(t *pb.RouterTotals, delays *histogram.Histogram) error {
	node, err := m.node(t.Node)
	if err != nil {
		return err
	}
	delays.Reset()
	if err := delays.Merge(t.GetSoftware().GetDelays()); err != nil {
		return err
	}
	m.routers = append(m.routers, router{t, node.Name, node.GetCache().GetSize(), node.Software, quantile(delays, 0.99)})
	for _, r := range t.Reputations {
		if int(r.Face) >= len(node.Faces) {
			return fmt.Errorf("%s has no face %d", node.Name, r.Face)
		}
		_, neighbour, err := m.ends(node.Faces[r.Face])
		if err != nil {
			return err
		}
		m.scores = append(m.scores, score{r, node.Name, neighbour})
	}
	return nil
}

func (m *measurements) addHost(t *pb.HostTotals, rtt *histogram.Histogram) error {
	node, err := m.node(t.Node)
	if err != nil {
		return err
	}
	rtt.Reset()
	if err := rtt.Merge(t.Rtt); err != nil {
		return err
	}
	h := host{t, node, groupName(m.plan, node), quantile(rtt, 0.5), quantile(rtt, 0.99)}
	m.hosts = append(m.hosts, h)
	if node.Role != pb.Role_ROLE_CONSUMER {
		return nil
	}
	m.consumers.members = append(m.consumers.members, h)
	return m.rtt.Merge(t.Rtt)
}

func (m *measurements) node(index uint32) (*pb.Node, error) {
	if int(index) >= len(m.plan.Nodes) {
		return nil, fmt.Errorf("the plan has no node %d", index)
	}
	return m.plan.Nodes[index], nil
}

func (m *measurements) ends(direction uint32) (from, to *pb.Node, err error) {
	if int(direction/2) >= len(m.plan.Links) {
		return nil, nil, fmt.Errorf("the plan has no link %d", direction/2)
	}
	link := m.plan.Links[direction/2]
	a, errA := m.node(link.A)
	b, errB := m.node(link.B)
	if direction%2 == 1 {
		a, b = b, a
	}
	return a, b, errors.Join(errA, errB)
}

// quantile is in milliseconds.
func quantile(h *histogram.Histogram, q float64) float64 {
	d, ok := h.Quantile(q)
	return optional(millis(d), ok)
}

// RoleOf gives a node's role as the CSVs spell it.
func RoleOf(n *pb.Node) string {
	if n.IsAttacker() {
		return pb.Role_ROLE_ATTACKER.Label()
	}
	return n.Role.Label()
}

// hits are the requests that a cache answered, each counted once however many did.
func (m *measurements) hits() float64 { return sum(m.routers, router.hits) - float64(m.surplusHits) }

// perRequest divides by the consumers' requests.
func perRequest(count func(*measurements) float64) func(*measurements) float64 {
	return per(count, func(m *measurements) float64 { return m.consumers.requests() })
}

func overLinks(get func(direction) uint64) func(*measurements) float64 {
	return func(m *measurements) float64 { return sum(m.directions, get) }
}

func topHitRatio(ranks uint64) func(*measurements) float64 {
	return func(m *measurements) float64 {
		var hits, requests uint64
		for _, r := range m.ranks {
			if r.LastRank <= ranks {
				hits, requests = hits+r.Hits, requests+r.Requests
			}
		}
		return ratio(hits, requests)
	}
}

// NetworkHits are the requests that a cache answered in one second, each counted once. When several
// caches answer one request, the surplus may be counted a second later than the hits. The difference
// could then be negative in a nearly idle second, so it stops at 0.
func NetworkHits(s *pb.Sample) uint64 {
	return uint64(max(0, int64(sum(s.Routers, (*pb.RouterSample).GetHits))-s.SurplusHits))
}
