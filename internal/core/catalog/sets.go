package catalog

import "ndnlab/internal/pb"

// Sets are the disjoint ranges of equal size that an attack can take as targets.
// Set 0 is the attack's own ranks. The next ones lead to the unpopular end of the
// catalogue, and those after them from set 0 to the popular end.
type Sets struct {
	Size, Count uint64
	first       uint64 // of set 0
	after       uint64 // the sets between set 0 and the unpopular end
}

// SetsOf divides a plan's catalogue for one of its attacks.
func SetsOf(plan *pb.Plan, attack *pb.Attack) Sets {
	contents := plan.GetCatalog().GetSize() - plan.GetCatalog().GetUnwanted()
	if attack.Kind == pb.AttackKind_ATTACK_KIND_COLLUDING {
		contents = 1 << 62 // colluders answer for any number
	}
	first := max(1, attack.FirstRank)
	last := max(first, attack.LastRank)
	s := Sets{Size: last - first + 1, first: first}
	s.after = (max(contents, last) - last) / s.Size
	s.Count = 1 + s.after + (first-1)/s.Size
	return s
}

// First returns the first rank of set k. After the last set comes set 0 again.
func (s Sets) First(k uint64) uint64 {
	if k %= s.Count; k > s.after {
		return s.first - (k-s.after)*s.Size
	}
	return s.first + k*s.Size
}
