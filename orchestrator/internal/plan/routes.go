package plan

import (
	"fmt"
	"slices"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/ndn"
	"ndnlab/internal/pb"
	"ndnlab/internal/topology/route"
)

// maxRoutes bounds a plan's memory: nodes times prefixes, and with multipath also the
// next hops that it holds, those after events included.
const maxRoutes = 4_000_000

// service is a node that answers Interests, and the prefixes that lead to it.
type service struct {
	node     int
	prefixes []string
	ways     ways
}

func (d *draft) listServices() error {
	owner := map[string]int{}
	externals := 0
	for v, n := range d.plan.Nodes {
		s, key := service{node: v}, ""
		switch n.Role {
		case pb.Role_ROLE_PRODUCER:
			s.prefixes = []string{catalog.ProducerPrefix(int(n.Index))}
		case pb.Role_ROLE_COLLUDER:
			s.prefixes = []string{catalog.ColluderPrefix(int(n.Index))}
		case pb.Role_ROLE_MAPPER:
			s.prefixes = []string{catalog.MapperPrefix}
		case pb.Role_ROLE_EXTERNAL:
			s.prefixes, key = d.cfg.External[externals].Prefixes, fmt.Sprintf("external.%d.prefixes", externals)
			externals++
		default:
			continue
		}
		// Programs come last, so a clash is always theirs.
		for _, prefix := range s.prefixes {
			name, err := ndn.ParseName(prefix)
			if err != nil {
				return d.cfg.Errorf(key, "%w", err)
			}
			if name.IsLocalhost() || name.IsLocalhop() {
				d.notices.Warn("no router forwards Interests under /localhost or /localhop, so %s gets none for %s", n.Name, prefix)
			}
			if other, taken := owner[string(name)]; taken {
				return d.cfg.Errorf(key, "%s is served by %s already; choose another prefix", prefix, d.name(other))
			}
			owner[string(name)] = v
		}
		d.services = append(d.services, s)
	}
	if routes := len(owner) * len(d.plan.Nodes); routes > maxRoutes {
		return d.cfg.Errorf("producers.count", "%d prefixes on %d nodes need more than the limit of %d routes; use fewer producers",
			len(owner), len(d.plan.Nodes), maxRoutes)
	}
	return nil
}

func (d *draft) setRoutes() error {
	if err := d.listServices(); err != nil {
		return err
	}
	for _, mapper := range d.with(pb.Role_ROLE_MAPPER) {
		d.plan.Nodes[d.router(mapper)].Resolves = true
	}
	all, err := d.routes(0, nil)
	for v, routes := range all {
		d.plan.Nodes[v].Routes, d.kept = routes, d.kept+len(routes)
	}
	return err
}

// checkRoutes refuses a multipath plan that would hold a number of routes.
func (d *draft) checkRoutes(key string, routes int) error {
	if routes <= maxRoutes || !d.plan.Forwarding.Multipath {
		return nil
	}
	return d.cfg.Errorf(key, "multipath needs more than the limit of %d routes here, one for each prefix and next hop, and again for each "+
		"router whose routes an event changes; use fewer producers or link events, or forwarding.routes: shortest", maxRoutes)
}

func (d *draft) requests(v int) bool {
	return d.is(v, pb.Role_ROLE_CONSUMER, pb.Role_ROLE_ATTACKER, pb.Role_ROLE_EXTERNAL)
}

// routes returns every node's routes from a time on, given the directions' shapes or nil for those
// at the start. A requesting host has a default route, and more only if it has a choice of links.
func (d *draft) routes(at int64, shapes []*pb.Shape) ([][]*pb.Route, error) {
	network := d.network(shapes)
	face := make([]uint32, 2*len(d.plan.Links)) // by direction
	all := make([][]*pb.Route, len(d.plan.Nodes))
	for v, n := range d.plan.Nodes {
		for i, direction := range n.Faces {
			face[direction] = uint32(i)
		}
		if d.requests(v) {
			uplink := slices.IndexFunc(n.Faces, func(direction uint32) bool { return d.isRouter(d.head(direction)) })
			all[v] = []*pb.Route{{Prefix: "/", Face: uint32(uplink)}}
		}
	}
	made := 0
	for i, s := range d.services {
		hops := d.nextHops(network, network.Towards(s.node))
		if len(d.cfg.Events) > 0 {
			hops = d.services[i].ways.keep(at, hops, shapes)
		}
		byName, byLocator := d.addressing(s, hops)
		for v := range hops {
			if !d.isRouter(v) && (!d.requests(v) || len(d.plan.Nodes[v].Faces) == 1) {
				continue
			}
			var prefixes []string
			if byName[v] || !byLocator[v] {
				prefixes = slices.Clip(s.prefixes)
			}
			if byLocator[v] {
				prefixes = append(prefixes, catalog.Locator(int(d.plan.Nodes[s.node].Index)))
			}
			for _, prefix := range prefixes {
				for _, hop := range hops[v] {
					all[v] = append(all[v], &pb.Route{Prefix: prefix, Face: face[hop.Direction], Cost: hop.Cost})
				}
			}
			made += len(prefixes) * len(hops[v])
		}
		if err := d.checkRoutes("forwarding.routes", made); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// nextHops lists, by node, the hops towards the root of a tree. Those of shortest routes have no cost.
func (d *draft) nextHops(network *route.Network, tree route.Tree) [][]route.Hop {
	if d.plan.Forwarding.Multipath {
		return network.Hops(tree)
	}
	hops, parents := make([][]route.Hop, len(d.plan.Nodes)), make([]route.Hop, len(d.plan.Nodes))
	for _, v := range tree.Order[1:] {
		parents[v] = route.Hop{To: tree.Parent[v], Direction: tree.Direction[v]}
		hops[v] = parents[v : v+1]
	}
	return hops
}

// addressing tells, by node, how Interests for a producer arrive or leave: by name
// up to a router that resolves names, and from there on by the producer's locator.
func (d *draft) addressing(s service, hops [][]route.Hop) (byName, byLocator []bool) {
	if !d.is(s.node, pb.Role_ROLE_PRODUCER) {
		return make([]bool, len(hops)), make([]bool, len(hops))
	}
	resolves := func(v int) bool { return d.plan.Nodes[v].Resolves }
	return reach(hops, d.where(d.requests), resolves), reach(hops, d.where(resolves), func(int) bool { return false })
}

// reach marks the nodes that Interests from some nodes can get to, if they go no further than where they stop.
func reach(hops [][]route.Hop, from []int, stops func(v int) bool) []bool {
	reached := make([]bool, len(hops))
	for len(from) > 0 {
		v := from[len(from)-1]
		if from = from[:len(from)-1]; reached[v] {
			continue
		}
		if reached[v] = true; !stops(v) {
			for _, hop := range hops[v] {
				from = append(from, hop.To)
			}
		}
	}
	return reached
}

// reroute gives a change the routes that differ, now that links have gone down or come up.
func (d *draft) reroute(key string, now *timeline, change *pb.Change) error {
	all, err := d.routes(change.AtNs, now.shapes)
	if err != nil {
		return err
	}
	same := func(a, b *pb.Route) bool { return a.Prefix == b.Prefix && a.Face == b.Face && a.Cost == b.Cost }
	for v, routes := range all {
		if !slices.EqualFunc(routes, now.routes[v], same) {
			now.routes[v], d.kept = routes, d.kept+len(routes)
			change.Routes = append(change.Routes, &pb.Reroute{Node: uint32(v), Routes: routes})
		}
	}
	return d.checkRoutes(key, d.kept)
}
