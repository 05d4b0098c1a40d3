package store

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func shardIn(t *testing.T, d Design, index, count int) string {
	t.Helper()
	dir := t.TempDir()
	d.Shard = Shard{index, count}
	complete(t, dir, d)
	return dir
}

func TestMergedShardsEqualOneRun(t *testing.T) {
	t.Parallel()
	for _, count := range []int{1, 4, 7} { // the seventh shard has no run
		var dirs []string
		for i := count; i > 0; i-- {
			dirs = append(dirs, shardIn(t, exampleDesign(), i, count))
		}
		out := filepath.Join(t.TempDir(), "merged")
		merge(t, out, dirs, reuse())
		expectReference(t, out)
		expectPending(t, out)
	}
}

func TestNotesReachTheMergedManifest(t *testing.T) {
	d, out := exampleDesign(), t.TempDir()
	d.Notes = []string{"the trace has 3 names"}
	merge(t, out, []string{shardIn(t, d, 1, 1)}, reuse())
	m, err := ReadManifest(out)
	check(t, err)
	if !slices.Equal(m.Notes, d.Notes) {
		t.Errorf("got %q", m.Notes)
	}
}

func TestMergeNamesEveryMisfit(t *testing.T) {
	t.Parallel()
	d, other := exampleDesign(), exampleDesign()
	other.Resolved = yaml("seed: 2\n")
	foreign, first, second, third := shardIn(t, other, 3, 4), shardIn(t, d, 1, 4), shardIn(t, d, 2, 4), shardIn(t, d, 1, 3)
	check(t, os.Remove(filepath.Join(second, runsDir, "000006.zip")))
	stray, out := t.TempDir(), filepath.Join(t.TempDir(), "merged")

	_, err := Merge(out, []string{foreign, first, second, first, third, stray}, reuse())
	expectRefusal(t, err,
		foreign+" is foreign, from another experiment", third+" is foreign: it is shard 1/3", "shard 1/4 is repeated",
		second+" is unfinished, lacking run 6", "missing: shard 3/4, 4/4", stray+" is not a result set")
	if _, err := os.Stat(out); err == nil {
		t.Error("a refused merge made its folder")
	}
}

func TestParseShard(t *testing.T) {
	if s, err := ParseShard("2/8"); err != nil || !s.Holds(1) || !s.Holds(9) || s.Holds(2) {
		t.Errorf("got %v, %v", s, err)
	}
	for _, text := range []string{"", "2", "0/4", "5/4", "1/0", "-1/2", "a/b", "1/2/3"} {
		_, err := ParseShard(text)
		expectRefusal(t, err, "I/N")
	}
}
