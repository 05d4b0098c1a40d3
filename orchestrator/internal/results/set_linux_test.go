package results

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"ndnlab/orchestrator/internal/store"
)

func TestFullDiskLosesNothing(t *testing.T) {
	dir := t.TempDir()
	complete(t, dir, exampleDesign())
	s, err := store.Open(dir)
	check(t, err)
	check(t, os.Symlink("/dev/full", s.RunPath(2)+".partial"))
	if err := record(s, 2, store.Verdict{Status: store.Failed}); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("storing a run: got %v", err)
	}
	check(t, os.Symlink("/dev/full", filepath.Join(dir, "links.csv.partial")))
	if _, err := Finish(s); !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("writing the CSVs: got %v", err)
	}
	if pending := s.Pending(); len(pending) > 0 {
		t.Errorf("the runs %v are lost", pending)
	}
	check(t, s.Close())
	expectReference(t, dir)
}
