package agent

import (
	"context"
	"slices"
	"time"

	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
)

// addLoss gives netem the loss that was left out for the link check.
func (h *hostedNodes) addLoss() error {
	for i, link := range h.plan.GetLinks() {
		if h.request.GetShaping().GetNetem() && link.GetShape().GetLoss() > 0 {
			if err := h.reshape(i, link.GetShape()); err != nil {
				return err
			}
		}
	}
	return nil
}

// applyChanges keeps the disciplines in step with the plan. A link that is down
// keeps its carrier: the nodes drop and count what they would have sent.
func (h *hostedNodes) applyChanges(ctx context.Context, start time.Time) error {
	for _, change := range h.plan.GetChanges() {
		if !h.sleepUntil(ctx, start, change.GetAtNs()) {
			return nil
		}
		for _, link := range change.GetLinks() {
			if err := h.reshape(int(link.GetLink()), link.GetShape()); err != nil {
				return err
			}
		}
	}
	return nil
}

// reshape changes those ends of a link that are members'.
func (h *hostedNodes) reshape(link int, shape *pb.Shape) error {
	for _, direction := range []int{2 * link, 2*link + 1} {
		sender := iface.Sender(h.plan, direction)
		if !slices.Contains(h.members, sender) {
			continue
		}
		var conn iface.Netlink
		err := h.inNamespaceOf(sender, func() error {
			return conn.Session(func() { conn.Reshape(h.request.GetShaping(), direction, shape) })
		})
		if err != nil {
			return err
		}
	}
	return nil
}
