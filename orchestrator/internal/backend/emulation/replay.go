package emulation

import (
	"context"

	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// replay sends an agent the requests that its hosts replay. Each agent has a pass over the
// trace to itself, so that a quiet one never waits for a busy one.
func (r *run) replay(ctx context.Context, a agentClient) {
	const batchSize = 1024
	replaying := map[uint32]bool{}
	for _, n := range a.Nodes {
		if r.job.Plan.Replays(r.job.Plan.GetNodes()[n]) {
			replaying[n] = true
		}
	}
	// A broken stream means a lost agent, which watch reports.
	stream, err := a.client.Replay(ctx)
	if err != nil {
		return
	}
	batch := &rpc.ReplayRequest{}
	if len(replaying) > 0 {
		for request, err := range r.job.Trace {
			if err != nil {
				r.fail(err)
				return
			}
			if request.GetAtNs() >= r.job.Plan.GetDurationNs() || ctx.Err() != nil {
				break
			}
			if replaying[request.GetNode()] {
				batch.Requests = append(batch.Requests,
					&pb.TraceRequest{AtNs: request.GetAtNs(), Node: request.GetNode(), Rank: request.GetRank()})
			}
			if len(batch.Requests) == batchSize {
				if stream.Send(batch) != nil {
					return
				}
				batch = &rpc.ReplayRequest{}
			}
		}
	}
	if stream.Send(batch) == nil {
		_, _ = stream.CloseAndRecv()
	}
}
