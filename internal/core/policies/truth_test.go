package policies_test

import (
	"go/build"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"time"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/testenv"
	"ndnlab/policy"
)

// The list is closed under the project's own imports, and has nothing that could
// reach a packet, a plan, the catalogue, a file or another package's memory.
func TestDefencesCannotImportGroundTruth(t *testing.T) {
	const here = "internal/core/policies/"
	allowed := []string{
		"ndnlab/policy", "ndnlab/" + here + "keyed", "ndnlab/" + here + "traits", "gonum.org/v1/gonum/mat",
		"cmp", "container/heap", "iter", "math", "math/bits", "math/rand/v2", "slices", "sort", "time",
	}
	for _, dir := range []string{"policy", here + "keyed", here + "traits", here + "replacement", here + "fairshare", here + "admission", here + "verification"} {
		pkg, err := build.ImportDir(filepath.Join(testenv.Root(t), dir), 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range pkg.Imports {
			if !slices.Contains(allowed, path) {
				t.Errorf("%s imports %s; allow it here only if it cannot reveal ground truth", dir, path)
			}
		}
	}
}

type watchedTruth struct{ read bool }

func (w *watchedTruth) Epoch(time.Duration) int   { w.read = true; return 0 }
func (w *watchedTruth) Top(int, int) []policy.Key { w.read = true; return nil }

func TestOnlyOracleAndBeladyAreToldTheTruth(t *testing.T) {
	r := registry(t)
	for _, kind := range policies.Kinds() {
		for _, info := range r.List(kind) {
			var truth watchedTruth
			m := simple(1).until(time.Second)
			future := m.future()
			set, err := r.Build("R", cacheWith(10, kind, info.Name, nil), 11, stream, &policies.Truth{Ranks: &truth, Future: future})
			if err != nil {
				t.Fatal(err)
			}
			m.run(set, 10)
			if followed := !reflect.DeepEqual(future, m.future()); followed != (info.Name == "belady") {
				t.Errorf("%s followed the future: %v", info.Name, followed)
			}
			if truth.read != (info.Name == "oracle") {
				t.Errorf("%s read the truth: %v", info.Name, truth.read)
			}
		}
	}
	if _, err := r.Build("R", cacheWith(10, policies.Replacement, "oracle", nil), 2, stream, nil); err == nil {
		t.Error("the oracle was built without a truth")
	}
	if _, err := r.Build("R", cacheWith(10, policies.Replacement, "belady", nil), 2, stream, &policies.Truth{}); err == nil {
		t.Error("belady was built without a future")
	}
}
