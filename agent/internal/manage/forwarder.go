package manage

import (
	"cmp"
	"fmt"
	"net"
	"slices"
	"sync"
	"time"

	"ndnlab/internal/core/ndn"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/software"
)

const (
	// A forwarder can accept a connection before it is ready for commands, and then loses the
	// first one. So that one gets a short timeout, and the caller tries again.
	firstAnswerTimeout = time.Second
	answerTimeout      = 10 * time.Second
)

// Forwarder is a running forwarder as its manager sees it. It is safe for concurrent use.
type Forwarder struct {
	mu     sync.Mutex
	client *client
	kind   software.Kind
	node   *pb.Node
	slots  uint64

	faces         []uint64       // its numbers for the node's faces
	routes        map[hop]uint64 // that it has, with their costs
	cachedAnswers uint64         // answers to commands that may be in its cache
}

type hop struct {
	prefix string
	face   uint32
}

// Connect sends the first command over a connection to a forwarder, which sets its cache size.
// After an error, try again with a new connection.
func Connect(conn net.Conn, plan *pb.Plan, node *pb.Node) (*Forwarder, error) {
	f := &Forwarder{client: newClient(conn, firstAnswerTimeout), kind: software.Find(node.GetSoftware().GetName()), node: node, slots: slots(plan, node)}
	err := f.setAdmission(false)
	f.client.timeout = answerTimeout
	return f, err
}

// slots is the size to give a node's cache. Each change of routes leaves an answer there, which
// pushes a content out. Where other contents keep coming, that one was the next to go anyway.
// A cache that holds all there is would never have lost it, so it gets room for the answers.
func slots(plan *pb.Plan, node *pb.Node) uint64 {
	servesOtherNames := func(n *pb.Node) bool {
		return slices.Contains([]pb.Role{pb.Role_ROLE_COLLUDER, pb.Role_ROLE_MAPPER, pb.Role_ROLE_EXTERNAL}, n.Role)
	}
	size := uint64(policies.Capacity(node))
	if size >= plan.GetCatalog().GetSize() && !slices.ContainsFunc(plan.Nodes, servesOtherNames) {
		size += uint64(len(plan.Changes))
	}
	return size
}

func (f *Forwarder) cacheCommand(admit bool) ndn.Command {
	return ndn.ConfigureCache(f.slots, admit)
}

// setAdmission tells the cache whether to admit Data. Both forwarders cache their own answers
// to commands, where each would take a content's slot. So admission is off while commands are
// sent, and only the answer to turning it on gets in.
func (f *Forwarder) setAdmission(admit bool) error {
	if admit {
		f.cachedAnswers++
	}
	_, err := f.client.do("configure its cache", f.cacheCommand(admit))
	return err
}

// SetUp makes the node's faces, strategy and routes, and opens the cache.
func (f *Forwarder) SetUp(routes []*pb.Route, timeScale float64) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, direction := range f.node.GetFaces() {
		face, err := f.client.do("make a face", ndn.CreateFace("udp4://"+iface.FaceAddr(int(direction)).String()))
		if err != nil {
			return err
		}
		f.faces = append(f.faces, face.Face)
	}
	if err := f.setStrategy(timeScale); err != nil {
		return err
	}
	if err := f.setRoutes(routes); err != nil {
		return err
	}
	return f.setAdmission(true)
}

// setStrategy first learns the strategy's version, which must precede any parameter.
func (f *Forwarder) setStrategy(timeScale float64) error {
	name, parameters := f.kind.Strategy(f.node.Strategy, timeScale)
	doing := "take the strategy " + name
	chosen, err := f.client.do(doing, ndn.SetStrategy(ndn.StrategyName(name)))
	if err != nil || len(parameters) == 0 {
		return err
	}
	full := slices.Clone(chosen.Strategy)
	for _, parameter := range parameters {
		full = full.Append([]byte(parameter))
	}
	_, err = f.client.do(fmt.Sprint(doing, " with ", parameters), ndn.SetStrategy(full))
	return err
}

// Reroute replaces the routes.
func (f *Forwarder) Reroute(routes []*pb.Route) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	return cmp.Or(f.setAdmission(false), f.setRoutes(routes), f.setAdmission(true))
}

// setRoutes adds the new next hops before it removes the old, so that no prefix is ever
// without a route. A next hop's cost is its position in the route, not the plan's cost: the
// forwarder takes only whole numbers, and must break ties as the plan does.
func (f *Forwarder) setRoutes(routes []*pb.Route) error {
	old, places := f.routes, map[string]uint64{}
	f.routes = make(map[hop]uint64, len(routes))
	for _, route := range routes {
		h, cost := hop{route.Prefix, route.Face}, places[route.Prefix]
		f.routes[h], places[route.Prefix] = cost, cost+1
		if was, had := old[h]; !had || was != cost {
			if err := f.changeHop(h, func(prefix ndn.Name, face uint64) ndn.Command { return ndn.AddNextHop(prefix, face, cost) }); err != nil {
				return err
			}
		}
		delete(old, h)
	}
	for h := range old {
		if err := f.changeHop(h, ndn.RemoveNextHop); err != nil {
			return err
		}
	}
	return nil
}

func (f *Forwarder) changeHop(h hop, command func(prefix ndn.Name, face uint64) ndn.Command) error {
	prefix, err := ndn.ParseName(h.prefix)
	if err == nil {
		_, err = f.client.do("change its route to "+h.prefix, command(prefix, f.faces[h.face]))
	}
	return err
}
