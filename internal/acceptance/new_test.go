package acceptance

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/testenv"
	"ndnlab/internal/version"
)

// offlineEnvironment lets a command download nothing: Go finds its modules in its cache. Go optimizes
// only the part of a copy of ndnlab that handles packets. For the rest that would take longer than it saves.
func offlineEnvironment(cmd *exec.Cmd) []string {
	const quick = " '-gcflags=ndnlab/...=-N -l -dwarf=false' -gcflags=ndnlab/internal/core/...=-dwarf=false" +
		" -gcflags=ndnlab/orchestrator/internal/backend/sim=-dwarf=false"
	return append(cmd.Environ(), "NDNLAB_MIRROR=http://127.0.0.1:1", "CGO_ENABLED=0", "GOPROXY=off", "GOFLAGS="+os.Getenv("GOFLAGS")+quick)
}

// offline runs a program that must succeed.
func offline(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
	cmd.Env = offlineEnvironment(cmd)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, out)
	}
	return string(out)
}

// policyParent returns an empty folder for the policy "mine". Go's build cache goes by
// path, so every test gets the same path, where ndnlab is compiled once. -trimpath would
// compile every library again. A test waits here while another has the folder.
func policyParent(t *testing.T) string {
	t.Helper()
	dir := filepath.Join(filepath.Dir(os.Getenv(binaryVariable)), "my policies")
	for err := os.Mkdir(dir, 0o755); err != nil; err = os.Mkdir(dir, 0o755) {
		if !errors.Is(err, fs.ErrExist) {
			t.Fatal(err)
		}
		time.Sleep(50 * time.Millisecond)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	return dir
}

// newPolicy has a binary write the policy "mine", and moves its folder.
func newPolicy(t *testing.T, binary, kind string) (dir string) {
	t.Helper()
	first := t.TempDir()
	offline(t, first, binary, "new", "mine", "--kind", kind)
	dir = filepath.Join(policyParent(t), "mine")
	if err := os.Rename(filepath.Join(first, "mine"), dir); err != nil {
		t.Fatal(err)
	}
	return dir
}

// tryNewPolicy tests a new policy, and runs its experiment.
func tryNewPolicy(t *testing.T, binary, kind string) resultSet {
	t.Helper()
	dir := newPolicy(t, binary, kind)
	offline(t, dir, "go", "vet", "./...")
	if out := offline(t, dir, "go", "test", "-v", "./..."); strings.Count(out, "--- PASS") != 2 {
		t.Errorf("want a conformance test and one of behaviour:\n%s", out)
	}
	offline(t, dir, "go", "run", ".", "run", "experiment.yaml", "--backend", "sim", "--set", "repeats=1", "--out", "out")
	return resultSet(filepath.Join(dir, "out"))
}

func manifestBuild(t *testing.T, results resultSet) version.Build {
	t.Helper()
	var manifest struct{ Build version.Build }
	if err := json.Unmarshal([]byte(read(t, filepath.Join(string(results), "manifest.json"))), &manifest); err != nil {
		t.Fatal(err)
	}
	return manifest.Build
}

// checkGain compares the last run of a starter's experiment with the first, its baseline.
func checkGain(t *testing.T, results resultSet, column string, low, high float64) {
	t.Helper()
	runs := results.rows(t, "summary.csv")
	baseline := runs[0].number(t, column)
	if baseline <= 0 {
		t.Fatalf("the baseline has a %s of %g", column, baseline)
	}
	runs[len(runs)-1].between(t, column, low*baseline, high*baseline)
}

func TestNewPoliciesBeatTheirBaselines(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		kind, column string
		low, high    float64 // times the baseline's
	}{
		{"replacement", "hit_ratio", 1.5, 4},
		{"admission", "hit_ratio", 1.5, 4},
		{"verification", "forged_received", 0, 0.5},
		{"guard", "satisfaction", 2, 8},
		{"strategy", "satisfaction", 1.35, 1.65},
	} {
		t.Run(c.kind, func(t *testing.T) {
			results := tryNewPolicy(t, os.Getenv(binaryVariable), c.kind)
			checkGain(t, results, c.column, c.low, c.high)
			if build := manifestBuild(t, results); build.Module != "ndnlab-mine" || build.CopiedFrom == "" {
				t.Errorf("the manifest has the build %+v", build)
			}
		})
	}
}

func TestNewController(t *testing.T) {
	python := testenv.Program(t, "python3")
	parent := t.TempDir()
	ndnlab(t, parent, 0, "new", "mine", "--kind", "controller")
	if out := offline(t, filepath.Join(parent, "mine"), python, "-m", "unittest"); !strings.Contains(out, "Ran 2 tests") {
		t.Errorf("want two tests:\n%s", out)
	}
	ndnlab(t, parent, 0, "run", "mine/experiment.yaml", "--backend", "sim", "--set", "repeats=1", "--out", "out")
	results := resultSet(filepath.Join(parent, "out"))
	checkGain(t, results, "hit_ratio", 1.3, 4)
	defended := results.row(t, "summary.csv", "controller", "mine")
	defended.between(t, "detection_rate", 0.95, 1)
	defended.near(t, "false_alarm_rate", 0, 0)
}

// The policy caches only at the routers that its text option lists.
const listedRouters = `package main

import (
	"slices"
	"strings"

	"ndnlab/policy"
)

func definition() policy.Definition {
	return policy.Definition{Name: "mine", Admission: func(o policy.Options) func(policy.Router) policy.Admission {
		at := strings.Split(o.Text("at", "Nowhere,007", "routers"), ",")
		return func(r policy.Router) policy.Admission { return fixed(slices.Contains(at, r.Name)) }
	}}
}

type fixed bool

func (fixed) Requested(policy.Request)    {}
func (f fixed) Admit(policy.Arrival) bool { return bool(f) }
`

func TestAPolicyKnowsItsRouterAndItsText(t *testing.T) {
	dir := newPolicy(t, os.Getenv(binaryVariable), "admission")
	write(t, filepath.Join(dir, "policy.go"), listedRouters)
	offline(t, dir, "go", "build", ".")
	t.Setenv(binaryVariable, filepath.Join(dir, "ndnlab-mine"))
	if listed, _ := ndnlab(t, dir, 0, "list"); !strings.Contains(listed, `at: "Nowhere,007"`) {
		t.Errorf("list lacks the option:\n%s", listed)
	}
	for _, backend := range []string{"sim", "netns"} {
		t.Run(backend, func(t *testing.T) {
			if backend == "netns" {
				needNamespaces(t)
			}
			results := run(t, backend, `
duration: 1s
catalog: {size: 50}
time_scale: 1
consumers: {rate: 30, lifetime: 30s}
cache: {admission: mine}
sweep: {cache.admission.at: ["true,R", r, 007]}`, longLinks)
			// serving_share is empty if nothing was cached. Hits would need the Data to come in time.
			results.row(t, "summary.csv", "cache.admission.at", "true,R").between(t, "serving_share", 0, 1)
			for _, elsewhere := range []string{"r", "007"} {
				results.row(t, "summary.csv", "cache.admission.at", elsewhere, "serving_share", "").near(t, "hit_ratio", 0, 0)
			}
		})
	}
}

func TestNewRefusesAndWritesNothing(t *testing.T) {
	for args, want := range map[string]string{
		"new":                      "usage",
		"new .":                    "not empty",
		"new experiment.yaml":      "not a directory",
		"new experiment.yaml/mine": "not a directory",
		"new mine --kind eviction": "replacement, admission, verification",
	} {
		dir := workspace(t, "seed: 2")
		if _, stderr := ndnlab(t, dir, 2, strings.Fields(args)...); !strings.Contains(stderr, want) {
			t.Errorf("%s: the message lacks %q: %s", args, want, stderr)
		}
		if left, err := os.ReadDir(dir); err != nil || len(left) != 1 || read(t, filepath.Join(dir, "experiment.yaml")) != "seed: 2" {
			t.Errorf("%s left %v (%v)", args, left, err)
		}
	}
}

func TestNewUnderAnotherWorkspace(t *testing.T) {
	dir := t.TempDir()
	offline(t, dir, "go", "mod", "init", "outer")
	offline(t, dir, "go", "work", "init", ".")
	if stdout, _ := ndnlab(t, dir, 0, "new", "a/Bob's Cache_test"); !strings.Contains(stdout, `cd 'a/Bob'\''s Cache_test'`) {
		t.Errorf("the next commands cannot be pasted:\n%s", stdout)
	}
	// To build in a workspace, Go downloads the go.mod of libraries for other systems too.
	// Listing needs none, and still fails if the outer workspace applies.
	if packages := offline(t, filepath.Join(dir, "a", "Bob's Cache_test"), "go", "list", "./..."); packages != "ndnlab-bob-s-cache-test\n" {
		t.Errorf("go list printed\n%s", packages)
	}
}
