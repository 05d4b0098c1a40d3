package store

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"

	"ndnlab/internal/atomicfile"
)

// numbering is what a set's runs were stored under before it got more repeats.
type numbering struct {
	Repeats     int    `json:"repeats"`
	Fingerprint string `json:"fingerprint"`
}

// cannotRepeat says why the set cannot have so many repeats; "" if it can.
func (d *storedDesign) cannotRepeat(repeats int) string {
	added, shards := repeats-d.Repeats, d.Shard.orWhole().Count
	switch {
	case added < 0:
		return fmt.Sprintf("it has %d, and runs are never dropped. Add --set repeats=%[1]d, or choose another --out", d.Repeats)
	case added%shards != 0 && len(d.Cells) > 1:
		// The runs of cell i move up by i × added, and shards are dealt by number.
		return fmt.Sprintf("it is one of %d shards, and its runs would then belong to the others. Add a multiple of %[1]d, "+
			"as with --set repeats=%d, or merge the shards and add repeats to the merged set", shards, repeats+shards-added%shards)
	}
	return ""
}

var repeatsLine = regexp.MustCompile(`(?m)^repeats: .*$`)

// addRepeats gives the set the repeats of wanted, which is otherwise the same experiment.
func (s *Set) addRepeats(wanted *storedDesign) error {
	if err := s.beginRenumbering(wanted); err != nil {
		return err
	}
	return s.renumber()
}

// beginRenumbering stores the new design together with the old numbering. From
// then on, whoever opens the set carries the work to its end.
func (s *Set) beginRenumbering(wanted *storedDesign) error {
	// A killed attempt leaves files, which must not pass for those of the run that takes its number.
	for run := range s.runs() {
		r, err := s.openIfIntact(run)
		if r != nil {
			r.Close()
		} else if err == nil {
			err = os.RemoveAll(s.filesPath(run))
		}
		if err != nil {
			return err
		}
	}
	d := *s.design
	d.Format, d.Renumbering = renumberingFormat, &numbering{d.Repeats, d.Fingerprint}
	d.Repeats, d.Fingerprint = wanted.Repeats, wanted.Fingerprint
	d.Experiment = repeatsLine.ReplaceAllString(d.Experiment, fmt.Sprint("repeats: ", d.Repeats))
	s.design = &d
	return s.storeDesign()
}

// renumber moves every run to its new number, and may be cut short and begun again
// at any point. Numbers only rise and the highest moves first, so a run's new place
// is free; and the fingerprint in a file tells whether it has moved.
func (s *Set) renumber() error {
	d := s.design
	before := *d
	before.Repeats, before.Fingerprint = d.Renumbering.Repeats, d.Renumbering.Fingerprint
	old := &Set{dir: s.dir, design: &before}
	for from := before.Runs() - 1; from >= 0; from-- {
		if err := s.move(old, from, from/before.Repeats*d.Repeats+from%before.Repeats); err != nil {
			return fmt.Errorf("renumbering run %d of %s: %w; no run is lost, so mend that and resume again", from+1, s.dir, err)
		}
	}
	if err := s.writeExperiment(); err != nil {
		return err
	}
	d.Format, d.Renumbering = currentFormat, nil
	return s.storeDesign()
}

// move gives a run its new number. It removes the old run file last: while that
// file exists, files/run-N under the old number is known to belong to this run.
func (s *Set) move(old *Set, from, to int) error {
	r, err := old.openIfIntact(from)
	if r == nil {
		return err
	}
	defer r.Close()
	if from == to {
		return r.copyTo(s, to)
	}
	if exists(s.filesPath(from)) {
		if err := os.Rename(s.filesPath(from), s.filesPath(to)); err != nil {
			return err
		}
		if err := atomicfile.SyncDir(s.path(filesDir)); err != nil {
			return err
		}
	}
	if err := r.copyTo(s, to); err != nil {
		return err
	}
	if err := atomicfile.SyncDir(s.path(runsDir)); err != nil {
		return err
	}
	return os.Remove(s.RunPath(from))
}

// openIfIntact returns nil for a run that is absent, damaged or not the set's. It
// returns an error only from the system, such as a lack of permission, since the run may then be intact.
func (s *Set) openIfIntact(run int) (*Run, error) {
	r, err := s.OpenRun(run)
	if err == nil {
		for _, member := range r.archive.File {
			_, unreadable := member.DataOffset()
			err = cmp.Or(err, unreadable)
		}
		if err == nil {
			return r, nil
		}
		r.Close()
	}
	if _, ofSystem := errors.AsType[*fs.PathError](err); ofSystem && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return nil, nil
}

// storeDesign replaces the design, after all earlier changes to the runs and before any later ones.
func (s *Set) storeDesign() error {
	path := s.path(designFile)
	if err := atomicfile.SyncDir(filepath.Dir(path)); err != nil {
		return err
	}
	if err := writeJSON(path, s.design); err != nil {
		return err
	}
	return atomicfile.SyncDir(filepath.Dir(path))
}
