package plan

import (
	"slices"
	"strconv"

	"ndnlab/internal/core/policies/traits"
	"ndnlab/internal/notice"
	"ndnlab/internal/pb"
	"ndnlab/internal/random"
	"ndnlab/internal/topology/graph"
	"ndnlab/internal/topology/route"
	"ndnlab/orchestrator/internal/experiment"
)

// draft is a plan in the making.
type draft struct {
	cfg      experiment.Config
	seed     random.Seed
	attackAt string
	builder  *Builder
	plan     *pb.Plan
	notices  notice.List

	recorded *replay // nil without a trace
	played   int     // of its requests

	// Each list starts with the hosts in no group.
	consumers, attackers []*population
	owners               map[int]*population // by host; nil for a consumer in no group

	declared  map[*pb.Policy]traits.Traits // routers share their policies
	overrides map[int][]string             // by router: the keys of those that apply to it

	index  map[string]int        // of the nodes, by name
	groups []string              // by node: the topology's own
	given  []graph.Attributes    // by link: the topology's own
	stated map[string]graph.Node // the topology's nodes, by name

	services []service // set with the routes
	kept     int       // routes in the plan so far, those of its changes included
}

func newDraft(cfg experiment.Config, g *graph.Graph, seed random.Seed) *draft {
	d := &draft{
		cfg: cfg, seed: seed, attackAt: g.AttackAt,
		stated: make(map[string]graph.Node, len(g.Nodes)),
		index:  map[string]int{}, declared: map[*pb.Policy]traits.Traits{}, overrides: map[int][]string{},
		plan: &pb.Plan{Seed: seed.Value, Repeat: seed.Repeat, DurationNs: int64(cfg.Duration), WarmupNs: int64(cfg.Warmup)},
	}
	roles := map[graph.Role]pb.Role{
		graph.Router: pb.Role_ROLE_ROUTER, graph.Consumer: pb.Role_ROLE_CONSUMER,
		graph.Producer: pb.Role_ROLE_PRODUCER, graph.Mapper: pb.Role_ROLE_MAPPER,
	}
	for _, n := range g.Nodes {
		d.add(&pb.Node{Name: n.Name, Role: roles[n.Role]}, n.Group)
		d.stated[n.Name] = n
	}
	for _, l := range g.Links {
		d.link(l.A, l.B, l.Attributes)
	}
	return d
}

func (d *draft) add(n *pb.Node, group string) int {
	v := len(d.plan.Nodes)
	d.plan.Nodes, d.groups, d.index[n.Name] = append(d.plan.Nodes, n), append(d.groups, group), v
	return v
}

func (d *draft) link(a, b int, given graph.Attributes) {
	direction := uint32(2 * len(d.plan.Links))
	d.plan.Links, d.given = append(d.plan.Links, &pb.Link{A: uint32(a), B: uint32(b)}), append(d.given, given)
	d.plan.Nodes[a].Faces = append(d.plan.Nodes[a].Faces, direction)
	d.plan.Nodes[b].Faces = append(d.plan.Nodes[b].Faces, direction+1)
}

// attach adds a host to a router. A name that is taken gets a number.
func (d *draft) attach(router int, name string, role pb.Role) int {
	free := name
	for n := 2; d.has(free); n++ {
		free = name + "-" + strconv.Itoa(n)
	}
	host := d.add(&pb.Node{Name: free, Role: role}, "")
	d.link(host, router, d.stated[d.name(router)].Access)
	return host
}

func (d *draft) has(name string) bool {
	_, ok := d.index[name]
	return ok
}

// remove takes out the nodes marked gone, with their links, and renumbers the rest.
func (d *draft) remove(gone map[int]bool) {
	if len(gone) == 0 {
		return
	}
	nodes, groups, links, given := d.plan.Nodes, d.groups, d.plan.Links, d.given
	d.plan.Nodes, d.groups, d.plan.Links, d.given = nil, nil, nil, nil
	clear(d.index)
	for v, n := range nodes {
		if !gone[v] {
			n.Faces = nil
			d.add(n, groups[v])
		}
	}
	for i, l := range links {
		if !gone[int(l.A)] && !gone[int(l.B)] {
			d.link(d.index[nodes[l.A].Name], d.index[nodes[l.B].Name], given[i])
		}
	}
}

// head returns the node that a direction leads to.
func (d *draft) head(direction uint32) int { return int(d.plan.Receiver(direction)) }

func (d *draft) name(v int) string { return d.plan.Nodes[v].Name }

func (d *draft) is(v int, roles ...pb.Role) bool { return slices.Contains(roles, d.plan.Nodes[v].Role) }

func (d *draft) isRouter(v int) bool { return d.is(v, pb.Role_ROLE_ROUTER) }

// where lists the nodes that pass a test.
func (d *draft) where(test func(v int) bool) []int {
	var nodes []int
	for v := range d.plan.Nodes {
		if test(v) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

func (d *draft) with(roles ...pb.Role) []int {
	return d.where(func(v int) bool { return d.is(v, roles...) })
}

// around lists a node's neighbours that have one of the roles.
func (d *draft) around(v int, roles ...pb.Role) []int {
	var nodes []int
	for _, direction := range d.plan.Nodes[v].Faces {
		if w := d.head(direction); d.is(w, roles...) {
			nodes = append(nodes, w)
		}
	}
	return nodes
}

// router returns a router itself, or a host's first one. Every host has one.
func (d *draft) router(v int) int {
	if d.isRouter(v) {
		return v
	}
	return d.around(v, pb.Role_ROLE_ROUTER)[0]
}

// network prepares path searches. Shapes are by direction, or nil if all links are up.
func (d *draft) network(shapes []*pb.Shape) *route.Network {
	transit := make([]bool, len(d.plan.Nodes))
	for v := range transit {
		transit[v] = d.isRouter(v)
	}
	edges := make([]route.Edge, len(d.plan.Links))
	for i, l := range d.plan.Links {
		edges[i] = route.Edge{A: int(l.A), B: int(l.B), Metric: d.given[i].Cost(), Down: shapes != nil && shapes[2*i].Down}
	}
	return route.New(transit, edges)
}
