package emulation

import (
	"cmp"
	"slices"

	"ndnlab/internal/pb"
)

// Split divides nodes into at most n teams, one for each agent, of about equal expected load.
// It takes the heaviest node first, and gives each to the lightest team so far. No team is
// empty, and each is sorted.
func Split(plan *pb.Plan, nodes []int, n int) [][]int {
	// Each socket adds a little weight, so that idle nodes and their file descriptors are
	// spread too.
	weight := func(node int) float64 {
		return plan.GetNodes()[node].GetLoad() + 0.1*float64(1+len(plan.GetNodes()[node].GetFaces()))
	}
	order := slices.Clone(nodes)
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(weight(b), weight(a)) })
	teams := make([][]int, min(max(n, 1), len(nodes)))
	loads := make([]float64, len(teams))
	for _, node := range order {
		lightest := slices.Index(loads, slices.Min(loads))
		teams[lightest] = append(teams[lightest], node)
		loads[lightest] += weight(node)
	}
	for _, team := range teams {
		slices.Sort(team)
	}
	return teams
}
