// Package fib owns a node's forwarding table.
package fib

import (
	"fmt"
	"slices"

	"ndnlab/internal/core/ndn"
	"ndnlab/internal/pb"
)

// Table maps name prefixes to faces. The zero value has no routes.
type Table struct {
	faces   map[string]int // by encoded prefix
	lengths []int          // of those prefixes in bytes, distinct, longest first
}

// New builds the table of a node that has the given number of faces.
func New(routes []*pb.Route, faces int) (Table, error) {
	t := Table{faces: make(map[string]int, len(routes))}
	for _, route := range routes {
		prefix, err := ndn.ParseName(route.Prefix)
		if err != nil {
			return Table{}, fmt.Errorf("reading a route: %w", err)
		}
		if int(route.Face) >= faces {
			return Table{}, fmt.Errorf("the route to %s uses face %d of %d", route.Prefix, route.Face, faces)
		}
		t.faces[string(prefix)] = int(route.Face)
		t.lengths = append(t.lengths, len(prefix))
	}
	slices.Sort(t.lengths)
	t.lengths = slices.Compact(t.lengths)
	slices.Reverse(t.lengths)
	return t, nil
}

// Lookup returns the face of the longest prefix of name. Components carry their
// lengths, so bytes that equal a prefix always end where a component does.
func (t *Table) Lookup(name ndn.Name) (face int, ok bool) {
	for _, length := range t.lengths {
		if length <= len(name) {
			if face, ok = t.faces[string(name[:length])]; ok {
				return face, true
			}
		}
	}
	return 0, false
}
