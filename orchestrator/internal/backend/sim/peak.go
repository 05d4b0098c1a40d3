package sim

import (
	"context"
	"errors"
	"time"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
)

// errPlayed ends a run of which enough has been seen.
var errPlayed = errors.New("played far enough")

// PeakPackets plays a plan up to a time, and returns the packets per second that its links
// were given in the busiest second. trace is as in [backend.Job].
func (b *Backend) PeakPackets(ctx context.Context, plan *pb.Plan, trace backend.Trace, until time.Duration) (float64, error) {
	net := newNetwork(plan)
	var most uint64
	_, err := b.run(ctx, net, backend.Job{Plan: plan, Trace: trace, OnSample: func(sample *pb.Sample) error {
		most, net.carried = max(most, net.carried), 0
		if sample.TimeNs >= min(int64(until), plan.DurationNs) {
			return errPlayed
		}
		return nil
	}})
	if !errors.Is(err, errPlayed) {
		return 0, err
	}
	return float64(most) / min(time.Second, time.Duration(plan.DurationNs)).Seconds(), nil
}
