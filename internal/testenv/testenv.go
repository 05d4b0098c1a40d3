// Package testenv owns what tests need from the machine, and what happens without it.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Skip ends a test that this machine cannot run. In CI that is a failure.
func Skip(t testing.TB, reason string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("CI must run every test, but %s", reason)
	}
	t.Skip(reason)
}

// Timed reports whether a test may also check what holds only if packets are on time. That needs
// a machine with nothing else to do, so only scripts/benchmark asks for it. All other checks
// must hold however late the packets are: exact counts, balances, and lower bounds on delay.
func Timed() bool { return os.Getenv("NDNLAB_TEST_TIMED") != "" }

// Root returns the top folder of the checkout.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	t.Fatal("no go.mod above the working directory")
	return ""
}

// Folder makes a temporary folder of files, given as name and content in turn.
func Folder(t testing.TB, files ...string) string {
	t.Helper()
	dir := t.TempDir()
	for pair := range slices.Chunk(files, 2) {
		if err := os.WriteFile(filepath.Join(dir, pair[0]), []byte(pair[1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// Shared returns the path of third-party material that is kept beside the
// checkout, because it is not ours to ship.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(Root(t), "..", "shared", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		Skip(t, "../shared/"+name+" is absent")
	}
	return path
}

// Program returns the path of an installed program.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Skip(t, name+" is not installed")
	}
	return path
}

// Python returns the path of a python3 that can import the modules. The first on the
// PATH is often a version manager's, which does not see the system's packages.
func Python(t testing.TB, modules ...string) string {
	t.Helper()
	imports := "import " + strings.Join(append([]string{"sys"}, modules...), ", ")
	for _, dir := range append(filepath.SplitList(os.Getenv("PATH")), "/usr/bin") {
		// A version manager's shim would search the PATH again, so ask for the interpreter itself.
		path, err := exec.Command(filepath.Join(dir, "python3"), "-c", imports+"; print(sys.executable)").Output()
		if err == nil {
			return strings.TrimSpace(string(path))
		}
	}
	Skip(t, "there is no python3 that can "+imports)
	return ""
}
