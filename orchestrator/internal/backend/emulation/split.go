package emulation

import (
	"cmp"
	"slices"

	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// Split divides nodes into at most n teams, one for each agent, of about equal expected load.
// It takes the heaviest node first, and gives each to the lightest team so far. No team is
// empty, and each is sorted.
func Split(plan *pb.Plan, nodes []uint32, n int) []*rpc.Team {
	// Each socket adds a little weight, so that idle nodes and their file descriptors are
	// spread too.
	weight := func(node uint32) float64 {
		return plan.GetNodes()[node].GetLoad() + 0.1*float64(1+len(plan.GetNodes()[node].GetFaces()))
	}
	order := slices.Clone(nodes)
	slices.SortStableFunc(order, func(a, b uint32) int { return cmp.Compare(weight(b), weight(a)) })
	teams := make([][]uint32, min(max(n, 1), len(nodes)))
	loads := make([]float64, len(teams))
	for _, node := range order {
		lightest := slices.Index(loads, slices.Min(loads))
		teams[lightest] = append(teams[lightest], node)
		loads[lightest] += weight(node)
	}
	var sorted []*rpc.Team
	for _, team := range teams {
		sorted = append(sorted, &rpc.Team{Nodes: slices.Sorted(slices.Values(team))})
	}
	return sorted
}
