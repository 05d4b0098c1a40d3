// Package fib owns a node's forwarding table.
package fib

import (
	"fmt"
	"slices"

	"ndnlab/internal/core/ndn"
	"ndnlab/internal/pb"
)

// Table maps name prefixes to next hops. The zero value has no routes.
type Table struct {
	routes  map[string]*Route // by encoded prefix
	lengths []int             // of those prefixes in bytes, distinct, longest first
	// longest is tried before the map, since most networks have one producer. No other match can beat it.
	longest Route
}

// Route is the next hops of one prefix, cheapest first. It has at least one.
type Route struct {
	Prefix ndn.Name
	Hops   []Hop
}

// Hop is a face, and the cost of the path through it.
type Hop struct {
	Face int
	Cost float64
}

// New builds the table of a node that has the given number of faces. A route with a cost
// is a further next hop of its prefix. One without is the only one.
func New(routes []*pb.Route, faces int) (Table, error) {
	t := Table{routes: make(map[string]*Route, len(routes))}
	for _, given := range routes {
		prefix, err := ndn.ParseName(given.Prefix)
		if err != nil {
			return Table{}, fmt.Errorf("reading a route: %w", err)
		}
		if int(given.Face) >= faces {
			return Table{}, fmt.Errorf("the route to %s uses face %d of %d", given.Prefix, given.Face, faces)
		}
		route := t.routes[string(prefix)]
		if route == nil || given.Cost == 0 {
			route = &Route{Prefix: prefix}
			t.routes[string(prefix)] = route
		}
		route.Hops = append(route.Hops, Hop{int(given.Face), given.Cost})
		t.lengths = append(t.lengths, len(prefix))
		if len(prefix) >= len(t.longest.Prefix) {
			t.longest = *route
		}
	}
	if len(t.routes) <= 1 { // and so most nodes keep no map
		return Table{longest: t.longest}, nil
	}
	slices.Sort(t.lengths)
	t.lengths = slices.Compact(t.lengths)
	slices.Reverse(t.lengths)
	return t, nil
}

// Find returns the route of the longest prefix of name, or nil. Components carry their
// lengths, so bytes that equal a prefix always end where a component does.
func (t *Table) Find(name ndn.Name) *Route {
	if len(t.longest.Hops) > 0 && name.HasPrefix(t.longest.Prefix) {
		return &t.longest
	}
	for _, length := range t.lengths {
		if length <= len(name) {
			if route := t.routes[string(name[:length])]; route != nil {
				return route
			}
		}
	}
	return nil
}

// For follows the first name of an Interest's hint that has a route, or else its own name.
func (t *Table) For(interest *ndn.Interest) *Route {
	for name := range interest.Hint.Names {
		if route := t.Find(name); route != nil {
			return route
		}
	}
	return t.Find(interest.Name)
}

// Lookup returns the cheapest next hop for a name.
func (t *Table) Lookup(name ndn.Name) (face int, ok bool) {
	if route := t.Find(name); route != nil {
		return route.Hops[0].Face, true
	}
	return 0, false
}
