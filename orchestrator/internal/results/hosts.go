package results

import (
	"iter"

	"ndnlab/internal/pb"
)

type host struct {
	*pb.HostTotals
	node     *pb.Node
	group    string
	p50, p99 float64 // ms
}

// Hosts is some hosts taken together: one, a group, or all consumers.
type Hosts struct {
	members  []host
	size     int     // of a group
	p50, p99 float64 // of the RTT, in ms
	// external is set for a group of external programs, which report nothing. received is then
	// the number of Interests that their routers got from them.
	external bool
	received float64
}

// EachHost yields the consumers and attackers one by one.
func (m *measurements) EachHost() iter.Seq2[host, Hosts] {
	return func(yield func(host, Hosts) bool) {
		for i, h := range m.hosts {
			if !yield(h, Hosts{members: m.hosts[i : i+1], p50: h.p50, p99: h.p99}) {
				return
			}
		}
	}
}

func overHosts[N number](get func(host) N) func(Hosts) float64 {
	return func(h Hosts) float64 { return optional(sum(h.members, get), !h.external) }
}

func (h Hosts) requests() float64 { return sum(h.members, host.GetRequests) + h.received }

// meanHops takes a sum of 0 for a run that did not count hops, since Data crosses at least one link.
func (h Hosts) meanHops() float64 {
	hops := sum(h.members, host.GetHopsSum)
	return optional(ratio(hops, sum(h.members, host.GetSatisfied)), hops > 0)
}
