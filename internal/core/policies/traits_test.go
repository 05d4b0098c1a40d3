package policies_test

import (
	"testing"
	"time"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/core/policies/traits"
	"ndnlab/internal/pb"
)

func TestTraitsFollowAPolicysOptions(t *testing.T) {
	// Two past cycles and the one that they predict make the first fit, and the next cycle is judged.
	got := policies.TraitsOf(policies.Admission, &pb.Policy{Name: "cppc", Options: map[string]string{"cycle": "2s"}})
	if want := (traits.Traits{Learning: 6 * time.Second, FirstFlag: 8 * time.Second}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestNothingIsAssumedOfAUsersPolicy(t *testing.T) {
	// Built-in policies of other kinds have the last two names.
	for kind, name := range map[policies.Kind]string{policies.Strategy: "mine", policies.Admission: "none", policies.Verification: "never"} {
		if got := policies.TraitsOf(kind, &pb.Policy{Name: name}); got != (traits.Traits{}) {
			t.Errorf("the %s policy %s has %+v", kind, name, got)
		}
	}
}
