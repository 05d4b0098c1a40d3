package results

import (
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/metric"
)

// placement is a row of nodes.csv.
type placement struct {
	*pb.Node
	machine string
}

func nodeColumns() []csvfile.Column[placement] {
	return []csvfile.Column[placement]{
		csvfile.Textual("node", placement.GetName),
		csvfile.Textual("role", func(p placement) string { return metric.RoleOf(p.Node) }),
		csvfile.Numeric("cache_size", func(p placement) float64 {
			return metric.Optional(p.GetCache().GetSize(), p.Role == pb.Role_ROLE_ROUTER)
		}),
		csvfile.Textual("machine", func(p placement) string { return p.machine }),
	}
}

func placements(r runRow) []placement {
	all := make([]placement, len(r.Plan.Nodes))
	for i, node := range r.Plan.Nodes {
		all[i].Node = node
		if i < len(r.Machines) {
			all[i].machine = r.Machines[i]
		}
	}
	return all
}
