package plan

import (
	"maps"
	"path"
	"slices"
	"strings"

	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
	"ndnlab/internal/topology/graph"
	"ndnlab/orchestrator/internal/experiment"
)

// standardGroups are the groups of every topology. They follow the roles as they
// stand, and may be empty.
func (d *draft) standardGroups() map[string]func() []int {
	role := func(r pb.Role) func() []int { return func() []int { return d.with(r) } }
	return map[string]func() []int{
		"routers":   role(pb.Role_ROLE_ROUTER),
		"consumers": role(pb.Role_ROLE_CONSUMER),
		"attackers": func() []int { return d.where(func(v int) bool { return d.plan.Nodes[v].IsAttacker() }) },
		"producers": role(pb.Role_ROLE_PRODUCER),
		"hosts":     func() []int { return d.where(func(v int) bool { return !d.isRouter(v) }) },
		"edge":      d.edge,
		"core": func() []int {
			edge := d.edge()
			return d.where(func(v int) bool { return d.isRouter(v) && !contains(edge, v) })
		},
	}
}

func contains(sorted []int, v int) bool {
	_, found := slices.BinarySearch(sorted, v)
	return found
}

// edge lists the routers with a requesting host. While there is none, it lists the
// quarter of the routers with the fewest links to other routers, and all that tie.
func (d *draft) edge() []int {
	serving := d.where(func(v int) bool {
		return d.isRouter(v) && len(d.around(v, pb.Role_ROLE_CONSUMER, pb.Role_ROLE_ATTACKER)) > 0
	})
	if len(serving) > 0 {
		return serving
	}
	degree := func(v int) int { return len(d.around(v, pb.Role_ROLE_ROUTER)) }
	var degrees []int
	for _, v := range d.with(pb.Role_ROLE_ROUTER) {
		degrees = append(degrees, degree(v))
	}
	slices.Sort(degrees)
	quartile := degrees[(len(degrees)-1)/4]
	return d.where(func(v int) bool { return d.isRouter(v) && degree(v) <= quartile })
}

// find returns the node with a name, in whichever Unicode form either is written.
func (d *draft) find(name string) (v int, ok bool) {
	if v, ok = d.index[name]; ok {
		return v, true
	}
	name = graph.Canonical(name)
	v = slices.IndexFunc(d.plan.Nodes, func(n *pb.Node) bool { return graph.Canonical(n.Name) == name })
	return v, v >= 0
}

// match returns the nodes of one term, sorted: a name, else a group, else a pattern.
func (d *draft) match(key, term string) ([]int, error) {
	if v, ok := d.find(term); ok {
		return []int{v}, nil
	}
	term = graph.Canonical(term)
	if nodes := d.where(func(v int) bool { return term != "" && graph.Canonical(d.groups[v]) == term }); len(nodes) > 0 {
		return nodes, nil
	}
	standard := d.standardGroups()
	if group, ok := standard[term]; ok {
		return group(), nil
	}
	// A slash in a name is no separator, and no name has a control character.
	plain := func(text string) string { return strings.ReplaceAll(text, "/", "\x01") }
	if _, err := path.Match(plain(term), ""); err != nil {
		return nil, d.cfg.Errorf(key, "%s is neither a node nor a valid pattern; use * for any text, ? for one character, or [1-3]",
			quote.Short(term))
	}
	nodes := d.where(func(v int) bool {
		matched, _ := path.Match(plain(term), plain(graph.Canonical(d.name(v))))
		return matched
	})
	if len(nodes) > 0 {
		return nodes, nil
	}
	for _, group := range d.groups {
		standard[group] = nil
	}
	delete(standard, "")
	valid := slices.Concat(slices.Sorted(maps.Keys(d.index)), slices.Sorted(maps.Keys(standard)))
	return nil, d.cfg.Errorf(key, "no node or group matches %s; %s", quote.Short(term), suggest.Hint(term, valid))
}

// choose returns the selected nodes that have one of the roles, term by term. Each
// term must bring one; what says in an error which nodes would do.
func (d *draft) choose(key string, selector experiment.Selector, what string, roles ...pb.Role) ([]int, error) {
	var chosen []int
	seen := map[int]bool{}
	for _, term := range selector {
		nodes, err := d.match(key, term)
		if err != nil {
			return nil, err
		}
		nodes = slices.DeleteFunc(nodes, func(v int) bool { return !d.is(v, roles...) })
		if len(nodes) == 0 {
			return nil, d.cfg.Errorf(key, "%s selects no %s; name one, or a group such as routers", quote.Short(term), what)
		}
		for _, v := range nodes {
			if !seen[v] {
				seen[v], chosen = true, append(chosen, v)
			}
		}
	}
	return chosen, nil
}

// directions returns those that a way chooses, in order. It finds none without an
// error only for the attackers of a cell that has none, as a sweep may.
func (d *draft) directions(key string, way experiment.Way) ([]int, error) {
	ends, keys := way.Ends(), [2]string{key + ".link", key + ".link"}
	if way.Link == nil {
		keys = [2]string{key + ".from", key + ".to"}
	}
	var sides [2][]int
	for i, term := range ends {
		var err error
		if sides[i], err = d.match(keys[i], term); err != nil || term == "attackers" && len(sides[i]) == 0 {
			return nil, err
		}
	}
	var directions []int
	for direction := range uint32(2 * len(d.plan.Links)) {
		a, b := d.head(direction^1), d.head(direction)
		if contains(sides[0], a) && contains(sides[1], b) || way.Link != nil && contains(sides[0], b) && contains(sides[1], a) {
			directions = append(directions, int(direction))
		}
	}
	if len(directions) == 0 {
		return nil, d.cfg.Errorf(keys[0], "no link joins %s and %s; `ndnlab topo draw` shows the links",
			quote.Short(ends[0]), quote.Short(ends[1]))
	}
	return directions, nil
}
