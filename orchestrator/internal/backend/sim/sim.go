// Package sim owns the backend that runs the node core in virtual time.
package sim

import (
	"context"
	"fmt"
	"iter"
	"math"
	"runtime/debug"
	"slices"
	"time"

	"ndnlab/internal/cgroup"
	"ndnlab/internal/core/node"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
)

// eventsPerCheck is how often a run looks for a reason to stop: every few milliseconds.
const eventsPerCheck = 1 << 12

// Backend runs each plan on one goroutine.
type Backend struct {
	policies *policies.Registry
}

// New returns a backend that knows the given policies.
func New(registry *policies.Registry) *Backend { return &Backend{registry} }

// Capacity has no limit: virtual time is never late.
func (*Backend) Capacity(*pb.Plan) float64 { return math.Inf(1) }

// Slots is a run per core.
func (*Backend) Slots([]*pb.Plan) int { return int(math.Ceil(cgroup.Cores())) }

// Close has nothing to release.
func (*Backend) Close() error { return nil }

// Check refuses a plan that needs a real network.
func Check(plan *pb.Plan) error {
	if i := slices.IndexFunc(plan.Nodes, func(n *pb.Node) bool { return n.Role == pb.Role_ROLE_EXTERNAL }); i >= 0 {
		return fmt.Errorf("the external program %s needs real time and real sockets; run with --backend netns", plan.Nodes[i].Name)
	}
	if n := plan.FirstWithSoftware(); n != nil {
		return fmt.Errorf("%s at %s needs real time and real sockets; run with --backend netns, or with --set forwarding.software=ndnlab",
			n.Software.Name, n.Name)
	}
	return nil
}

// Run simulates a plan until the last packet has arrived.
func (b *Backend) Run(ctx context.Context, job backend.Job) (backend.Outcome, error) {
	return b.run(ctx, newNetwork(job.Plan), job)
}

func (b *Backend) run(ctx context.Context, net *network, job backend.Job) (outcome backend.Outcome, err error) {
	if err := Check(job.Plan); err != nil {
		return outcome, err
	}
	// A user's policy runs in this process, and its fault must cost only its own run.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)

	began := time.Now()
	config := node.Config{Plan: job.Plan, Policies: b.policies, Model: net}
	for i := range job.Plan.Nodes {
		config.Members = append(config.Members, i)
	}
	var group *node.Group
	config.OnSample, config.OnLog = untilError(ctx, stop, job.OnSample), untilError(ctx, stop, job.OnLog)
	if job.Ask != nil {
		config.OnQuestion = untilError(ctx, stop, func(question *pb.Question) error {
			answer, err := job.Ask(ctx, question)
			if err == nil {
				group.Steer(answer)
			}
			return err
		})
	}
	if config.Future, err = foresee(ctx, job); err != nil {
		return outcome, err
	}
	if job.Trace != nil {
		next, done := iter.Pull2(job.Trace)
		defer done()
		config.Trace = func() (*pb.TraceRequest, bool) {
			request, err, ok := next()
			if err != nil {
				stop(err)
			}
			return request, ok && err == nil
		}
	}
	if group, err = node.NewGroup(config); err != nil {
		return outcome, err
	}
	ready := time.Now()
	if err := play(ctx, group, net); err != nil {
		return outcome, err
	}
	totals := group.Totals()
	for _, d := range totals.Directions {
		d.QueueDrops = net.queues[d.Direction].drops
	}
	return backend.Outcome{Totals: totals, Shaper: "model", Setup: ready.Sub(began), Traffic: time.Since(ready)}, nil
}

// untilError adapts one of a job's functions, which may be nil, to the core. Its first error stops the run.
func untilError[T any](ctx context.Context, stop context.CancelCauseFunc, take func(T) error) func(T) {
	if take == nil {
		return nil
	}
	return func(value T) {
		if ctx.Err() == nil {
			if err := take(value); err != nil {
				stop(err)
			}
		}
	}
}

func play(ctx context.Context, group *node.Group, net *network) error {
	for events := 0; ; events++ {
		if events%eventsPerCheck == 0 && ctx.Err() != nil {
			break
		}
		if deadline := group.Deadline(); net.inFlight.Next() < deadline {
			net.deliver(group)
		} else if deadline != node.Never {
			group.Advance(deadline)
		} else {
			group.Finish()
			break
		}
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return group.Err()
}
