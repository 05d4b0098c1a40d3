package plan

import (
	"slices"

	"ndnlab/internal/pb"
	"ndnlab/internal/topology/route"
)

// ways remembers each node's last hops towards a service. A node that is cut off from the
// service keeps them, so that the caches along them still answer.
//
// That makes no new loop. A kept hop over a link that is up leads to a node that is cut off too, and
// whose hops are no older. So any circle has hops of one age, and was there before.
type ways struct {
	last   [][]route.Hop // by node
	at     int64         // the time of the latest event
	before [][]route.Hop // last, before that time: no packet took the ways between events at one time
}

// keep takes the hops of the nodes that reach the service. It adds those that the others keep, but for any over a link that is down.
func (w *ways) keep(at int64, hops [][]route.Hop, shapes []*pb.Shape) [][]route.Hop {
	if at > w.at || w.before == nil {
		w.at, w.before = at, w.last
	}
	w.last = slices.Clone(hops)
	for v, old := range w.before {
		if len(hops[v]) == 0 {
			w.last[v] = old
			hops[v] = slices.DeleteFunc(slices.Clone(old), func(hop route.Hop) bool { return shapes[hop.Direction].Down })
		}
	}
	return hops
}
