package sweep

import (
	"slices"

	"ndnlab/internal/core/policies"
	"ndnlab/orchestrator/internal/experiment"
)

// customPolicies names, in order, the experiment's policies that are neither built in nor NFD's.
func customPolicies(exp *experiment.Experiment, registry *policies.Registry) []string {
	var custom []string
	for _, kind := range policies.Kinds() {
		for _, cell := range exp.Cells {
			for _, p := range cell.Config.Policies(kind) {
				if _, builtin := policies.Builtin(kind, p.Name); !builtin && registry.Has(kind, p.Name) {
					custom = append(custom, p.Name)
				}
			}
		}
	}
	slices.Sort(custom)
	return slices.Compact(custom)
}
