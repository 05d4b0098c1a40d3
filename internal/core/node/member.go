package node

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"ndnlab/internal/core/apps"
	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/facecount"
	"ndnlab/internal/core/fib"
	"ndnlab/internal/core/forwarder"
	"ndnlab/internal/core/front"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/core/packet"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/policy"
)

// member is one node of a group.
type member struct {
	// Every packet reads these, so they lie together.
	group  *Group
	ends   []end         // by face
	now    time.Duration // of its last event
	app    receiver
	clock  clocked       // app again, if it acts by itself
	armed  time.Duration // when its timer fires; earlier timers are void
	routes fib.Table

	links     []packet.Link // by face; nil in a model
	index     int
	node      *pb.Node
	router    *forwarder.Forwarder // app again, if it is one
	front     *front.Front         // likewise
	requester *apps.Requester      // likewise
	gauge     gauge                // app again, if it is a router of either kind
	restarts  int

	// What a router keeps when it restarts; nil if nobody needs it.
	meter    *meter.Router
	counts   *facecount.Router
	steering *forwarder.Steering
}

type receiver interface {
	Receive(now time.Duration, face int, m *packet.Message)
}

// gauge is what is read off a router.
type gauge interface {
	Sample(now time.Duration) *pb.RouterSample
	CountPending(now time.Duration)
	Totals() *pb.RouterTotals
}

// clocked is an app that acts by itself. Only a router's deadline can be made earlier by receiving.
type clocked interface {
	Deadline() time.Duration
	Advance(now time.Duration)
}

func (g *Group) addMembers(indexes []int) error {
	plan := g.config.Plan
	for _, index := range slices.Sorted(slices.Values(indexes)) {
		if index < 0 || index >= len(plan.Nodes) || g.byIndex[index] != nil {
			return fmt.Errorf("node %d is not in the plan, or is a member twice", index)
		}
		m := &member{group: g, index: index, node: plan.Nodes[index], armed: Never}
		if m.node.Role == pb.Role_ROLE_EXTERNAL {
			continue
		}
		m.ends = make([]end, len(m.node.Faces))
		if g.config.Network != nil {
			m.links = make([]packet.Link, len(m.ends))
		}
		for face, direction := range m.node.Faces {
			m.ends[face] = end{direction: int(direction), shape: plan.Shape(int(direction)), back: plan.Shape(int(direction ^ 1))}
			g.inlets[direction^1] = inlet{owner: m, face: face}
		}
		if g.fail(m, m.start()); g.err != nil {
			return g.err
		}
		g.members, g.byIndex[index] = append(g.members, m), m
		m.arm()
	}
	return nil
}

func (m *member) start() (err error) {
	if m.routes, err = fib.New(m.node.Routes, len(m.ends)); err != nil {
		return err
	}
	env := &m.group.env
	switch m.node.Role {
	case pb.Role_ROLE_ROUTER:
		if _, steered := slices.BinarySearch(env.Plan.GetController().GetRouters(), uint32(m.index)); steered {
			m.steering = &forwarder.Steering{
				Verdicts: make([]*pb.FaceVerdict, len(m.ends)), Rand: catalog.Seed(env.Plan).Stream(m.node.Name, "controller"),
			}
		}
		if m.steering != nil || m.node.Guard != nil || env.Plan.GetRecord().GetFacesNs() > 0 {
			m.counts = facecount.NewRouter(m.index, len(m.ends))
		}
		m.meter = env.Tally.Router(m.index)
		return m.startRouter()
	case pb.Role_ROLE_CONSUMER, pb.Role_ROLE_ATTACKER:
		m.requester = apps.NewRequester(env, m.index, &m.routes, m.send)
		m.app, m.clock = m.requester, m.requester
	case pb.Role_ROLE_PRODUCER, pb.Role_ROLE_COLLUDER:
		m.app = apps.NewProducer(env, m.node, m.send)
	case pb.Role_ROLE_MAPPER:
		m.app, err = apps.NewMapper(env, m.send)
	case pb.Role_ROLE_ACCOMPLICE:
		accomplice := apps.NewAccomplice(env, m.node, m.send)
		m.app, m.clock = accomplice, accomplice
	default:
		err = fmt.Errorf("it has the unknown role %d", m.node.Role)
	}
	return err
}

// startRouter gives the member empty tables and fresh policies.
func (m *member) startRouter() (err error) {
	g := m.group
	stream := func(purpose string) *rand.Rand {
		return catalog.Seed(g.config.Plan).Stream(m.node.Name, fmt.Sprint(purpose, " ", m.restarts))
	}
	c := forwarder.Config{
		Faces: forwarder.Faces{Neighbours: make([]forwarder.Neighbour, len(m.ends)), Counts: m.counts, Send: m.send, Scratch: &g.scratch},
		Node:  m.node, Forwarding: g.config.Plan.Forwarding, Routes: &m.routes,
		Catalog: g.env.Catalog, Signer: g.env.Signer, Meter: m.meter, Rand: stream("nonces"), Steering: m.steering,
		End: time.Duration(g.config.Plan.DurationNs), Shapes: func(face int) (out, in *pb.Shape) { return m.ends[face].shape, m.ends[face].back },
	}
	if m.node.Forge > 0 {
		c.Forgery = stream("forgery")
	}
	for face, direction := range m.node.Faces {
		neighbour := forwarder.NeighbourOf(g.config.Plan.Nodes[g.config.Plan.Receiver(direction)])
		if c.Forwarding.GetOrigins() {
			neighbour.Origin = forwarder.FaceOrigin(catalog.Seed(g.config.Plan), m.node.Name, face)
		}
		c.Neighbours[face] = neighbour
	}
	if m.node.Software != nil {
		if g.config.Software == nil {
			return fmt.Errorf("this backend cannot run %s", m.node.Software.Name)
		}
		m.front = front.New(c, g.config.Software(m.index, m.restarts))
		m.app, m.gauge = m.front, m.front
		return nil
	}
	if m.node.GetCache().GetSize() > 0 {
		truth := &policies.Truth{Ranks: g.env.Catalog, Future: g.config.Future}
		if c.Policies, err = g.config.Policies.Build(m.node.Name, m.node.Cache, len(m.ends), stream, truth); err != nil {
			return err
		}
	}
	router := func(kind policies.Kind) policy.Router {
		return policy.Router{Capacity: int(m.node.GetCache().GetSize()), Faces: len(m.ends), Rand: stream(string(kind)), Name: m.node.Name}
	}
	if m.node.Strategy != nil {
		if c.Strategy, c.Multicast, err = g.config.Policies.BuildStrategy(m.node.Strategy, router(policies.Strategy)); err != nil {
			return err
		}
	}
	m.router = forwarder.New(c)
	m.app, m.gauge = m.router, m.router
	if m.node.Guard != nil {
		err = m.router.SetGuard(m.now, func(gate policy.Gate) (policy.Guard, error) {
			return g.config.Policies.BuildGuard(m.node.Guard, router(policies.Guard), gate)
		})
	}
	if m.router.Watched() {
		m.clock = m.router
	}
	return err
}

// arm makes sure that a timer fires by the member's deadline.
func (m *member) arm() {
	if m.clock == nil {
		return
	}
	if deadline := m.clock.Deadline(); deadline < m.armed {
		m.armed = deadline
		m.group.timers.Push(deadline, m)
	}
}

func (m *member) fire(now time.Duration) {
	if now != m.armed {
		return
	}
	m.armed, m.now = Never, max(m.now, now)
	m.clock.Advance(m.now)
	m.arm()
}
