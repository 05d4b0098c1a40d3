package metric

import (
	"iter"

	"ndnlab/internal/pb"
)

// Host is a consumer's or attacker's totals.
type Host struct {
	*pb.HostTotals
	Node     *pb.Node
	Group    string
	p50, p99 float64 // ms
}

// Hosts is some hosts taken together: one, a group, or all consumers.
type Hosts struct {
	members  []Host
	size     int     // of a group
	p50, p99 float64 // of the RTT, in ms
	// external is set for a group of external programs, which report nothing. received is then
	// the number of Interests that their routers got from them.
	external bool
	received float64
}

// EachHost yields the consumers and attackers one by one.
func (m *Run) EachHost() iter.Seq2[Host, Hosts] {
	return func(yield func(Host, Hosts) bool) {
		for i, h := range m.hosts {
			if !yield(h, Hosts{members: m.hosts[i : i+1], p50: h.p50, p99: h.p99}) {
				return
			}
		}
	}
}

func overHosts[N number](get func(Host) N) func(Hosts) float64 {
	return func(h Hosts) float64 { return Optional(Sum(h.members, get), !h.external) }
}

func (h Hosts) requests() float64 { return Sum(h.members, Host.GetRequests) + h.received }

// meanHops takes a sum of 0 for a run that did not count hops, since Data crosses at least one link.
func (h Hosts) meanHops() float64 {
	hops := Sum(h.members, Host.GetHopsSum)
	return Optional(Ratio(hops, Sum(h.members, Host.GetSatisfied)), hops > 0)
}
