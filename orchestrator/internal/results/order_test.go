package results

import (
	"errors"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/sync/errgroup"

	"ndnlab/orchestrator/internal/store"
)

func expectReference(t *testing.T, dir string) {
	t.Helper()
	reference := t.TempDir()
	complete(t, reference, exampleDesign())
	if diff := cmp.Diff(csvs(t, reference), csvs(t, dir)); diff != "" {
		t.Errorf("the CSVs differ from those of one run after another:\n%s", diff)
	}
}

func TestOrderOfRunsDoesNotMatter(t *testing.T) {
	dir := t.TempDir()
	s, err := store.Create(dir, exampleDesign())
	check(t, err)
	var group errgroup.Group
	for _, run := range slices.Backward(s.Pending()) {
		group.Go(func() error { return record(s, run, store.Verdict{Status: store.OK, TimeScale: 1}) })
	}
	check(t, group.Wait())
	_, err = Finish(s)
	check(t, errors.Join(err, s.Close()))
	expectReference(t, dir)
}
