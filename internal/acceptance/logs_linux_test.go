package acceptance

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"ndnlab/internal/testenv"
)

func TestAFullDiskLosesNoFinishedRun(t *testing.T) {
	needNamespaces(t)
	dir := workspace(t, "record: {requests: true}\nsweep: {duration: [1s, 2s, 120s]}")
	const script = `mkdir small && mount -t tmpfs -o size=1m none small || exit 1
"$0" run experiment.yaml --backend sim --jobs 1 --out small/out; echo "status $?"; cp -r small/out out`
	cmd := exec.Command(testenv.Program(t, "unshare"), "--map-root-user", "--mount", "sh", "-c", script, os.Getenv(binaryVariable))
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	for _, want := range []string{"storing run 3", "no space left", "--resume", "status 1"} {
		if err != nil || !strings.Contains(string(output), want) {
			t.Fatalf("%v; want %q in:\n%s", err, want, output)
		}
	}
	if kept := logsOf(t, filepath.Join(dir, "out")); len(kept) != 2 {
		t.Errorf("%d logs were kept, of 2 finished runs", len(kept))
	}
	if _, progress := ndnlab(t, dir, 0, "run", "--resume", "--out", "out"); !strings.Contains(progress, "1 run to do") {
		t.Error(progress)
	}
	ndnlab(t, dir, 0, "run", "experiment.yaml", "--backend", "sim", "--out", "roomy")
	if !maps.Equal(logsOf(t, filepath.Join(dir, "out")), logsOf(t, filepath.Join(dir, "roomy"))) {
		t.Error("the logs differ from those of a run that had room")
	}
}
