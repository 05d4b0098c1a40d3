package agent

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"sync"
	"time"

	"golang.org/x/sys/unix"

	"ndnlab/agent/internal/loop"
	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// crew is an agent's members with everything that runs for them: the event loop,
// and beside it the tasks that may block (captures, programs, changes of shape).
type crew struct {
	service *service
	request *rpc.ConfigureRequest
	plan    *pb.Plan
	members []int
	loop    *loop.Loop

	baseline map[int]iface.Counters  // after the link check, by direction
	arrivals map[int]*arrivalCounter // of external members, by the direction they send on

	tasks     sync.WaitGroup
	tasksLife context.Context
	cancel    context.CancelFunc
}

func newCrew(s *service, request *rpc.ConfigureRequest) (*crew, error) {
	c := &crew{service: s, request: request, plan: request.GetPlan(), arrivals: map[int]*arrivalCounter{}}
	for _, member := range request.GetMembers() {
		c.members = append(c.members, int(member))
	}
	config := loop.Config{
		Plan: c.plan, Shaping: request.GetShaping(), Members: c.members, Policies: s.options.Policies,
		Sockets: map[int]int{}, Emit: s.emit,
	}
	if c.plan.GetDemand().GetReplay() {
		config.Trace = s.requests()
	}
	err := c.visit(c.members, func(member int) error { return c.openSockets(member, config.Sockets) })
	if err != nil {
		for _, fd := range config.Sockets {
			_ = unix.Close(fd)
		}
		return nil, err
	}
	if c.loop, err = loop.New(config); err != nil {
		return nil, err
	}
	c.tasksLife, c.cancel = context.WithCancel(s.life)
	return c, nil
}

func (c *crew) openSockets(member int, sockets map[int]int) error {
	for _, face := range c.plan.GetNodes()[member].GetFaces() {
		direction := int(face)
		fd, err := iface.Socket(direction, !c.external(iface.Sender(c.plan, direction^1)))
		if err != nil {
			return err
		}
		sockets[direction] = fd
	}
	return nil
}

func (c *crew) external(node int) bool {
	return c.plan.GetNodes()[node].GetRole() == pb.Role_ROLE_EXTERNAL
}

// visit runs work in the namespace of each of some members.
func (c *crew) visit(members []int, work func(member int) error) error {
	paths := c.service.options.Namespaces
	tour := func() error {
		for _, member := range members {
			var err error
			if len(paths) > 0 {
				err = enter(paths[member])
			}
			if err == nil {
				err = work(member)
			}
			if err != nil {
				return fmt.Errorf("in %s: %w", c.plan.GetNodes()[member].GetName(), err)
			}
		}
		return nil
	}
	if len(paths) == 0 {
		return tour() // at home, and perhaps without the privilege to leave
	}
	return iface.Tour(tour)
}

func (c *crew) within(member int, work func() error) error {
	return c.visit([]int{member}, func(int) error { return work() })
}

func enter(path string) error {
	fd, err := unix.Open(path, unix.O_RDONLY|unix.O_CLOEXEC, 0)
	if err != nil {
		return fmt.Errorf("opening its namespace: %w", err)
	}
	defer func() { _ = unix.Close(fd) }()
	return os.NewSyscallError("entering its namespace", unix.Setns(fd, unix.CLONE_NEWNET))
}

func (c *crew) arm(ctx context.Context) (err error) {
	if err := c.loop.Arm(ctx); err != nil {
		return err
	}
	if err := c.addLoss(); err != nil {
		return err
	}
	if c.baseline, err = c.readCounters(); err != nil {
		return err
	}
	for _, member := range c.members {
		if c.external(member) {
			if err := c.countArrivals(member); err != nil {
				return err
			}
		}
	}
	for _, member := range c.request.GetCapture() {
		if err := c.capture(int(member)); err != nil {
			return err
		}
	}
	runtime.GC() // now, rather than in the first second of traffic
	return nil
}

func (c *crew) start(ctx context.Context, at time.Time) error {
	if err := c.loop.Start(ctx, at); err != nil {
		return err
	}
	c.spawn(func(ctx context.Context) error { return c.applyChanges(ctx, at) })
	for _, member := range c.members {
		if c.external(member) {
			c.spawn(func(ctx context.Context) error { return c.runProgram(ctx, member, at) })
		}
	}
	return nil
}

// spawn starts a task. Its failure ends the agent, and with it the run.
func (c *crew) spawn(task func(context.Context) error) {
	c.tasks.Go(func() {
		if err := task(c.tasksLife); err != nil {
			c.service.leave(err)
		}
	})
}

// sleep waits for a time of the experiment, and reports whether it came.
func (c *crew) sleep(ctx context.Context, start time.Time, untilNs int64) bool {
	wall := time.Duration(float64(untilNs) * c.request.GetShaping().GetTimeScale())
	select {
	case <-time.After(time.Until(start.Add(wall))):
		return true
	case <-ctx.Done():
		return false
	}
}

func (c *crew) endTasks() {
	c.cancel()
	c.tasks.Wait()
}

func (c *crew) close(ctx context.Context) {
	c.loop.Close(ctx)
	c.endTasks()
	for _, counter := range c.arrivals {
		counter.close()
	}
}
