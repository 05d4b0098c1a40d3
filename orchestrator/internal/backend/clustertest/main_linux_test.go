package clustertest

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ndnlab"
	"ndnlab/internal/testenv"
)

// TestMain makes the test binary serve as ndnlab too, and so as the image.
func TestMain(m *testing.M) {
	if strings.HasPrefix(filepath.Base(os.Args[0]), "ndnlab") {
		ndnlab.Main()
	}
	os.Exit(m.Run())
}

// The tests share one cluster. The first needs engines that have no image yet, and
// the last ones damage it.
func TestCluster(t *testing.T) {
	const inside = "NDNLAB_TEST_INSIDE_CLUSTER"
	if os.Getenv(inside) == "" {
		if os.Geteuid() != 0 {
			testenv.Skip(t, "starting Docker engines needs root")
		}
		testenv.Program(t, "dockerd")
		// The log of files opened is this process's, for go test's cache.
		flags := slices.DeleteFunc(slices.Clone(os.Args[1:]), func(flag string) bool { return strings.HasPrefix(flag, "-test.testlogfile") })
		script := filepath.Join(testenv.Root(t), "scripts", "test-cluster")
		cmd := exec.CommandContext(t.Context(), script, slices.Concat([]string{"3", "--", os.Args[0]}, flags, []string{"-test.count=1"})...)
		cmd.Env = append(os.Environ(), inside+"=1")
		output, err := cmd.CombinedOutput()
		t.Logf("inside the cluster:\n%s", output)
		if err != nil {
			t.Fatal(err)
		}
		return
	}
	install(t)
	for _, test := range []struct {
		name string
		run  func(*testing.T)
	}{
		{"swarm names the machines without the image", testMissingImage},
		{"docker agrees with sim for a member of its group", testDockerAgrees},
		{"docker confines nodes and names a killed one", testKilledContainer},
		{"docker containers go with a killed orchestrator", testDockerOrchestratorKilled},
		{"docker agrees with sim under userns-remap", testRemappedUsers},
		{"swarm agrees with sim over VXLAN", testSplitAgrees},
		{"swarm refuses what the underlay cannot carry", testUnderlayRefusals},
		{"swarm refuses a stranger and clears up after a killed orchestrator", testStrangerAndKilledOrchestrator},
		{"swarm spreads a sweep and resumes after a killed worker", testKilledWorker},
		{"swarm names a machine that is cut off", testPartition},
		{"swarm says how to get a manager", testNoManager},
	} {
		t.Run(test.name, func(t *testing.T) {
			test.run(t)
			eventually(t, "nothing is left", func() bool { return len(leftovers(t)) == 0 })
		})
	}
}
