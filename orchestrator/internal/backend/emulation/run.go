package emulation

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"ndnlab/internal/core/node"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/wiring"
)

// NewShaping describes links on one machine. Tunnels add their UnderlayNs.
func NewShaping(plan *pb.Plan, timeScale float64, netem bool) *rpc.Shaping {
	shaping := &rpc.Shaping{
		TimeScale: max(1, timeScale),
		Netem:     netem,
		MaxFrame:  uint32(node.MaxDatagram(plan) + node.FrameOverhead),
	}
	if netem {
		shaping.NetemDelayNs = map[uint32]int64{}
		for direction, shape := range plan.Shapes() {
			if least, ok := shaping.NetemDelayNs[uint32(direction)]; !ok || int64(shape.LeastDelay()) < least {
				shaping.NetemDelayNs[uint32(direction)] = int64(shape.LeastDelay())
			}
		}
	}
	return shaping
}

// run is one job in progress. Its context ends with the first failure anywhere.
type run struct {
	job     backend.Job
	shaping *rpc.Shaping
	agents  []agentClient
	fail    context.CancelCauseFunc
	inbox   *inbox
}

// Run takes the agents, which between them have every node, through the job. They
// exit when it returns. The outcome's Setup and Teardown cover this part only.
func Run(ctx context.Context, job backend.Job, shaping *rpc.Shaping, agents []Agent) (backend.Outcome, error) {
	outcome := backend.Outcome{Shaper: wiring.ShaperName(shaping.GetNetem())}
	// Cancelling ctx ends the run only until the measurements are in. After that it ends just
	// the hold, because the captures must still be written.
	live, fail := context.WithCancelCause(context.WithoutCancel(ctx))
	detach := context.AfterFunc(ctx, func() { fail(context.Cause(ctx)) })
	defer detach()

	r := &run{job: job, shaping: shaping, fail: fail, inbox: newInbox(job, len(agents))}
	for _, agent := range agents {
		r.agents = append(r.agents, newAgentClient(job.Plan, agent))
	}
	var watchers, feeders, steerer sync.WaitGroup
	if job.Ask != nil {
		steerer.Go(func() { r.steer(live) })
	}
	for i, a := range r.agents {
		watchers.Go(func() { r.watch(live, i) })
		if job.Trace != nil {
			feeders.Go(func() { r.replay(live, a) })
		}
	}

	err := r.measure(live, &outcome)
	detach()
	// An interrupt during the set-up also ends the worker, so live may first fail with the death of its agents.
	var interrupt error
	if err != nil {
		interrupt = context.Cause(ctx)
	} else if job.Hold != nil {
		err = r.hold(ctx, live, outcome)
	}
	began := time.Now()
	if err == nil {
		_, err = callAll(live, r.agents, "could not stop", rpc.AgentClient.Stop, &rpc.StopRequest{})
	}
	if err != nil {
		fail(err)
	}
	watchers.Wait() // for the last of the files, logs and questions
	close(r.inbox.toAsk)
	steerer.Wait()
	err = cmp.Or(interrupt, context.Cause(live))
	fail(nil)
	feeders.Wait()
	outcome.Teardown = time.Since(began)
	return outcome, err
}

func (r *run) measure(ctx context.Context, outcome *backend.Outcome) error {
	began := time.Now()
	if _, err := callEach(ctx, r.agents, "could not be configured", rpc.AgentClient.Configure, r.configuration); err != nil {
		return err
	}
	delays, err := r.checkLinks(ctx)
	if err != nil {
		return err
	}
	start, err := r.start(ctx)
	if err != nil {
		return err
	}
	outcome.Setup = start.Sub(began)
	defer func() { outcome.Traffic = max(0, time.Since(start)) }()
	if err := r.awaitIdle(ctx); err != nil {
		return err
	}
	totals, err := r.drain(ctx)
	if err == nil && r.job.Plan.FirstWithSoftware() != nil {
		totals, err = r.survey(ctx)
	}
	if err != nil {
		return err
	}
	for _, direction := range totals.GetDirections() {
		// A round trip cannot tell which way was off, so each gets half of its error.
		link := direction.GetDirection() / 2
		off := *delays[link] - int64(r.job.Plan.GetLinks()[link].MeanDelay())
		direction.MeasuredDelayNs = new(r.job.Plan.Shape(int(direction.GetDirection())).GetDelayNs() + off)
	}
	outcome.Totals = totals
	return nil
}

func (r *run) configuration(a agentClient) *rpc.ConfigureRequest {
	request := &rpc.ConfigureRequest{Plan: r.job.Plan, Shaping: r.shaping, Members: a.Nodes, Files: []byte(a.Files)}
	for _, n := range a.Nodes {
		if slices.Contains(r.job.Capture, r.job.Plan.GetNodes()[n].GetName()) {
			request.Capture = append(request.Capture, n)
		}
	}
	return request
}

// start picks an instant far enough ahead for every agent to hear of it in time.
// One that does not is late, and that is measured like any other lateness.
func (r *run) start(ctx context.Context) (time.Time, error) {
	if _, err := callAll(ctx, r.agents, "could not get ready", rpc.AgentClient.Arm, &rpc.ArmRequest{}); err != nil {
		return time.Time{}, err
	}
	start := time.Now().Add(40*time.Millisecond + time.Duration(len(r.agents))*time.Millisecond)
	_, err := callEach(ctx, r.agents, "could not start", rpc.AgentClient.Start, func(a agentClient) *rpc.StartRequest {
		return &rpc.StartRequest{UnixNs: start.Add(a.ClockOffset).UnixNano()}
	})
	return start, err
}

// hold keeps the network up until the job's Hold returns. The context that Hold gets ends when
// the user interrupts or the run fails.
func (r *run) hold(user, live context.Context, outcome backend.Outcome) error {
	if _, err := callAll(live, r.agents, "could not hold the network", rpc.AgentClient.Hold, &rpc.HoldRequest{}); err != nil {
		return err
	}
	select {
	case <-r.inbox.allHeld:
	case <-live.Done():
		return live.Err()
	}
	if r.job.BeforeHold != nil {
		if err := r.job.BeforeHold(outcome); err != nil {
			return err
		}
	}
	ctx, cancel := context.WithCancel(user)
	defer cancel()
	defer context.AfterFunc(live, cancel)()
	r.job.Hold(ctx)
	return live.Err()
}
