package emulation

import (
	"context"
	"time"

	"ndnlab/internal/core/node"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// awaitIdle lasts until the traffic has ended, or the job's review gives it up.
func (r *run) awaitIdle(ctx context.Context) error {
	for {
		select {
		case <-r.inbox.allIdle:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		case sample := <-r.inbox.toReview:
			if err := r.job.Review(sample, func() (*pb.Totals, error) { return r.count(ctx) }); err != nil {
				return err
			}
		}
	}
}

// count reads the counters of the whole network.
func (r *run) count(ctx context.Context) (*pb.Totals, error) {
	parts, err := callAll(ctx, r.agents, "could not give its counters", rpc.AgentClient.Count, &rpc.CountRequest{})
	if err != nil {
		return nil, err
	}
	return node.MergeTotals(parts)
}

// drain reads the counters until they account for every packet that was sent. If
// packets stay missing while nothing moves, it returns the counters as they are:
// they do not add up, and the trust check fails the run.
func (r *run) drain(ctx context.Context) (*pb.Totals, error) {
	patience := r.longestCrossing() + 2*time.Second
	moved, lastAccounted := time.Now(), uint64(0)
	for pause := 5 * time.Millisecond; ; pause = min(2*pause, 500*time.Millisecond) {
		totals, err := r.count(ctx)
		if err != nil {
			return nil, err
		}
		balanced, accounted := true, uint64(0)
		for _, d := range totals.GetDirections() {
			ended := d.GetReceived() + d.GetLossDrops() + d.GetQueueDrops() + d.GetDownDrops() + d.GetHostDrops()
			balanced = balanced && ended == d.GetSent()
			accounted += d.GetReceived()
		}
		if accounted != lastAccounted {
			moved, lastAccounted = time.Now(), accounted
		}
		if balanced || time.Since(moved) > patience {
			return totals, nil
		}
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// survey has the agents read their real forwarders' counters and caches, once the network is
// quiet. A last packet may have been inside a forwarder, where no link counts it, so the links
// are drained again.
func (r *run) survey(ctx context.Context) (*pb.Totals, error) {
	if _, err := callAll(ctx, r.agents, "failed", rpc.AgentClient.Survey, &rpc.SurveyRequest{}); err != nil {
		return nil, err
	}
	return r.drain(ctx)
}

// longestCrossing is the most wall time that one packet can take over an empty link.
func (r *run) longestCrossing() time.Duration {
	var longest time.Duration
	for _, shape := range r.job.Plan.Shapes() {
		longest = max(longest, shape.MostDelay()+node.Serialization(shape, int(r.shaping.GetMaxFrame())))
	}
	return time.Duration(float64(longest) * r.shaping.GetTimeScale())
}
