package emulation

import (
	"context"

	"ndnlab/internal/pb"
)

// steer puts each question to the job's controller, and passes the answer to the agents.
func (r *run) steer(ctx context.Context) {
	plan := r.job.Plan
	for question := range r.inbox.toAsk {
		answer, err := r.job.Ask(ctx, question)
		if err != nil {
			r.fail(err)
			return
		}
		if answer.TimeNs+plan.Controller.WindowNs < plan.DurationNs { // or it would never apply
			r.deliver(ctx, answer)
		}
	}
}

// deliver ignores errors. An agent that is lost is reported by watch, and one that
// has stopped, or never hears the answer, has counted it as late.
func (r *run) deliver(ctx context.Context, answer *pb.Answer) {
	_ = r.callAll(ctx, "could not be steered", func(ctx context.Context, _ int, a agentClient) error {
		_, err := a.client.Steer(ctx, answer)
		return err
	})
}
