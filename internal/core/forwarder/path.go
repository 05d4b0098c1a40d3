package forwarder

import (
	"time"

	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/policy"
)

// Neighbour is what a router knows of the node at the far end of a face.
type Neighbour struct {
	Foreign bool // someone else's program
	Router  bool // one of the plan's, whatever forwarder it runs
	Caches  bool
	Origin  policy.Origin // the face's own label; 0 in a run without labels
	group   uint32        // ground truth, for the meter alone
}

// NeighbourOf describes a node of a plan.
func NeighbourOf(n *pb.Node) Neighbour {
	return Neighbour{Foreign: n.Role == pb.Role_ROLE_EXTERNAL, Router: n.Role == pb.Role_ROLE_ROUTER, Caches: policies.Capacity(n) > 0, group: n.Group}
}

// Station is a router's place on the paths of packets. It repeats the plan's node,
// which on a large network is seldom in the processor's cache.
type Station struct {
	caches     bool
	resolves   bool // it asks the mapper
	centrality uint32
}

// StationOf describes a router of a plan.
func StationOf(n *pb.Node) Station {
	return Station{policies.Capacity(n) > 0, n.Resolves, n.Centrality}
}

// Extend adds this router to the trail of a packet that it forwards.
func (s Station) Extend(trail *ndn.Trail) {
	trail.Routers = min(trail.Routers+1, ndn.MaxTrail)
	if s.caches {
		trail.Caches = min(trail.Caches+1, ndn.MaxTrail)
		trail.Centrality = max(trail.Centrality, s.centrality)
	}
}

// arrival places this router on the path of Data, from the trails of the Data and
// of the Interest that made the first of its entries.
func (f *Forwarder) arrival(now time.Duration, key policy.Key, from int, above ndn.Trail, entries []*pitEntry) policy.Arrival {
	below := entries[0].trail
	a := policy.Arrival{
		Now: now, Key: key, Face: policy.Face(from),
		HopsFromSource: int(above.Routers) + 1, HopsToConsumer: int(below.Routers) + 1,
		CachesAbove: int(above.Caches), CachesBelow: int(below.Caches),
		SourceIsCache: above.FromCache, NeighbourIsCache: f.Neighbours[from].Caches,
		MostCentral: f.centrality >= max(above.Centrality, below.Centrality),
	}
	for _, e := range entries {
		a.Waiting += e.waiting
	}
	a.Waiting = max(1, a.Waiting) // verification sees even Data whose Interests were all hidden
	return a
}
