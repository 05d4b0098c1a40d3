package plan

import (
	"fmt"
	"slices"
	"strconv"

	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
	"ndnlab/internal/topology/graph"
	"ndnlab/orchestrator/internal/experiment"
)

// defaultConsumers bounds the hosts that a topology without any gets unasked.
const defaultConsumers = 500

// sites replaces each router by its hosts of a role, if it has any.
func (d *draft) sites(nodes []int, role pb.Role) []int {
	var sites []int
	seen := map[int]bool{}
	for _, v := range nodes {
		hosts := d.around(v, role)
		if !d.isRouter(v) || len(hosts) == 0 {
			hosts = []int{v}
		}
		for _, site := range hosts {
			if !seen[site] {
				seen[site], sites = true, append(sites, site)
			}
		}
	}
	return sites
}

// place leaves exactly count hosts with a role, spread evenly over the sites. A site
// that is a host takes the role itself the first time; any other turn attaches a
// new host to the site's router.
func (d *draft) place(role pb.Role, sites []int, count int, name func() string) {
	gone := map[int]bool{}
	for _, v := range d.with(role) {
		gone[v] = true
	}
	for i := range count {
		site := sites[i%len(sites)]
		if count < len(sites) {
			site = sites[i*len(sites)/count]
		}
		if i < len(sites) && !d.isRouter(site) {
			d.plan.Nodes[site].Role = role
			delete(gone, site)
		} else {
			d.attach(d.router(site), name(), role)
		}
	}
	d.remove(gone)
}

func valueOr(given *int, otherwise int) int {
	if given != nil {
		return *given
	}
	return otherwise
}

func (d *draft) placeProducers() error {
	const role = pb.Role_ROLE_PRODUCER
	p, sites := d.cfg.Producers, d.with(role)
	count := valueOr(p.Count, max(len(sites), 1))
	switch {
	case len(p.At) > 0:
		nodes, err := d.choose("producers.at", p.At, "router or host", pb.Role_ROLE_ROUTER, pb.Role_ROLE_CONSUMER, role)
		if err != nil {
			return err
		}
		sites = d.sites(nodes, role)
		count = valueOr(p.Count, len(sites))
	case len(sites) == 0:
		network := d.network(nil)
		sites, _ = d.builder.centres.get(network.Fingerprint(), func() ([]int, error) { return network.Central(), nil })
		sites = sites[:min(count, len(sites))]
	}
	d.place(role, sites, count, d.numbered("producer", "producer-"))
	for k, v := range d.with(role) {
		d.plan.Nodes[v].Index = uint32(k)
	}
	return nil
}

// numbered returns a source of free names: first, and then prefix with 2, 3...
func (d *draft) numbered(first, prefix string) func() string {
	name, n := first, 1
	return func() string {
		for d.has(name) {
			n++
			name = prefix + strconv.Itoa(n)
		}
		return name
	}
}

func (d *draft) placeConsumers() error {
	const role = pb.Role_ROLE_CONSUMER
	c, sites := d.cfg.Consumers, d.with(role)
	count := valueOr(c.Count, len(sites))
	switch {
	case len(c.At) > 0:
		nodes, err := d.choose("consumers.at", c.At, "router or consumer", pb.Role_ROLE_ROUTER, role)
		if err != nil {
			return err
		}
		sites = d.sites(nodes, role)
		count = valueOr(c.Count, len(sites))
	case len(sites) == 0:
		sites = d.edge()
		count = valueOr(c.Count, min(len(sites), defaultConsumers))
		if c.Count == nil && count < len(sites) {
			d.notices.Warn("%d of the %d edge routers get a consumer; set consumers.count for another number", count, len(sites))
		}
	}
	d.place(role, sites, count, d.numbered("H1", "H"))
	return nil
}

// assignRegions cuts the consumers into runs of equal length, in the order of a walk
// around the first producer's tree, so that a region is a neighbourhood.
func (d *draft) assignRegions() error {
	regions, total := d.cfg.Consumers.Regions.Count, len(d.with(pb.Role_ROLE_CONSUMER))
	if regions <= 1 {
		return nil
	}
	if regions > total {
		return d.cfg.Errorf("consumers.regions.count", "%d regions are more than the %s; use fewer",
			regions, quote.Count(total, "consumer"))
	}
	root := d.with(pb.Role_ROLE_PRODUCER)[0]
	tree := d.network(nil).Towards(root)
	children := make([][]int, len(d.plan.Nodes))
	for _, v := range slices.Backward(tree.Order[1:]) {
		children[tree.Parent[v]] = append(children[tree.Parent[v]], v)
	}
	met := 0
	for stack := []int{root}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = append(stack[:len(stack)-1], children[v]...)
		if d.is(v, pb.Role_ROLE_CONSUMER) {
			d.plan.Nodes[v].Region = uint32(met * regions / total)
			met++
		}
	}
	return nil
}

func (d *draft) placeExternals() error {
	for i, x := range d.cfg.External {
		key := fmt.Sprintf("external.%d", i)
		if err := graph.CheckName(x.Name); err != nil {
			return d.cfg.Errorf(key+".name", "%w", err)
		}
		if _, taken := d.find(x.Name); taken {
			return d.cfg.Errorf(key+".name", "the topology has a node %q already; choose another name", x.Name)
		}
		router, ok := d.find(x.Router)
		if !ok || !d.isRouter(router) {
			var routers []string
			for _, v := range d.with(pb.Role_ROLE_ROUTER) {
				routers = append(routers, d.name(v))
			}
			return d.cfg.Errorf(key+".router", "%s is not a router; %s", quote.Short(x.Router), suggest.Hint(x.Router, routers))
		}
		v := d.attach(router, x.Name, pb.Role_ROLE_EXTERNAL)
		d.plan.Nodes[v].Program = &pb.Program{Command: x.Command, Directory: []byte(x.Directory), StartNs: int64(x.Start)}
		if x.Role == experiment.Attacker { // a group of one
			attack := &pb.Attack{Kind: pb.AttackKind_ATTACK_KIND_EXTERNAL, StartNs: int64(x.Start)}
			d.plan.Groups = append(d.plan.Groups, &pb.Group{Name: x.Name, Attack: attack})
			d.plan.Nodes[v].Group = uint32(len(d.plan.Groups))
		}
	}
	return nil
}
