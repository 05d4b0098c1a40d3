package acceptance

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
)

func TestReleasedExamplePolicy(t *testing.T) {
	for _, base := range released(t, "custom-policy/*.zip") {
		module := userModule(t, filepath.Dir(base))
		goIn(t, module, "build", "-o", "custom", ".")
		goIn(t, module, "test", ".")
		t.Setenv(binaryVariable, filepath.Join(module, "custom"))
		ndnlab(t, module, 0, "validate", "experiment.yaml", "--backend", "sim")
		ndnlab(t, module, 0, "topo", "draw", "experiment.yaml", "-o", "network.svg")
		checkOpens(t, base, "sim")
		checkRepeats(t, base)
		checkEditsAreNoticed(t, module)
	}
}

func TestReleasedGoStarters(t *testing.T) {
	for _, run := range released(t, "starters/run.txt") {
		starters := filepath.Dir(run)
		module := userModule(t, starters)
		kinds := joinStarters(t, module)
		goIn(t, module, "build", "-o", "custom", ".")
		t.Setenv(binaryVariable, filepath.Join(module, "custom"))
		for _, kind := range kinds {
			t.Run(releaseOf(run)+"/"+kind, func(t *testing.T) {
				base := filepath.Join(starters, kind)
				// Without main.go, the test does not link the whole of ndnlab again.
				says(t, goIn(t, filepath.Join(module, kind), "test", "-v", "policy.go", "policy_test.go"), "--- PASS: TestConforms")
				checkStarterRepeats(t, base)

				set := unzip(t, base)
				remove(t, set.files(t, "*.csv")...)
				says(t, onSim(t, string(set), 0, "--resume", "--mix-builds", "--out", "."), ": 0 runs to do")
				sameValues(t, unzip(t, base), set)
			})
		}
	}
}

func TestReleasedControllerStarter(t *testing.T) {
	python := testenv.Program(t, "python3")
	eachReleased(t, "starters/controller.zip", func(t *testing.T, base string) {
		says(t, offline(t, base, python, "-B", "-m", "unittest"), "Ran 2 tests")
		checkStarterRepeats(t, base)
	})
}

// checkStarterRepeats draws the report of a starter's result set, and runs the starter's own experiment file.
func checkStarterRepeats(t *testing.T, base string) {
	t.Helper()
	want, again := unzip(t, base), t.TempDir()
	ndnlab(t, string(want), 0, "report", ".")
	ndnlab(t, base, 0, arguments(t, filepath.Join(filepath.Dir(base), "run.txt"), "--out", again)...)
	want.applyCorrections(t, base, func(row) bool { return true })
	sameValues(t, want, resultSet(again), wallTimes()...)
}

// joinStarters makes a package of each Go starter in a module, and a main.go with all
// their policies, because linking a binary takes longer than everything else here.
func joinStarters(t *testing.T, module string) (kinds []string) {
	t.Helper()
	var imports, definitions string
	for _, path := range resultSet(module).files(t, "*/policy.go") {
		dir := filepath.Dir(path)
		kind := filepath.Base(dir)
		for _, source := range resultSet(dir).files(t, "*.go") {
			write(t, source, strings.Replace(read(t, source), "package main\n", "package "+kind+"\n", 1))
		}
		write(t, filepath.Join(dir, "export.go"), "package "+kind+"\n\nvar Definition = definition\n")
		imports += fmt.Sprintf("import %q\n", userModuleName+"/"+kind)
		definitions += kind + ".Definition(), "
		kinds = append(kinds, kind)
	}
	write(t, filepath.Join(module, "main.go"), fmt.Sprintf("package main\nimport \"ndnlab\"\n%sfunc main() { ndnlab.Main(%s) }\n", imports, definitions))
	return kinds
}

// goIn runs a go command that must succeed. Unlike [offline] it sets no compiler flags,
// so it reuses the packages that were compiled for the tests.
func goIn(t *testing.T, dir string, args ...string) string {
	t.Helper()
	cmd := exec.Command("go", args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "CGO_ENABLED=0", "GOPROXY=off")
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, out)
	}
	return string(out)
}

const userModuleName = "example.com/custom-policy"

// userModule copies sources into a module outside ours, which can import only what
// users can. It takes our requirements, as `go mod tidy` would give them.
func userModule(t *testing.T, sources string) string {
	t.Helper()
	dir, root := t.TempDir(), testenv.Root(t)
	if err := os.CopyFS(dir, os.DirFS(sources)); err != nil {
		t.Fatal(err)
	}
	ours := strings.Replace(read(t, filepath.Join(root, "go.mod")), "module ndnlab", "module "+userModuleName, 1)
	write(t, filepath.Join(dir, "go.mod"), fmt.Sprintf("%s\nrequire ndnlab v0.0.0\nreplace ndnlab => %q\n", ours, root))
	write(t, filepath.Join(dir, "go.sum"), read(t, filepath.Join(root, "go.sum")))
	return dir
}
