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
	for direction := range 2 * len(h.plan.GetLinks()) {
		if shape := h.plan.Shape(direction); h.request.GetShaping().GetNetem() && shape.GetLoss() > 0 {
			if err := h.reshape(direction, shape); err != nil {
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
		for direction, shape := range change.Shapes() {
			if err := h.reshape(direction, shape); err != nil {
				return err
			}
		}
	}
	return nil
}

// reshape changes a direction, if a member sends on it.
func (h *hostedNodes) reshape(direction int, shape *pb.Shape) error {
	sender := iface.Sender(h.plan, direction)
	if !slices.Contains(h.members, sender) {
		return nil
	}
	var conn iface.Netlink
	return h.inNamespaceOf(sender, func() error {
		return conn.Session(func() { conn.Reshape(h.request.GetShaping(), direction, shape) })
	})
}
