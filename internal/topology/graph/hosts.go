package graph

import (
	"errors"
	"fmt"
	"slices"
)

// WithHosts returns a copy in which some nodes, given by index, have new roles.
// They replace the hosts that had these roles, which are dropped.
func (g *Graph) WithHosts(roles map[int]Role) (*Graph, error) {
	b := Builder{graph: *g}
	c := &b.graph
	c.Nodes, c.Dropped, c.Promoted = slices.Clone(g.Nodes), slices.Clone(g.Dropped), nil
	replaced := map[Role]bool{}
	for v, role := range roles {
		c.Nodes[v].Role, replaced[role] = role, true
	}
	var kept []int
	for v, n := range c.Nodes {
		if _, chosen := roles[v]; chosen || !replaced[n.Role] {
			kept = append(kept, v)
		}
	}
	b.keep(kept, "hosts that topology.consumers or topology.producers leaves out")
	if !slices.ContainsFunc(c.Nodes, func(n Node) bool { return n.Role == Router }) {
		return nil, errors.New("every node would be a host, and a network needs a router; leave at least one")
	}
	if c.promote(); len(c.Promoted) > 0 {
		return nil, fmt.Errorf("host %q would have to forward for others; leave it a router", c.Promoted[0])
	}
	c.Promoted = g.Promoted
	return c, nil
}
