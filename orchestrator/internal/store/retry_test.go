package store

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"ndnlab/internal/pb"
)

// recordLogged stores a run that keeps a log of requests, and a file of a name.
func recordLogged(t *testing.T, s *Set, run int, status Status, file string) {
	t.Helper()
	plan := examplePlan()
	plan.Record = &pb.Record{Requests: true}
	r, err := s.Begin(run, plan)
	check(t, err)
	check(t, os.WriteFile(filepath.Join(r.Files(), file), nil, 0o666))
	check(t, r.Commit(Verdict{Status: status}, exampleOutcome(run)))
}

func TestOnlyMeasurementsReplaceADegradedRun(t *testing.T) {
	dir := t.TempDir()
	complete(t, dir, exampleDesign())
	s, err := Open(dir)
	check(t, err)
	expect := func(want Status, file string) {
		t.Helper()
		got, err := s.verify(1)
		files, _ := filepath.Glob(filepath.Join(s.filesPath(1), "*.pcap"))
		if got != want || err != nil || !slices.Equal(files, []string{filepath.Join(s.filesPath(1), file)}) {
			t.Errorf("the run is %s (%v) with %q, want %s with %s", got, err, files, want, file)
		}
	}
	recordLogged(t, s, 1, Degraded, "first.pcap")
	if got := s.Pending(); !slices.Equal(got, []int{1}) {
		t.Errorf("pending: %v", got)
	}
	recordLogged(t, s, 1, Failed, "failed.pcap")
	recordLogged(t, s, 1, Interrupted, "interrupted.pcap")
	_, err = s.Begin(1, examplePlan()) // and killed
	check(t, err)
	expect(Degraded, "first.pcap")
	recordLogged(t, s, 1, OK, "last.pcap")
	expect(OK, "last.pcap")
	check(t, s.Close())
	expectPending(t, dir)
}

func TestARunWithoutItsWholeLogIsDamaged(t *testing.T) {
	dir := t.TempDir()
	s, err := Create(dir, exampleDesign())
	check(t, err)
	for run := range s.runs() {
		recordLogged(t, s, run, OK, "R.pcap")
	}
	log := func(run int) string { return filepath.Join(s.filesPath(run), "requests.csv.gz") }
	info, err := os.Stat(log(1))
	check(t, err)
	check(t, errors.Join(os.Truncate(log(1), info.Size()-1), os.Truncate(log(2), 0), os.Remove(log(4)), s.Close()))
	expectPending(t, dir, 1, 2, 4)
	_, err = Merge(t.TempDir(), []string{dir}, reuse())
	expectRefusal(t, err, "lacking run 2, 3", "5 or its logs")
}

func TestAMergeThatWasCutShortCanBeRepeated(t *testing.T) {
	shards, out := []string{shardIn(t, exampleDesign(), 1, 2), shardIn(t, exampleDesign(), 2, 2)}, t.TempDir()
	s, err := Merge(out, shards, reuse())
	check(t, err)
	check(t, errors.Join(os.Rename(s.RunPath(3), s.RunPath(3)+".partial"), os.Remove(s.path(experimentFile)), s.Close()))

	_, err = Resume(out, exampleDesign())
	expectRefusal(t, err, "repeat that `ndnlab merge`")
	other := exampleDesign()
	other.Resolved = yaml("seed: 2\nrepeats: 3\n")
	_, err = Merge(out, []string{shardIn(t, other, 1, 1)}, reuse())
	expectRefusal(t, err, "cut short")

	s, err = Merge(out, shards, reuse())
	check(t, err)
	check(t, errors.Join(s.EndMerge(), s.Close()))
	expectReference(t, out)
	_, err = Merge(out, shards, reuse())
	expectRefusal(t, err, "not empty")
}

func TestTheLockIsAFileThatGoesWithItsHolder(t *testing.T) {
	dir := t.TempDir()
	s, err := Create(dir, exampleDesign())
	check(t, err)
	if info, err := s.lock.file.Stat(); err != nil || !info.Mode().IsRegular() {
		t.Errorf("the lock is on %v (%v)", info, err)
	}
	_, err = Open(dir)
	expectRefusal(t, err, "in use")
	check(t, s.Close())
	if !s.lacks(runsDir + "/" + lockName) {
		t.Error("the lock is left behind")
	}
}
