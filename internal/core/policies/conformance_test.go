package policies_test

import (
	"slices"
	"testing"
	"time"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/core/policies/admission"
	"ndnlab/internal/core/policies/belady"
	"ndnlab/internal/core/policies/oracle"
	"ndnlab/internal/core/policies/replacement"
	"ndnlab/internal/random"
	"ndnlab/policy"
	"ndnlab/policy/policytest"
)

// driftingTruth shifts the ranking by one name every ten seconds.
type driftingTruth struct{}

func (driftingTruth) Epoch(now time.Duration) int { return int(now / (10 * time.Second)) }

func (driftingTruth) Top(epoch, n int) []policy.Key {
	keys := make([]policy.Key, n)
	for i := range keys {
		keys[i] = policy.Key(random.Mix(uint64(epoch%20 + i)))
	}
	return keys
}

func TestEveryPolicyConforms(t *testing.T) {
	for _, kind := range policies.Kinds() {
		for _, info := range registry(t).List(kind) {
			def := info.Definition
			t.Run(string(kind)+"/"+def.Name, func(t *testing.T) {
				switch def.Name { // the registry's have no truth until they are built for a run
				case oracle.Name:
					def = oracle.Definition(driftingTruth{})
				case belady.Name:
					def = belady.Definition(belady.NewFuture(time.Second))
				}
				if def.Unbounded && def.Name != "pfp" {
					t.Error("only plain pfp may grow without bound")
				}
				if err := policytest.Check(def, nil); err != nil {
					t.Error(err)
				}
			})
		}
	}
}

func TestThePapersOwnFormsConform(t *testing.T) {
	forms := map[string]options{
		"lfu-da": {"aging": "entry"},
		"pfp-da": {"aging": "entry"},
		"ifdd":   {"locality": "printed", "entropy": "printed"},
		"cppc":   {"fit": "per-name", "max_names": "100"}, // a fit for each of 100,000 names is slow
	}
	for _, def := range slices.Concat(replacement.Definitions(), admission.Definitions()) {
		if o, ok := forms[def.Name]; ok {
			if err := policytest.Check(def, o); err != nil {
				t.Error(err)
			}
		}
	}
}

// With the default periods, time alone empties these policies' tables.
func TestMaxNamesBoundsAPeriodThatNeverEnds(t *testing.T) {
	periods := map[string]string{"ifdd": "window", "cppc": "cycle"}
	for _, def := range admission.Definitions() {
		if option, ok := periods[def.Name]; ok {
			if err := policytest.Check(def, map[string]string{option: "24h", "max_names": "1000"}); err != nil {
				t.Error(err)
			}
		}
	}
}
