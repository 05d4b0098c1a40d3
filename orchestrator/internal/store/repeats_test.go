package store

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// repeated is a design of three cells.
func repeated(repeats int) Design {
	d := exampleDesign()
	d.Cells = append(d.Cells, []string{"fifo"})
	d.Repeats, d.Resolved = repeats, yaml(fmt.Sprintf("repeats: %d\nseed: 1\n", repeats))
	return d
}

// fill does the pending runs, and returns them. Their values and files depend on
// the cell and the repeat, not on the number; every second repeat leaves no file.
func fill(t *testing.T, dir string, d Design) []int {
	t.Helper()
	s, err := Resume(dir, d)
	check(t, err)
	pending := s.Pending()
	for _, run := range pending {
		cell, repeat := run/d.Repeats, run%d.Repeats
		r, err := s.Begin(run, examplePlan())
		check(t, err)
		if repeat%2 == 0 {
			check(t, os.WriteFile(filepath.Join(r.Files(), fmt.Sprint(cell, "-", repeat)), nil, 0o666))
		}
		check(t, r.Commit(Verdict{Status: OK, TimeScale: float64(1 + cell)}, exampleOutcome(repeat)))
	}
	check(t, s.Close())
	return pending
}

// snapshot has the runs, the experiment file, the fingerprint, and the name of every other file.
func snapshot(t *testing.T, dir string) map[string]string {
	t.Helper()
	all := contents(t, dir)
	for _, pattern := range []string{"runs/*", "files/*/*"} {
		paths, err := filepath.Glob(filepath.Join(dir, pattern))
		check(t, err)
		for _, path := range paths {
			all[path[len(dir):]] = ""
		}
	}
	text, err := os.ReadFile(filepath.Join(dir, experimentFile))
	check(t, err)
	d, err := readDesign(dir)
	check(t, err)
	all[experimentFile], all[designFile] = string(text), fmt.Sprint(d.Format, d.Fingerprint, d.Renumbering)
	return all
}

// fresh is the snapshot of a set that had the design from the start.
func fresh(t *testing.T, d Design) map[string]string {
	t.Helper()
	dir := t.TempDir()
	fill(t, dir, d)
	return snapshot(t, dir)
}

func expectSnapshot(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	if diff := cmp.Diff(want, snapshot(t, dir)); diff != "" {
		t.Errorf("the set differs from a fresh one:\n%s", diff)
	}
}

func TestAddedRepeatsEqualAFreshSet(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	fill(t, dir, repeated(3))
	// Run 5 was killed, and left files where run 4, which has its own, is to go. Run 8 is damaged.
	check(t, os.Remove(filepath.Join(dir, "runs/000005.zip")))
	check(t, os.MkdirAll(filepath.Join(dir, "files/run-5/stale"), 0o777))
	damaged := filepath.Join(dir, "runs/000008.zip")
	data, err := os.ReadFile(damaged)
	check(t, err)
	data[0] ^= 1
	check(t, os.WriteFile(damaged, data, 0o666))

	if got, want := fill(t, dir, repeated(4)), []int{3, 5, 7, 9, 11}; !slices.Equal(got, want) {
		t.Errorf("runs %v were done, want %v", got, want)
	}
	expectSnapshot(t, dir, fresh(t, repeated(4)))
	_, err = Resume(dir, repeated(3))
	expectRefusal(t, err, "it has 4", "--set repeats=4")
}

// A folder in the way of a file stops the renumbering just where a crash could.
func TestRenumberingSurvivesAStopAtEveryRun(t *testing.T) {
	t.Parallel()
	want := fresh(t, repeated(4))
	for from := range 10 {
		for _, copied := range []bool{false, true} {
			dir := t.TempDir()
			fill(t, dir, repeated(3))
			s, err := Open(dir)
			check(t, err)
			wanted, err := newStoredDesign(repeated(4))
			check(t, err)
			check(t, s.beginRenumbering(wanted))
			to := from/3*4 + from%3
			obstacle := s.RunPath(to) + ".partial"
			if from == 9 { // after the last run
				obstacle = s.path(experimentFile) + ".partial"
			}
			check(t, os.Mkdir(obstacle, 0o777))
			if s.renumber() == nil {
				t.Fatalf("%s did not stop the renumbering", obstacle)
			}
			check(t, os.Remove(obstacle))
			if copied && from < 9 { // one step further: the run is in both places
				before := *s.design
				before.Repeats, before.Fingerprint = 3, s.design.Renumbering.Fingerprint
				r, err := (&Set{dir: dir, design: &before}).OpenRun(from)
				check(t, err)
				check(t, errors.Join(r.copyTo(s, to), r.archive.Close()))
			}
			check(t, s.Close())

			_, err = Merge(t.TempDir(), []string{dir}, reuse())
			expectRefusal(t, err, "adding repeats")
			if got, want := fill(t, dir, repeated(4)), []int{3, 7, 11}; !slices.Equal(got, want) {
				t.Errorf("stopped at run %d: runs %v were done, want %v", from+1, got, want)
			}
			expectSnapshot(t, dir, want)
		}
	}
}

func TestShardsGetRepeatsIfTheirRunsStayTheirs(t *testing.T) {
	t.Parallel()
	shard := func(index, repeats int) Design {
		d := repeated(repeats)
		d.Shard = Shard{index, 2}
		return d
	}
	dirs, merged := []string{t.TempDir(), t.TempDir()}, t.TempDir()
	fill(t, dirs[0], shard(1, 3))
	fill(t, dirs[1], shard(2, 3))
	_, err := Resume(dirs[0], shard(1, 4))
	expectRefusal(t, err, "--set repeats=5", "merge the shards")

	added := len(fill(t, dirs[0], shard(1, 5)))
	_, err = Merge(merged, dirs, repeated(5).Reuse)
	expectRefusal(t, err, "has 3 repeats", "--set repeats=5")
	if added += len(fill(t, dirs[1], shard(2, 5))); added != 6 {
		t.Errorf("%d runs were added, want 6", added)
	}
	merge(t, merged, dirs, reuse())
	expectSnapshot(t, merged, fresh(t, repeated(5)))
}
