package node

import "time"

// cycle is work at the end of each period of a run. The last period ends with the
// duration, and so may be shorter.
type cycle struct {
	group        *Group
	period, next time.Duration
	// look sees the routers as they are at that instant.
	look func(now time.Duration)
	// count, if set, follows look. For the last period it waits for [Group.Finish],
	// so that it covers the packets that were still under way.
	count func(now time.Duration)
}

func (g *Group) every(periodNs int64, look, count func(now time.Duration)) {
	c := &cycle{group: g, period: time.Duration(periodNs), look: look, count: count}
	g.cycles = append(g.cycles, c)
	c.schedule()
}

// schedule leaves it to the sample to fire a cycle that is due with it. No restart
// can then come between the two, and the logs agree with the time series.
func (c *cycle) schedule() {
	end := time.Duration(c.group.config.Plan.DurationNs)
	c.next += min(c.period, end-c.next)
	if c.next < end && c.next%time.Second != 0 {
		c.group.timers.Push(c.next, c)
	}
}

func (c *cycle) fire(now time.Duration) {
	if now != c.next {
		return
	}
	c.look(now)
	if int64(now) < c.group.config.Plan.DurationNs {
		if c.count != nil {
			c.count(now)
		}
		c.schedule()
	}
}

// Finish ends the logs and asks the controller's last question. Call it once the
// last packet has arrived; further calls do nothing.
func (g *Group) Finish() {
	for _, c := range g.cycles {
		if c.count != nil {
			c.count(c.next)
		}
	}
	g.cycles = nil
	g.env.Tally.FlushLog()
}
