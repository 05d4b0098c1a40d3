package node

import (
	"time"

	"ndnlab/internal/core/fib"
)

func (g *Group) scheduleChange() {
	if len(g.changes) > 0 {
		g.timers.Push(time.Duration(g.changes[0].AtNs), timerFunc(g.change))
	}
}

// change applies the next scheduled change to the members. Packets that are
// already on a link still arrive.
func (g *Group) change(now time.Duration) {
	change := g.changes[0]
	g.changes = g.changes[1:]
	for direction, shape := range change.Shapes() {
		if e := g.endOf(direction); e != nil {
			e.shape = shape
		}
		if e := g.endOf(direction ^ 1); e != nil {
			e.back = shape
		}
	}
	for _, reroute := range change.Routes {
		if m := g.byIndex[int(reroute.Node)]; m != nil {
			var err error
			m.routes, err = fib.New(reroute.Routes, len(m.ends))
			g.fail(m, err)
		}
	}
	for _, index := range change.Restarts {
		if m := g.byIndex[int(index)]; m != nil && m.gauge != nil {
			g.noteFault(m)
			m.restarts, m.now = m.restarts+1, max(m.now, now)
			clear(m.links)
			g.fail(m, m.startRouter())
			m.arm()
		}
	}
	g.scheduleChange()
}
