package store

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/correction"
)

// Merge joins every shard of a sweep into a new result set, which it leaves open. Failed
// runs are carried over, and the merged set can be resumed to try them again. Until
// [Set.EndMerge], the same merge can be begun again in the same folder.
func Merge(out string, dirs []string, reuse Reuse) (*Set, error) {
	shards, err := readShards(dirs, reuse)
	if err != nil {
		return nil, err
	}
	whole := *shards[0].design
	whole.Shard, whole.Custom, whole.Merging = Shard{}, nil, true
	whole.Reuse = reuse
	for _, shard := range shards {
		if len(shard.design.Custom) > 0 { // older shards do not say
			whole.Custom = shard.design.Custom
		}
	}
	if err := mayMerge(shards, reuse, whole.Custom); err != nil {
		return nil, err
	}
	merged, err := beginMerge(out, &whole, shards)
	if err != nil {
		return nil, err
	}
	for _, shard := range shards {
		for run := range shard.runs() {
			if err := merged.copyRun(shard, run); err != nil {
				return nil, fmt.Errorf("copying run %d from %s: %w; the shards are untouched, so mend that and repeat the command",
					run+1, shard.dir, errors.Join(err, merged.Close()))
			}
		}
	}
	return merged, nil
}

// mayMerge refuses runs that must not be averaged.
func mayMerge(shards []*Set, reuse Reuse, custom []string) error {
	m, planner := newMeasured(), shards[0].planner(reuse.Registry)
	for _, shard := range shards {
		m.add(shard, shard.runs(), planner)
	}
	if corrections := correction.Between(m.runs); len(corrections) > 0 {
		return Refuse("cannot merge, because the runs are %s. Run the older shards again, in new folders", beforeAndAfter(corrections))
	}
	if why := reuse.editedPolicy(m.binaries, custom); why != "" {
		return Refuse("cannot merge, because the runs come from different binaries: %s. "+
			"Run every shard with one binary, or add --mix-builds if the policy behaves the same in all", why)
	}
	if why := reuse.editedFiles(m.files.Edited()); why != "" {
		return Refuse("cannot merge, because the runs used %s. Run every shard with one version, or add --mix-builds if all behave the same", why)
	}
	reuse.warnOfMix(m.binaries, custom)
	return nil
}

// beginMerge makes the merged set, or opens the one that the same merge left unfinished.
func beginMerge(out string, whole *storedDesign, shards []*Set) (*Set, error) {
	var originals []string
	for _, shard := range shards {
		originals = append(originals, shard.path(designFile))
		for _, in := range shard.design.Inputs {
			originals = append(originals, shard.path(in.Copy))
		}
	}
	source := func(in Input) string { return shards[0].path(in.Copy) }
	// A shard that is itself being merged may be out, whose runs would be copied onto themselves.
	if left, err := readDesign(out); err != nil || !left.Merging || slices.ContainsFunc(shards, func(s *Set) bool { return s.design.Merging }) {
		return create(out, whole, originals, source)
	}
	s, err := Open(out)
	if err != nil {
		return nil, err
	}
	if !s.design.Merging || s.design.Repeats != whole.Repeats || s.design.difference(whole, whole.Reuse.Registry) != "" {
		return nil, errors.Join(occupied(out), s.Close())
	}
	if err = s.protect(originals...); err == nil {
		err = errors.Join(s.removeLeftovers(), s.addMissingFiles(source))
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// EndMerge marks a merged set as finished, so that no merge replaces it.
func (s *Set) EndMerge() error {
	s.design.Merging = false
	return s.storeDesign()
}

func unfinishedMerge(dir string) error {
	return Refuse("%s holds a merge that was cut short: repeat that `ndnlab merge`, or choose another folder", dir)
}

func (s *Set) copyRun(from *Set, run int) error {
	if err := os.RemoveAll(s.filesPath(run)); err != nil {
		return err
	}
	if _, err := os.Stat(from.filesPath(run)); err == nil {
		if err := os.CopyFS(s.filesPath(run), os.DirFS(from.filesPath(run))); err != nil {
			return err
		}
	}
	r, err := from.OpenRun(run)
	if err != nil {
		return err
	}
	defer r.Close()
	return r.copyTo(s, run)
}

// readShards returns the shards if they are complete and of one sweep, and otherwise
// names all that is wrong. The shards need no lock: they are only read, and a
// run's file is replaced in one step and records which run it is.
func readShards(dirs []string, reuse Reuse) ([]*Set, error) {
	var sets []*Set
	var problems []string
	for _, dir := range dirs {
		if d, err := readDesign(dir); err != nil {
			problems = append(problems, err.Error())
		} else if d.Renumbering != nil {
			problems = append(problems, fmt.Sprintf("%s is unfinished, in the middle of adding repeats: run it again with --resume", dir))
		} else {
			sets = append(sets, &Set{dir: dir, design: d})
		}
	}
	if len(sets) > 0 {
		problems = append(problems, mismatches(sets, reuse)...)
	} else if len(dirs) == 0 {
		problems = append(problems, "no folder was given")
	}
	if len(problems) > 0 {
		return nil, Refuse("cannot merge:\n  %s", strings.Join(problems, "\n  "))
	}
	return sets, nil
}

func mismatches(sets []*Set, reuse Reuse) (problems []string) {
	model := commonest(sets, reuse)
	count := model.design.Shard.orWhole().Count
	holders := make(map[int]string)
	for _, s := range sets {
		shard := s.design.Shard.orWhole()
		if why := model.design.difference(s.design, reuse.Registry); why != "" {
			problems = append(problems, fmt.Sprintf("%s is foreign, from another experiment than %s: %s", s.dir, model.dir, why))
		} else if s.design.Repeats != model.design.Repeats {
			problems = append(problems, fmt.Sprintf("%s has %d repeats, and %s has %d: resume the one with fewer, with --set repeats=%d",
				s.dir, s.design.Repeats, model.dir, model.design.Repeats, max(s.design.Repeats, model.design.Repeats)))
		} else if shard.Count != count {
			problems = append(problems, fmt.Sprintf("%s is foreign: it is shard %s, and %s is one of %d", s.dir, shard, model.dir, count))
		} else if first, seen := holders[shard.Index]; seen {
			problems = append(problems, fmt.Sprintf("shard %s is repeated, in %s and %s: give it once", shard, first, s.dir))
		} else {
			holders[shard.Index] = s.dir
			if runs := s.unfinished(); len(runs) > 0 {
				problems = append(problems, fmt.Sprintf("shard %s in %s is unfinished, lacking run %s or its logs: run it again with --resume",
					shard, s.dir, list(runs, "")))
			}
		}
	}
	var missing []int
	for i := 1; i <= count; i++ {
		if _, ok := holders[i]; !ok {
			missing = append(missing, i)
		}
	}
	if len(missing) > 0 {
		problems = append(problems, fmt.Sprintf("missing: shard %s; run each with --shard and give its folder too",
			list(missing, "/"+strconv.Itoa(count))))
	}
	return problems
}

// commonest finds the sweep that most of the sets belong to, and returns its first set. So a
// stray folder is the one called foreign wherever it stands in the list.
func commonest(sets []*Set, reuse Reuse) *Set {
	identity := func(d *storedDesign) string { return d.identity(reuse.Registry) }
	if !slices.ContainsFunc(sets, func(s *Set) bool { return s.design.Fingerprint != sets[0].design.Fingerprint }) {
		identity = func(*storedDesign) string { return "" } // which spares reading every experiment
	}
	type sweep struct {
		identity, backend string
		shards            int
	}
	of := func(s *Set) sweep { return sweep{identity(s.design), s.design.Backend, s.design.Shard.Count} }
	votes := make(map[sweep]int)
	for _, s := range sets {
		votes[of(s)]++
	}
	best := sets[0]
	for _, s := range sets {
		if votes[of(s)] > votes[of(best)] {
			best = s
		}
	}
	return best
}

// unfinished lists, counting from 1, the runs that are absent, damaged or interrupted.
func (s *Set) unfinished() (runs []int) {
	for run := range s.runs() {
		if status, err := s.verify(run); err != nil || status == Interrupted {
			runs = append(runs, run+1)
		}
	}
	return runs
}

func list(numbers []int, suffix string) string {
	words := make([]string, len(numbers))
	for i, n := range numbers {
		words[i] = strconv.Itoa(n) + suffix
	}
	return quote.List(words, 20)
}
