package node

import (
	"fmt"
	"time"

	"ndnlab/internal/pb"
)

// replay feeds a trace to the hosts, one request ahead.
type replay struct {
	group *Group
	due   *pb.TraceRequest
}

func (r *replay) fire(now time.Duration) {
	g := r.group
	if r.due != nil {
		m := g.byIndex[int(r.due.Node)]
		if m == nil || m.requester == nil || r.due.Rank < 1 || r.due.Rank > g.env.Catalog.Size() {
			g.err = fmt.Errorf("the trace has node %d ask for rank %d, which the plan does not allow", r.due.Node, r.due.Rank)
			return
		}
		m.now = max(m.now, now)
		m.requester.Replay(m.now, r.due.Rank)
		m.arm()
	}
	if next, ok := g.config.Trace(); ok && next.AtNs < g.config.Plan.DurationNs {
		r.due = next
		g.timers.Push(max(now, time.Duration(next.AtNs)), r)
	}
}
