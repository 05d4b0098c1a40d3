package sweep

import (
	"slices"
	"testing"

	"ndnlab/internal/core/policies"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/policy"
)

func TestCustomPoliciesAreFoundInAnyCellOrOverride(t *testing.T) {
	plain, custom := experiment.Default(), experiment.Default()
	custom.Cache.Replacement.Name = "mine"
	// lru is built in, but not as an admission policy.
	custom.Cache.Overrides = []experiment.CacheOverride{{Admission: &experiment.Policy{Name: "lru"}}}
	custom.Forwarding.Strategy.Name = "zigzag"
	custom.Forwarding.Overrides = []experiment.ForwardingOverride{{Guard: &experiment.Policy{Name: "wall"}, Strategy: &experiment.Policy{Name: "random"}}}
	plain.Forwarding.Strategy.Name = "asf"
	registry, err := policies.NewRegistry(
		policy.Definition{Name: "mine", Replacement: unbuilt[policy.Replacement]},
		policy.Definition{Name: "lru", Admission: unbuilt[policy.Admission]},
		policy.Definition{Name: "zigzag", Strategy: unbuilt[policy.Strategy]},
		policy.Definition{Name: "wall", Guard: func(policy.Options) func(policy.Router, policy.Gate) policy.Guard {
			return func(policy.Router, policy.Gate) policy.Guard { return nil }
		}},
	)
	if err != nil {
		t.Fatal(err)
	}
	got := customPolicies(&experiment.Experiment{Cells: []experiment.Cell{{Config: plain}, {Config: custom}, {Config: custom}}}, registry)
	if !slices.Equal(got, []string{"lru", "mine", "wall", "zigzag"}) {
		t.Errorf("got %q", got)
	}
}

// unbuilt defines a policy that is only ever named.
func unbuilt[P any](policy.Options) func(policy.Router) P {
	return func(policy.Router) (none P) { return none }
}
