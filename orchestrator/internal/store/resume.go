package store

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"ndnlab/internal/atomicfile"
	"ndnlab/internal/core/policies"
	"ndnlab/orchestrator/internal/correction"
	"ndnlab/orchestrator/internal/programs"
)

// Reuse says how [Resume] and [Merge] judge the runs that are already stored.
type Reuse struct {
	// Registry gives the defaults of policies, for experiments that different builds stored.
	Registry *policies.Registry
	// MixBuilds lets runs from different binaries join although a policy is custom, and runs of different
	// versions of a program. It never lets runs from before and after a correction join.
	MixBuilds bool
	// Warn, if set, is told when runs of different builds are about to be mixed.
	Warn func(message string)
}

func (r Reuse) warn(message string) {
	if r.Warn != nil {
		r.Warn(message)
	}
}

// Resume opens the result set of the same experiment, backend and shard, or
// starts one if there is none, so that a batch job can always ask to resume.
// If the design has more repeats than the set, the set gets them.
func Resume(dir string, d Design) (*Set, error) {
	if unused(dir) {
		return Create(dir, d)
	}
	wanted, err := newStoredDesign(d)
	if err != nil {
		return nil, err
	}
	s, err := Open(dir)
	if err != nil {
		return nil, err
	}
	if err := s.resumeAs(wanted); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// resumeAs changes nothing until every check has passed.
func (s *Set) resumeAs(wanted *storedDesign) error {
	d, reuse := s.design, wanted.Reuse
	if d.Merging && len(s.unfinished()) > 0 { // the shards have those runs
		return unfinishedMerge(s.dir)
	}
	if why := d.difference(wanted, reuse.Registry); why != "" {
		return Refuse("cannot resume %s, because the experiment has changed: %s. Undo the change, or choose another --out", s.dir, why)
	}
	if d.Shard.orWhole() != wanted.Shard.orWhole() {
		return Refuse("cannot resume %s as shard %s: it holds shard %s", s.dir, wanted.Shard, d.Shard)
	}
	if why := d.cannotRepeat(wanted.Repeats); why != "" {
		return Refuse("cannot resume %s with repeats=%d: %s", s.dir, wanted.Repeats, why)
	}
	if err := s.mayAddRuns(wanted); err != nil {
		return err
	}

	err := errors.Join(s.removeLeftovers(), s.addMissingFiles(wanted.pathOf))
	if err == nil && d.Merging {
		err = s.EndMerge()
	}
	if err == nil && (!slices.Equal(d.Custom, wanted.Custom) || !slices.Equal(d.Ignored, wanted.Ignored)) { // older sets do not say
		d.Custom, d.Ignored = wanted.Custom, wanted.Ignored
		err = writeJSON(s.path(designFile), d)
	}
	if err == nil && wanted.Repeats > d.Repeats {
		err = s.addRepeats(wanted)
	}
	return err
}

// mayAddRuns refuses to do runs that must not be averaged with the stored ones.
func (s *Set) mayAddRuns(wanted *storedDesign) error {
	d, reuse := s.design, wanted.Reuse
	var kept []int
	var lacking, degraded []correction.Run
	for run := range wanted.Runs() {
		if !d.Shard.Holds(run) {
			continue
		}
		today, status := wanted.describe(run, correction.All(), wanted.Planner), Status("")
		if stored := today.Cell*d.Repeats + today.Repeat; today.Repeat < d.Repeats {
			if verified, err := s.verify(stored); err == nil && verified.Measured() {
				kept, status = append(kept, stored), verified
			}
		}
		if status == Degraded {
			degraded = append(degraded, today)
		} else if status != OK {
			lacking = append(lacking, today)
		}
	}
	m, ours := newMeasured(), currentEnvironment("").program()
	m.add(s, slices.Values(kept), wanted.Planner)
	corrections := correction.Between(slices.Concat(m.runs, lacking, degraded))
	if len(corrections) > 0 && len(lacking) > 0 {
		return Refuse("cannot resume %s, because it would have runs %s. Start afresh with another --out", s.dir, beforeAndAfter(corrections))
	} else if len(corrections) > 0 { // the set is complete, and must still open
		s.keepDegraded, degraded = true, nil
		reuse.warn("no run is done again, since runs " + beforeAndAfter(corrections) + " must not be averaged; start afresh with another --out")
	}
	if !slices.Contains(m.binaries, ours) {
		m.binaries = append(m.binaries, ours)
	}
	if why := reuse.editedPolicy(m.binaries, wanted.Custom); why != "" {
		return Refuse("cannot resume %s, because it has runs from another binary: %s. "+
			"Start afresh with another --out, or add --mix-builds if the policy behaves as it did", s.dir, why)
	}
	s.watch = &programs.Watch{Versions: m.files, Custom: wanted.Custom, Lenient: reuse.MixBuilds}
	if len(lacking)+len(degraded) == 0 {
		return nil
	}
	if why := reuse.editedFiles(m.files.EditedSince()); why != "" {
		return Refuse("cannot resume %s, because its runs would use %s. "+
			"Undo the change, start afresh with another --out, or add --mix-builds if the program behaves as it did", s.dir, why)
	}
	reuse.warnOfMix(m.binaries, wanted.Custom)
	return nil
}

// removeLeftovers removes what killed writers left unfinished.
func (s *Set) removeLeftovers() error {
	return errors.Join(atomicfile.Sweep(s.dir), atomicfile.Sweep(s.path(runsDir)), os.RemoveAll(s.path(retriesDir)))
}

// pathOf says where d found the content of an input.
func (d *storedDesign) pathOf(in Input) string {
	if i := slices.IndexFunc(d.Inputs, func(ours Input) bool { return ours.SHA256 == in.SHA256 }); i >= 0 {
		return d.Inputs[i].Path
	}
	return in.Path
}

// Begun is how a result set was begun, for a command that names only its folder.
type Begun struct {
	Experiment string // the path of the set's own file
	Backend    string
	Shard      Shard
	// Lost describes each input that is no longer where that file expects it.
	Lost []string
}

// Recall returns nil for a folder in which [Resume] would start a new set.
func Recall(dir string) (*Begun, error) {
	if unused(dir) {
		return nil, nil
	}
	s, err := Open(dir)
	if err != nil {
		return nil, err
	}
	b := &Begun{Experiment: s.path(experimentFile), Backend: s.design.Backend, Shard: s.design.Shard}
	for _, in := range s.design.Inputs {
		if in.Copy == "" && !exists(in.Path) {
			b.Lost = append(b.Lost, fmt.Sprintf("%s was too large to be copied into the result set, and is no longer there", in.Path))
		} else if in.Copy != "" && s.lacks(in.Copy) {
			b.Lost = append(b.Lost, fmt.Sprintf("%s, the copy of %s, is missing", s.path(in.Copy), in.Path))
		}
	}
	if s.lacks(experimentFile) {
		err = s.writeExperiment()
	}
	return b, errors.Join(err, s.Close())
}
