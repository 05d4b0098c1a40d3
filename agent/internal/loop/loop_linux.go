package loop

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"ndnlab/internal/core/node"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// Config says what a loop runs.
type Config struct {
	Plan     *pb.Plan
	Shaping  *rpc.Shaping
	Members  []int
	Policies *policies.Registry
	Trace    func() (*pb.TraceRequest, bool)
	// Sockets has one for each face of each member, by direction; those towards an
	// external node are not connected. The loop closes them, if New fails too.
	Sockets map[int]int
	// Inner has a loopback socket for each face of a member that runs a real forwarder, also
	// by direction.
	Inner map[int]int
	// Emit gets samples, logs, questions, and the news that the loop is idle or overloaded.
	Emit func(*rpc.AgentEvent)
}

type phase int

const (
	checking phase = iota // only probes cross the links
	armed                 // waiting to hear when traffic starts
	running
	abandoned // hopelessly behind
)

// Loop is one goroutine, which alone touches the nodes and the sockets. The
// exported methods hand their work to it, and are safe from any other.
type Loop struct {
	config   Config
	group    *node.Group
	poller   *poller
	commands chan func()
	done     chan struct{}
	closing  bool

	faces   []face
	faceOf  []int32            // by direction, where a member sends on it
	inner   map[int]*innerFace // by direction
	wires   []wire             // by direction
	delayed delayLine
	reader  *reader
	writer  writer

	phase      phase
	origin     time.Time
	start, end time.Duration // of traffic, in wall time
	scale      float64
	late       lateness
	idle       bool
	holding    bool
	round      probeRound
}

// New starts a loop that answers probes.
func New(config Config) (*Loop, error) {
	l := &Loop{
		config: config, commands: make(chan func(), 8), done: make(chan struct{}),
		faceOf: make([]int32, 2*len(config.Plan.GetLinks())), wires: newWires(config.Plan, config.Shaping), reader: newReader(),
		origin: time.Now(), scale: config.Shaping.GetTimeScale(), late: newLateness(config.Plan),
	}
	for _, direction := range slices.Sorted(maps.Keys(config.Sockets)) {
		l.faceOf[direction] = int32(len(l.faces))
		l.faces = append(l.faces, newFace(config.Plan, direction, config.Sockets[direction]))
	}
	l.inner = make(map[int]*innerFace, len(config.Inner))
	for direction, fd := range config.Inner {
		l.inner[direction] = &innerFace{fd: fd}
	}
	if err := l.open(); err != nil {
		l.release()
		return nil, err
	}
	go l.run()
	return l, nil
}

func (l *Loop) open() (err error) {
	if l.poller, err = newPoller(); err != nil {
		return err
	}
	for i := range l.faces {
		err := l.poller.watch(l.faces[i].fd, int32(i), 0)
		if inner := l.inner[l.faces[i].direction]; inner != nil && err == nil {
			err = l.poller.watch(inner.fd, int32(len(l.faces)+i), 0)
		}
		if err != nil {
			return fmt.Errorf("watching a socket (the limit is fs.epoll.max_user_watches): %w", err)
		}
	}
	l.group, err = node.NewGroup(node.Config{
		Plan: l.config.Plan, Members: l.config.Members, Policies: l.config.Policies, Trace: l.config.Trace,
		Network: (*nodeNetwork)(l), Software: l.backing, KernelLoss: l.config.Shaping.GetNetem(),
		OnSample: func(sample *pb.Sample) {
			sample.LateP99Ns = int64(l.late.endSample())
			l.config.Emit(&rpc.AgentEvent{Event: &rpc.AgentEvent_Sample{Sample: sample}})
		},
		OnLog: func(log *pb.Log) { l.config.Emit(&rpc.AgentEvent{Event: &rpc.AgentEvent_Log{Log: log}}) },
		OnQuestion: func(question *pb.Question) {
			l.config.Emit(&rpc.AgentEvent{Event: &rpc.AgentEvent_Question{Question: question}})
		},
	})
	return err
}

func (l *Loop) release() {
	for i := range l.faces {
		l.faces[i].close()
	}
	for _, f := range l.inner {
		_ = unix.Close(f.fd)
	}
	if l.poller != nil {
		l.poller.close()
	}
}

func (l *Loop) run() {
	defer close(l.done)
	for !l.closing {
		if l.phase == armed || l.phase == abandoned {
			// Packets from an agent that started sooner wait in the sockets.
			(<-l.commands)()
			continue
		}
		l.iterate()
		if len(l.commands) > 0 {
			(<-l.commands)()
		}
	}
}

// iterate handles what has arrived, then what is due.
func (l *Loop) iterate() {
	deadline := l.delayed.Next()
	if l.phase == running {
		deadline = min(deadline, l.wallTime(l.group.Deadline()))
	}
	if len(l.commands) > 0 {
		deadline = 0
	}
	for _, event := range l.poller.wait(l.now(), deadline) {
		if tag := int(event.Fd); tag >= len(l.faces) {
			l.readInner(l.faces[tag-len(l.faces)].direction)
		} else if tag >= 0 {
			l.read(&l.faces[tag])
		}
	}
	now := l.now()
	l.catchUp(l.experimentTime(now))
	l.flush()
	if l.phase == running && !l.idle && now >= l.end && l.group.Idle() {
		l.idle = true
		l.config.Emit(&rpc.AgentEvent{Event: &rpc.AgentEvent_Idle{Idle: true}})
	}
}

// catchUp fires the timers that are due by an experiment time. It sends their packets as it
// goes, so that a load too great for the host shows as lateness before it has filled the
// memory.
func (l *Loop) catchUp(until time.Duration) {
	for fired := 1; l.phase == running; fired++ {
		deadline := l.group.Deadline()
		if deadline > until {
			return
		}
		l.group.Advance(deadline)
		if fired%256 == 0 {
			l.flush()
		}
	}
}

func (l *Loop) now() time.Duration { return time.Since(l.origin) }

func (l *Loop) experimentTime(wall time.Duration) time.Duration {
	return l.unscaled(max(0, wall-l.start))
}

// wallTime converts an experiment time. It rounds up, so that a timer is due when the loop
// wakes for it.
func (l *Loop) wallTime(experiment time.Duration) time.Duration {
	if float64(experiment)*l.scale > math.MaxInt64/2 {
		return never
	}
	return l.start + l.scaled(experiment+1) + 1
}

func (l *Loop) scaled(d time.Duration) time.Duration   { return time.Duration(float64(d) * l.scale) }
func (l *Loop) unscaled(d time.Duration) time.Duration { return time.Duration(float64(d) / l.scale) }

// do runs work on the loop and waits for it.
func (l *Loop) do(ctx context.Context, work func()) error {
	finished := make(chan struct{})
	select {
	case l.commands <- func() { work(); close(finished) }:
		l.poller.wake()
	case <-ctx.Done():
		return ctx.Err()
	}
	select {
	case <-finished:
		return nil
	case <-l.done:
		return errors.New("the event loop has ended")
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Ping returns once the loop has shown that it is not stuck.
func (l *Loop) Ping(ctx context.Context) error { return l.do(ctx, func() {}) }

// Arm ends the link check, and frees the port of external members for their programs.
func (l *Loop) Arm(ctx context.Context) error {
	return l.do(ctx, func() {
		l.phase = armed
		for i := range l.faces {
			if l.faces[i].ofProgram {
				l.faces[i].close()
			}
		}
	})
}

// Start sets the instant that is time 0 of the experiment.
func (l *Loop) Start(ctx context.Context, at time.Time) error {
	return l.do(ctx, func() {
		l.phase, l.start = running, at.Sub(l.origin)
		l.end = l.start + l.scaled(time.Duration(l.config.Plan.GetDurationNs()))
	})
}

// Steer hands the nodes a controller's answer.
func (l *Loop) Steer(ctx context.Context, answer *pb.Answer) error {
	return l.do(ctx, func() {
		l.catchUp(l.experimentTime(l.now())) // or an answer that is late could pass for one on time
		l.group.Steer(answer)
	})
}

// Finish ends the logs, and emits the controller's last question.
func (l *Loop) Finish(ctx context.Context) error { return l.do(ctx, l.group.Finish) }

// Hold ends the logs, and lets external programs be heard again after the duration.
func (l *Loop) Hold(ctx context.Context) error {
	return l.do(ctx, func() {
		l.group.Finish()
		l.holding = true
	})
}

// Close ends the loop; no other call may be under way or follow. If a policy has
// the loop stuck until ctx ends, what it holds is left to the end of the process.
func (l *Loop) Close(ctx context.Context) {
	_ = l.do(ctx, func() { l.closing = true })
	select {
	case <-l.done:
		l.release()
	case <-ctx.Done():
	}
}
