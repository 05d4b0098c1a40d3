package emulation

import (
	"cmp"
	"slices"

	"ndnlab/internal/pb"
)

// Split deals nodes to at most n teams of about equal expected load: heaviest
// first, each to the lightest team so far. No team is empty, and each is sorted.
func Split(plan *pb.Plan, nodes []int, n int) [][]int {
	// A little weight per socket spreads idle nodes too, and with them descriptors.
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
