package agent

import (
	"context"
	"maps"
	"runtime"
	"slices"
	"sync"
	"time"

	"golang.org/x/sys/unix"

	"ndnlab/agent/internal/loop"
	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// hostedNodes is the nodes that this agent runs, called its members, with everything that runs
// for them. That is the event loop, and beside it the tasks that may block: captures, external
// programs, real forwarders and changes to links.
type hostedNodes struct {
	service *service
	request *rpc.ConfigureRequest
	plan    *pb.Plan
	members []int
	loop    *loop.Loop

	baseline map[int]iface.Counters  // after the link check, by direction
	arrivals map[int]*arrivalCounter // of external members, by the direction they send on

	realRouters []*realRouter

	tasks        sync.WaitGroup
	tasksContext context.Context
	cancel       context.CancelFunc
}

func newHostedNodes(s *service, request *rpc.ConfigureRequest) (*hostedNodes, error) {
	h := &hostedNodes{service: s, request: request, plan: request.GetPlan(), arrivals: map[int]*arrivalCounter{}}
	for _, member := range request.GetMembers() {
		h.members = append(h.members, int(member))
	}
	config := loop.Config{
		Plan: h.plan, Shaping: request.GetShaping(), Members: h.members, Policies: s.policies,
		Sockets: map[int]int{}, Inner: map[int]int{}, Emit: s.emit,
	}
	if h.plan.HasTrace() {
		config.Trace = s.requests()
	}
	err := h.inNamespaces(h.members, func(member int) error { return h.openSockets(member, &config) })
	if err != nil {
		for _, fd := range slices.Concat(slices.Collect(maps.Values(config.Sockets)), slices.Collect(maps.Values(config.Inner))) {
			_ = unix.Close(fd)
		}
		return nil, err
	}
	if h.loop, err = loop.New(config); err != nil {
		return nil, err
	}
	h.tasksContext, h.cancel = context.WithCancel(s.life)
	return h, nil
}

func (h *hostedNodes) openSockets(member int, config *loop.Config) error {
	for _, face := range h.plan.GetNodes()[member].GetFaces() {
		direction := int(face)
		fd, err := iface.Socket(direction, !h.external(iface.Sender(h.plan, direction^1)))
		if err != nil {
			return err
		}
		config.Sockets[direction] = fd
		if h.plan.GetNodes()[member].GetSoftware() == nil {
			continue
		}
		if fd, err = iface.FaceSocket(direction); err != nil {
			return err
		}
		config.Inner[direction] = fd
	}
	return nil
}

func (h *hostedNodes) external(node int) bool {
	return h.plan.GetNodes()[node].GetRole() == pb.Role_ROLE_EXTERNAL
}

func (h *hostedNodes) arm(ctx context.Context) (err error) {
	if err := h.loop.Arm(ctx); err != nil {
		return err
	}
	if err := h.startSoftware(); err != nil {
		return err
	}
	if err := h.addLoss(); err != nil {
		return err
	}
	if h.baseline, err = h.readCounters(); err != nil {
		return err
	}
	for _, member := range h.members {
		if h.external(member) {
			if err := h.countArrivals(member); err != nil {
				return err
			}
		}
	}
	for _, member := range h.request.GetCapture() {
		if err := h.capture(int(member)); err != nil {
			return err
		}
	}
	runtime.GC() // now, rather than in the first second of traffic
	return nil
}

func (h *hostedNodes) start(ctx context.Context, at time.Time) error {
	if err := h.loop.Start(ctx, at); err != nil {
		return err
	}
	h.spawn(func(ctx context.Context) error { return h.applyChanges(ctx, at) })
	for _, r := range h.realRouters {
		h.spawn(func(ctx context.Context) error { return h.applyReroutes(ctx, r, at) })
	}
	for _, member := range h.members {
		if h.external(member) {
			h.spawn(func(ctx context.Context) error { return h.runProgram(ctx, member, at) })
		}
	}
	return nil
}

// spawn starts a task. Its failure ends the agent, and with it the run.
func (h *hostedNodes) spawn(task func(context.Context) error) {
	h.tasks.Go(func() {
		if err := task(h.tasksContext); err != nil {
			h.service.exit(err)
		}
	})
}

// sleepUntil waits for a time of the experiment, and reports whether it came.
func (h *hostedNodes) sleepUntil(ctx context.Context, start time.Time, untilNs int64) bool {
	wall := time.Duration(float64(untilNs) * h.request.GetShaping().GetTimeScale())
	select {
	case <-time.After(time.Until(start.Add(wall))):
		return true
	case <-ctx.Done():
		return false
	}
}

func (h *hostedNodes) endTasks() {
	h.cancel()
	h.tasks.Wait()
}

func (h *hostedNodes) close(ctx context.Context) {
	h.loop.Close(ctx)
	h.endTasks()
	for _, counter := range h.arrivals {
		counter.close()
	}
}
