package sweep

import (
	"slices"
	"testing"

	"ndnlab/internal/core/policies"
	"ndnlab/orchestrator/internal/experiment"
)

func TestCustomPoliciesAreFoundInAnyCellOrOverride(t *testing.T) {
	plain, custom := experiment.Default(), experiment.Default()
	custom.Cache.Replacement.Name = "mine"
	// lru is built in, but not as an admission policy.
	custom.Cache.Overrides = []experiment.CacheOverride{{Admission: &experiment.Policy{Name: "lru"}}}
	custom.Forwarding.Strategy.Name = "zigzag"
	custom.Forwarding.Overrides = []experiment.ForwardingOverride{{Guard: &experiment.Policy{Name: "wall"}, Strategy: &experiment.Policy{Name: "random"}}}
	plain.Forwarding.Strategy.Name = "asf"
	got, err := customPolicies(&experiment.Experiment{Cells: []experiment.Cell{{Config: plain}, {Config: custom}, {Config: custom}}}, &policies.Registry{})
	if err != nil || !slices.Equal(got, []string{"lru", "mine", "wall", "zigzag"}) {
		t.Errorf("got %q, %v", got, err)
	}
}
