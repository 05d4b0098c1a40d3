package results

import (
	"errors"
	"os"
	"syscall"
	"testing"
)

func TestFullDiskLosesNothing(t *testing.T) {
	dir := t.TempDir()
	complete(t, dir, exampleDesign())
	s, err := Open(dir)
	check(t, err)
	check(t, os.Symlink("/dev/full", s.runPath(2)+".partial"))
	if err := record(s, 2, Verdict{Status: Failed}); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("storing a run: got %v", err)
	}
	check(t, os.Symlink("/dev/full", s.path("links.csv.partial")))
	if _, err := Finish(s); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("writing the CSVs: got %v", err)
	}
	check(t, s.Close())
	expectReference(t, dir)
	expectPending(t, dir)
}
