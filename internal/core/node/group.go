// Package node owns the core that every backend drives: any number of a plan's
// nodes as one state machine, with no goroutine, socket or clock. All times are
// experiment time since the start of traffic.
package node

import (
	"fmt"
	"time"

	"ndnlab/internal/agenda"
	"ndnlab/internal/core/apps"
	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/forwarder"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/core/policies/belady"
	"ndnlab/internal/pb"
)

// Never is the deadline of a group that has nothing left to do by itself.
const Never = agenda.Never

// Network takes the datagrams that a group's nodes send.
type Network interface {
	// Carry sends header then packet in a direction, which has the given shape at
	// present. It must keep neither slice, and must not call the group. In one
	// direction, now never decreases.
	Carry(now time.Duration, direction int, shape *pb.Shape, header, packet []byte)
}

// Model is a network within the process. It takes messages as they are, which spares
// encoding and parsing them on each link.
type Model interface {
	// Carry is as in [Network], for a datagram of the given size. The model must hold the
	// message's packet until it has called [Group.Deliver].
	Carry(now time.Duration, direction int, shape *pb.Shape, m *packet.Message, size int)
}

// Config is what a group is made from.
type Config struct {
	Plan     *pb.Plan
	Members  []int // node indexes; external nodes are ignored
	Policies *policies.Registry
	Network  Network
	Model    Model    // takes the place of Network, if set
	Software Software // nil where there can be none

	// OnSample gets the members' sample at each whole second, and at the end of the duration.
	OnSample func(*pb.Sample)
	// OnLog gets the rows of the logs that the plan asks for, a batch at a time.
	OnLog func(*pb.Log)
	// OnQuestion gets the counts for the plan's controller at the end of each window,
	// even if it steers no member. It may call [Group.Steer].
	OnQuestion func(*pb.Question)
	// Trace returns the members' next replayed request, in order of time. It may
	// block, and is first called at time 0.
	Trace func() (*pb.TraceRequest, bool)
	// Future is the same requests ahead of time, where a member [policies.KnowsFuture].
	Future *belady.Future

	KernelLoss bool // the network applies each link's loss, not the group
}

// Group is the members of one event loop.
type Group struct {
	config  Config
	env     apps.Env
	scratch forwarder.Scratch
	arrived packet.Message // reused for each datagram
	members []*member      // in order of index
	byIndex map[int]*member
	inlets  []inlet // by direction
	timers  agenda.Queue[timer]

	sampled time.Duration // the end of the last sample
	changes []*pb.Change  // still to come
	replay  replay
	cycles  []*cycle
	control control
	err     error
}

// timer is something that happens by itself.
type timer interface {
	fire(now time.Duration)
}

type timerFunc func(now time.Duration)

func (f timerFunc) fire(now time.Duration) { f(now) }

// NewGroup sets the members up, at time 0.
func NewGroup(c Config) (*Group, error) {
	if err := checkPlan(c.Plan); err != nil {
		return nil, err
	}
	contents, signer := catalog.New(c.Plan), catalog.NewSigner(c.Plan, c.Model != nil)
	packets := packet.NewPool(contents, signer)
	g := &Group{
		config: c,
		env: apps.Env{
			Plan: c.Plan, Catalog: contents,
			Signer: signer, Packets: packets,
			Tally: meter.NewTally(c.Plan, contents),
		},
		scratch: forwarder.Scratch{Packets: packets},
		byIndex: make(map[int]*member, len(c.Members)),
		inlets:  make([]inlet, 2*len(c.Plan.Links)),
		changes: c.Plan.Changes,
	}
	if err := g.addMembers(c.Members); err != nil {
		return nil, err
	}
	g.scheduleSample()
	g.scheduleChange()
	g.startLogs()
	g.startControl()
	if c.Trace != nil {
		g.replay.group = g
		g.timers.Push(0, &g.replay)
	}
	return g, nil
}

// Deadline is when [Group.Advance] may next have work.
func (g *Group) Deadline() time.Duration { return g.timers.Next() }

// Advance fires the timers that are due by now, each at its own time.
func (g *Group) Advance(now time.Duration) {
	for next := g.timers.Next(); next <= now && next != Never; next = g.timers.Next() {
		at, t := g.timers.Pop()
		t.fire(at)
	}
}

// Idle reports that the duration is over and every member's request has an outcome.
func (g *Group) Idle() bool {
	return g.sampled == time.Duration(g.config.Plan.DurationNs) && g.env.Tally.Open() == 0
}

// Err reports a fault that makes the measurements meaningless, such as a policy
// that broke its contract.
func (g *Group) Err() error {
	for _, m := range g.members {
		g.noteFault(m)
	}
	return g.err
}

func (g *Group) noteFault(m *member) {
	if m.router != nil {
		g.fail(m, m.router.Err())
	}
}

func (g *Group) fail(m *member, err error) {
	if err != nil && g.err == nil {
		g.err = fmt.Errorf("node %s: %w", m.node.Name, err)
	}
}

func (g *Group) scheduleSample() {
	if end := time.Duration(g.config.Plan.DurationNs); g.sampled < end {
		g.timers.Push(min(g.sampled+time.Second, end), timerFunc(g.sample))
	}
}

func (g *Group) sample(now time.Duration) {
	s := g.env.Tally.Sample(now)
	for _, m := range g.members {
		if m.gauge != nil {
			s.Routers = append(s.Routers, m.gauge.Sample(now))
		}
	}
	g.sampled = now
	g.scheduleSample()
	if g.config.OnSample != nil {
		g.config.OnSample(s)
	}
	for _, c := range g.cycles {
		c.fire(now)
	}
	g.env.Tally.FlushLog()
}
