package results

import "ndnlab/internal/pb"

// placement is a row of nodes.csv.
type placement struct {
	*pb.Node
	machine string
}

func nodeColumns() []column[placement] {
	return []column[placement]{
		textual("node", placement.GetName),
		textual("role", func(p placement) string { return RoleOf(p.Node) }),
		numeric("cache_size", func(p placement) float64 {
			return optional(p.GetCache().GetSize(), p.Role == pb.Role_ROLE_ROUTER)
		}),
		textual("machine", func(p placement) string { return p.machine }),
	}
}

func placements(plan *pb.Plan, machines []string) []placement {
	all := make([]placement, len(plan.Nodes))
	for i, node := range plan.Nodes {
		all[i].Node = node
		if i < len(machines) {
			all[i].machine = machines[i]
		}
	}
	return all
}
