package store

import (
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ndnlab/internal/atomicfile"
	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/programs"
)

// Set is an open result set. No other process can open it until Close.
type Set struct {
	dir    string
	design *storedDesign
	lock   folderLock
	watch  *programs.Watch
	// keepDegraded is set if a run done now could not be averaged with the others.
	keepDegraded bool
}

// Create starts a result set in a folder that is absent or empty.
func Create(dir string, d Design) (*Set, error) {
	stored, err := newStoredDesign(d)
	if err != nil {
		return nil, err
	}
	return create(dir, stored, stored.originals(), func(in Input) string { return in.Path })
}

// create copies each input from where source says it is.
func create(dir string, d *storedDesign, originals []string, source func(Input) string) (*Set, error) {
	s, err := claimFolder(dir, d, originals)
	if err != nil {
		return nil, err
	}
	if err = writeJSON(s.path(designFile), d); err == nil {
		err = s.addMissingFiles(source)
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// claimFolder makes and locks a folder that is absent or empty, and makes it as private as the originals.
func claimFolder(dir string, d *storedDesign, originals []string) (*Set, error) {
	if err := os.MkdirAll(filepath.Clean(dir), 0o777); err != nil {
		return nil, Refuse("cannot make the result folder: %v; choose another", err)
	}
	if !unused(dir) {
		return nil, occupied(dir)
	}
	if err := os.MkdirAll(filepath.Join(dir, runsDir), 0o777); err != nil {
		return nil, Refuse("cannot write to the result folder: %v; choose another", err)
	}
	lock, err := lockFolder(dir)
	if err != nil {
		return nil, err
	}
	s := &Set{dir: dir, design: d, lock: lock, watch: &programs.Watch{Versions: programs.Versions{}, Custom: d.Custom}}
	if !unused(dir) { // another process came and went since the first look
		return nil, errors.Join(occupied(dir), s.Close())
	}
	if err := s.protect(originals...); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// unused reports whether dir holds nothing, or only what a create that was
// killed before it stored the design left there.
func unused(dir string) bool {
	top, err := os.ReadDir(dir)
	if err != nil || len(top) == 0 {
		return err == nil || errors.Is(err, fs.ErrNotExist)
	}
	inner, err := os.ReadDir(filepath.Join(dir, runsDir))
	return len(top) == 1 && err == nil &&
		!slices.ContainsFunc(inner, func(e fs.DirEntry) bool { return !atomicfile.IsPartial(e.Name()) && e.Name() != lockName })
}

func occupied(dir string) error {
	if d, err := readDesign(dir); err == nil && d.Merging {
		return unfinishedMerge(dir)
	}
	if _, err := os.Stat(filepath.Join(dir, designFile)); err == nil {
		return Refuse("%s is not empty: it holds a result set. Choose another folder, or continue that one with `ndnlab run --resume --out %s`", dir, quote.Path(dir))
	}
	if exists(filepath.Join(dir, searchFile)) {
		return Refuse("%s is not empty: it holds a search. Choose another folder, or continue that one with `ndnlab worst-case --resume --out %s`", dir, quote.Path(dir))
	}
	return Refuse("%s is not empty, and results never overwrite anything: choose another folder", dir)
}

func (s *Set) addMissingInputs(source func(Input) string) error {
	for _, in := range s.design.Inputs {
		if in.Copy != "" && s.lacks(in.Copy) {
			if err := s.protect(source(in)); err != nil {
				return err
			}
			if err := copyFile(s.path(in.Copy), source(in)); err != nil {
				return fmt.Errorf("copying an input into the result set: %w", err)
			}
		}
	}
	return nil
}

// addMissingFiles adds whichever of the inputs, the experiment file and the manifest are absent.
func (s *Set) addMissingFiles(source func(Input) string) error {
	if err := s.addMissingInputs(source); err != nil {
		return err
	}
	if s.lacks(experimentFile) {
		if err := s.writeExperiment(); err != nil {
			return err
		}
	}
	if s.lacks(manifestFile) {
		m := s.NewManifest()
		for range s.runs() {
			m.Runs.Missing++
		}
		return writeJSON(s.path(manifestFile), m)
	}
	return nil
}

func (s *Set) writeExperiment() error {
	return atomicfile.Write(s.path(experimentFile), strings.NewReader(s.design.Experiment))
}

// Open opens an existing result set, and completes any renumbering that was cut short.
func Open(dir string) (*Set, error) {
	if _, err := readDesign(dir); err != nil {
		return nil, err
	}
	lock, err := lockFolder(dir)
	if err != nil {
		return nil, err
	}
	s := &Set{dir: dir, lock: lock}
	// Whoever held the lock since the first reading may have added repeats.
	if s.design, err = readDesign(dir); err == nil && s.design.Renumbering != nil {
		err = s.renumber()
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// Close lets other processes open the set.
func (s *Set) Close() error { return s.lock.unlock() }

// Dir is the set's folder.
func (s *Set) Dir() string { return s.dir }

// Design is what the set is to hold. It must not be changed.
func (s *Set) Design() *Design { return &s.design.Design }

// Watch is for the runs that are added to a set which was created or resumed.
func (s *Set) Watch() *programs.Watch { return s.watch }

// Pending lists the shard's runs that are not ok: those never started, failed, interrupted
// or degraded, and any whose file or logs are damaged.
func (s *Set) Pending() []int {
	var pending []int
	for run := range s.runs() {
		if status, err := s.verify(run); err != nil || status != OK && (status != Degraded || !s.keepDegraded) {
			pending = append(pending, run)
		}
	}
	return pending
}

// runs yields the shard's runs in order.
func (s *Set) runs() iter.Seq[int] {
	return func(yield func(int) bool) {
		for run := range s.design.Runs() {
			if s.design.Shard.Holds(run) && !yield(run) {
				return
			}
		}
	}
}

func (s *Set) path(name string) string { return filepath.Join(s.dir, filepath.FromSlash(name)) }

// RunPath is where a run's archive belongs.
func (s *Set) RunPath(run int) string { return s.path(fmt.Sprintf("%s/%06d.zip", runsDir, run+1)) }

func (s *Set) filesPath(run int) string { return s.path(fmt.Sprintf("%s/run-%d", filesDir, run+1)) }

func (s *Set) lacks(name string) bool { return !exists(s.path(name)) }

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
