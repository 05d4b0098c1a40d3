package metric

import (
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
	Members  []Host
	size     int     // of a group
	p50, p99 float64 // of the RTT, in ms
	// external is set for a group of external programs, which report nothing. received is then
	// the number of Interests that their routers got from them.
	external bool
	received float64
}

// EachHost lists the consumers and attackers one by one.
func (m *Run) EachHost() []Hosts {
	each := make([]Hosts, len(m.hosts))
	for i, h := range m.hosts {
		each[i] = Hosts{Members: m.hosts[i : i+1], p50: h.p50, p99: h.p99}
	}
	return each
}

func overHosts[N number](get func(Host) N) func(Hosts) float64 {
	return func(h Hosts) float64 { return Optional(Sum(h.Members, get), !h.external) }
}

// ifCounted is absent for a run that was stored without the count.
func ifCounted(get func(Host) *uint64) func(Hosts) float64 {
	return overHosts(func(h Host) float64 {
		if count := get(h); count != nil {
			return float64(*count)
		}
		return Absent()
	})
}

func (h Hosts) byLater() float64 {
	return ifCounted(func(h Host) *uint64 { return h.SatisfiedByLater })(h)
}

func (h Hosts) requests() float64 { return Sum(h.Members, Host.GetRequests) + h.received }

// meanHops takes a sum of 0 for a run that did not count hops, since Data crosses at least one link.
func (h Hosts) meanHops() float64 {
	hops := Sum(h.Members, Host.GetHopsSum)
	return Optional(Ratio(hops, Sum(h.Members, Host.GetSatisfied)), hops > 0)
}
