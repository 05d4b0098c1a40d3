package emulation

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend"
)

// How long an agent may be silent. It sends a heartbeat every second.
const (
	maxSilence = 10 * time.Second
	maxStartup = time.Minute // before its first event
)

// watch reads one agent's events to the end, and fails the run if the agent dies or falls
// silent.
func (r *run) watch(ctx context.Context, i int) {
	a := r.agents[i]
	ctx, done := context.WithCancel(ctx)
	defer done()
	watchdog := StartWatchdog(ctx, maxStartup, func() { r.fail(fmt.Errorf("%s stopped answering", a.label)) })
	stream, err := a.client.Watch(ctx, &rpc.WatchRequest{})
	for err == nil {
		var event *rpc.AgentEvent
		if event, err = stream.Recv(); err != nil {
			break
		}
		watchdog.Reset(math.MaxInt64) // time spent on our side is not the agent's silence
		if late := event.GetOverloadNs(); late > 0 {
			r.fail(&backend.OverloadError{Late: time.Duration(late)})
		} else if err := r.inbox.take(i, event); err != nil {
			r.fail(err)
		}
		watchdog.Reset(maxSilence)
	}
	if !errors.Is(err, io.EOF) { // an agent ends the stream cleanly only after Stop
		r.fail(a.describeError("failed", err))
	}
}
