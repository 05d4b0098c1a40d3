package agent

import (
	"context"
	"slices"
	"time"

	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
)

// addLoss gives netem the loss that was left out for the link check.
func (c *crew) addLoss() error {
	for i, link := range c.plan.GetLinks() {
		if c.request.GetShaping().GetNetem() && link.GetShape().GetLoss() > 0 {
			if err := c.reshape(i, link.GetShape()); err != nil {
				return err
			}
		}
	}
	return nil
}

// applyChanges keeps the disciplines in step with the plan. A link that is down
// keeps its carrier: the nodes drop and count what they would have sent.
func (c *crew) applyChanges(ctx context.Context, start time.Time) error {
	for _, change := range c.plan.GetChanges() {
		if !c.sleep(ctx, start, change.GetAtNs()) {
			return nil
		}
		for _, link := range change.GetLinks() {
			if err := c.reshape(int(link.GetLink()), link.GetShape()); err != nil {
				return err
			}
		}
	}
	return nil
}

// reshape changes those ends of a link that are members'.
func (c *crew) reshape(link int, shape *pb.Shape) error {
	for _, direction := range []int{2 * link, 2*link + 1} {
		sender := iface.Sender(c.plan, direction)
		if !slices.Contains(c.members, sender) {
			continue
		}
		var conn iface.Netlink
		err := c.within(sender, func() error {
			return conn.Session(func() { conn.Reshape(c.request.GetShaping(), direction, shape) })
		})
		if err != nil {
			return err
		}
	}
	return nil
}
