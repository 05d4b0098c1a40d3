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
		build := exec.Command("go", "build", "-o", "custom", ".")
		for _, cmd := range []*exec.Cmd{build, exec.Command("go", "test", ".")} {
			cmd.Dir, cmd.Env = module, append(os.Environ(), "CGO_ENABLED=0", "GOPROXY=off")
			if out, err := cmd.CombinedOutput(); err != nil {
				t.Fatalf("%s: %v\n%s", cmd, err, out)
			}
		}
		t.Setenv(binaryVariable, filepath.Join(module, "custom"))
		ndnlab(t, module, 0, "validate", "experiment.yaml", "--backend", "sim")
		ndnlab(t, module, 0, "topo", "draw", "experiment.yaml", "-o", "network.svg")
		checkOpens(t, base, "sim")
		checkRepeats(t, base)
		checkEditsAreNoticed(t, module)
	}
}

// userModule copies sources into a module outside ours, which can import only what
// users can. It takes our requirements, as `go mod tidy` would give them.
func userModule(t *testing.T, sources string) string {
	t.Helper()
	dir, root := t.TempDir(), testenv.Root(t)
	if err := os.CopyFS(dir, os.DirFS(sources)); err != nil {
		t.Fatal(err)
	}
	ours := strings.Replace(read(t, filepath.Join(root, "go.mod")), "module ndnlab", "module example.com/custom-policy", 1)
	write(t, filepath.Join(dir, "go.mod"), fmt.Sprintf("%s\nrequire ndnlab v0.0.0\nreplace ndnlab => %q\n", ours, root))
	write(t, filepath.Join(dir, "go.sum"), read(t, filepath.Join(root, "go.sum")))
	return dir
}
