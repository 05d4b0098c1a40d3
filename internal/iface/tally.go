package iface

import (
	"cmp"
	"maps"
	"slices"

	"ndnlab/internal/pb"
)

// Tally gathers counts by direction. The zero value is empty.
type Tally struct {
	directions map[int]*pb.DirectionTotals
}

// Of returns a direction's counts, to add to.
func (t *Tally) Of(direction int) *pb.DirectionTotals {
	if t.directions == nil {
		t.directions = map[int]*pb.DirectionTotals{}
	}
	if t.directions[direction] == nil {
		t.directions[direction] = &pb.DirectionTotals{Direction: uint32(direction)}
	}
	return t.directions[direction]
}

// Sorted returns the counts in order of direction.
func (t *Tally) Sorted() []*pb.DirectionTotals {
	return slices.SortedFunc(maps.Values(t.directions), func(a, b *pb.DirectionTotals) int {
		return cmp.Compare(a.GetDirection(), b.GetDirection())
	})
}
