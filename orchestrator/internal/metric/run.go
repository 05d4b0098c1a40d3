package metric

import (
	"errors"
	"fmt"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
)

// Run is a run's totals, joined to its plan. Every index in them has been checked.
type Run struct {
	Plan              *pb.Plan
	Ranks             []*pb.RankTotals
	Routers           Routers
	hosts             []Host
	consumers         Hosts // the hosts that are not attackers
	Groups            []*Group
	Directions        []Direction
	Scores            []Score
	RTT               histogram.Histogram // of all consumers
	Lateness          histogram.Histogram
	producerInterests float64 // absent if the run did not count them
	surplusHits       int64
	detection         *pb.Detection // nil if no router judges
}

// Direction is the totals of one way along a link.
type Direction struct {
	*pb.DirectionTotals
	From, To string
	Shape    *pb.Shape
}

// Score is a router's opinion of one of its faces.
type Score struct {
	*pb.Reputation
	Router    string
	Neighbour *pb.Node
}

// Measure fails for totals that do not fit the plan.
func Measure(plan *pb.Plan, totals *pb.Totals) (*Run, error) {
	if plan == nil || totals == nil {
		return nil, errors.New("it has no measurements")
	}
	m := &Run{Plan: plan, Ranks: totals.Ranks, surplusHits: totals.SurplusHits}
	m.producerInterests = Optional(totals.GetProducerInterests(), totals.ProducerInterests != nil)
	if err := m.Lateness.Merge(totals.Lateness); err != nil {
		return nil, err
	}
	m.Routers, m.Directions = make([]Router, 0, len(totals.Routers)), make([]Direction, 0, len(totals.Directions))
	m.hosts, m.consumers.Members = make([]Host, 0, len(totals.Hosts)), make([]Host, 0, len(totals.Hosts))
	var scratch histogram.Histogram // a new one for each node would take most of the time on a large map
	for _, t := range totals.Routers {
		if err := m.addRouter(t, &scratch); err != nil {
			return nil, err
		}
	}
	// A run that was stored without the network's own counts has only the sum of its routers'.
	if m.detection = m.Routers.detection(); m.detection != nil && len(totals.Detections) > 0 {
		m.detection = meter.JoinDetections(totals.Detections)
	}
	for _, t := range totals.Hosts {
		if err := m.addHost(t, &scratch); err != nil {
			return nil, err
		}
	}
	m.consumers.p50, m.consumers.p99 = Quantile(&m.RTT, 0.5), Quantile(&m.RTT, 0.99)
	for _, t := range totals.Directions {
		from, to, err := m.ends(t.Direction)
		if err != nil {
			return nil, err
		}
		m.Directions = append(m.Directions, Direction{t, from.Name, to.Name, plan.Shape(int(t.Direction))})
	}
	return m, m.gatherGroups(totals.Activities)
}

func (m *Run) addRouter(t *pb.RouterTotals, delays *histogram.Histogram) error {
	node, err := m.Node(t.Node)
	if err != nil {
		return err
	}
	delays.Reset()
	if err := delays.Merge(t.GetSoftware().GetDelays()); err != nil {
		return err
	}
	m.Routers = append(m.Routers, Router{t, node.Name, node.GetCache().GetSize(), node.Software, Quantile(delays, 0.99)})
	for _, r := range t.Reputations {
		if int(r.Face) >= len(node.Faces) {
			return fmt.Errorf("%s has no face %d", node.Name, r.Face)
		}
		_, neighbour, err := m.ends(node.Faces[r.Face])
		if err != nil {
			return err
		}
		m.Scores = append(m.Scores, Score{r, node.Name, neighbour})
	}
	return nil
}

func (m *Run) addHost(t *pb.HostTotals, rtt *histogram.Histogram) error {
	node, err := m.Node(t.Node)
	if err != nil {
		return err
	}
	rtt.Reset()
	if err := rtt.Merge(t.Rtt); err != nil {
		return err
	}
	h := Host{t, node, groupName(m.Plan, node), Quantile(rtt, 0.5), Quantile(rtt, 0.99)}
	m.hosts = append(m.hosts, h)
	if node.Role != pb.Role_ROLE_CONSUMER {
		return nil
	}
	m.consumers.Members = append(m.consumers.Members, h)
	return m.RTT.Merge(t.Rtt)
}

// Node checks an index that came from a file.
func (m *Run) Node(index uint32) (*pb.Node, error) {
	if int(index) >= len(m.Plan.Nodes) {
		return nil, fmt.Errorf("the plan has no node %d", index)
	}
	return m.Plan.Nodes[index], nil
}

func (m *Run) ends(direction uint32) (from, to *pb.Node, err error) {
	if int(direction/2) >= len(m.Plan.Links) {
		return nil, nil, fmt.Errorf("the plan has no link %d", direction/2)
	}
	link := m.Plan.Links[direction/2]
	a, errA := m.Node(link.A)
	b, errB := m.Node(link.B)
	if direction%2 == 1 {
		a, b = b, a
	}
	return a, b, errors.Join(errA, errB)
}

// Quantile is in milliseconds.
func Quantile(h *histogram.Histogram, q float64) float64 {
	d, ok := h.Quantile(q)
	return Optional(Millis(d), ok)
}

// RoleOf gives a node's role as the CSVs spell it.
func RoleOf(n *pb.Node) string {
	if n.IsAttacker() {
		return pb.Role_ROLE_ATTACKER.Label()
	}
	return n.Role.Label()
}

// hits are the requests that a cache answered, each counted once however many did.
func (m *Run) hits() float64 { return Sum(m.Routers, Router.hits) - float64(m.surplusHits) }

// perRequest divides by the consumers' requests.
func perRequest(count func(*Run) float64) func(*Run) float64 {
	return per(count, func(m *Run) float64 { return m.consumers.requests() })
}

// OverLinks sums a count over all directions.
func OverLinks(get func(Direction) uint64) func(*Run) float64 {
	return func(m *Run) float64 { return Sum(m.Directions, get) }
}

func topHitRatio(ranks uint64) func(*Run) float64 {
	return func(m *Run) float64 {
		var hits, requests uint64
		for _, r := range m.Ranks {
			if r.LastRank <= ranks {
				hits, requests = hits+r.Hits, requests+r.Requests
			}
		}
		return Ratio(hits, requests)
	}
}

// NetworkHits are the requests that a cache answered in one second, each counted once. When several
// caches answer one request, the surplus may be counted a second later than the hits. The difference
// could then be negative in a nearly idle second, so it stops at 0.
func NetworkHits(s *pb.Sample) uint64 {
	return uint64(max(0, int64(Sum(s.Routers, (*pb.RouterSample).GetHits))-s.SurplusHits))
}
