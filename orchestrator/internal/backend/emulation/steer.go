package emulation

import (
	"context"

	"ndnlab/internal/rpc"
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
			// An agent that is lost is reported by watch, and one that has stopped, or never
			// hears the answer, has counted it as late.
			_, _ = callAll(ctx, r.agents, "could not be steered", rpc.AgentClient.Steer, answer)
		}
	}
}
