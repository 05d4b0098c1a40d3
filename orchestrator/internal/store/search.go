package store

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"

	"ndnlab/internal/atomicfile"
	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/correction"
	"ndnlab/orchestrator/internal/programs"
)

const (
	searchFile = "runs/search.json"
	attacksDir = "attacks"
)

// Search is what a folder of `ndnlab worst-case` is to hold, beyond its [Design].
type Search struct {
	Budget  int     `json:"budget"` // runs for each cell
	Measure Measure `json:"measure"`
	// Cells has a digest of each cell's settings and inputs.
	Cells []string `json:"cells"`
}

type storedSearch struct {
	Search
	Binary      string            `json:"binary_sha256"`
	Corrections []string          `json:"corrections,omitempty"` // see [correction.Of]
	Files       programs.Versions `json:"program_files,omitempty"`
	Design      *storedDesign     `json:"design"`

	outdated error // why no run may be added
}

// SearchFolder is the open folder of a search. No other process can open it until Close.
type SearchFolder struct {
	set      *Set // for its lock, its design and its files; it stores no runs
	journal  *os.File
	known    map[string]Reading
	outdated error
}

// OpenSearch starts a search in a folder that is absent or empty. With resume it also
// opens one that holds the same search, or a part of it.
func OpenSearch(dir string, d Design, search Search, resume bool) (*SearchFolder, error) {
	design, err := newStoredDesign(d)
	if err != nil {
		return nil, err
	}
	wanted := &storedSearch{Search: search, Binary: currentEnvironment("").Binary, Corrections: correction.All(), Files: programs.Versions{}, Design: design}
	f := new(SearchFolder)
	if resume && exists(filepath.Join(dir, searchFile)) {
		f.set, err = reopenSearch(dir, wanted)
	} else {
		f.set, err = claimFolder(dir, design, design.originals())
	}
	if err != nil {
		return nil, err
	}
	if err := f.fill(wanted); err != nil {
		return nil, errors.Join(err, f.set.Close())
	}
	return f, nil
}

func (f *SearchFolder) fill(wanted *storedSearch) error {
	s := f.set
	save := func() error { return writeJSON(s.path(searchFile), wanted) }
	f.outdated, s.watch = wanted.outdated, &programs.Watch{Versions: wanted.Files, Custom: s.design.Custom, Lenient: s.design.Reuse.MixBuilds, Save: save}
	if err := save(); err != nil {
		return err
	}
	if err := os.MkdirAll(s.path(attacksDir), 0o777); err != nil {
		return err
	}
	if err := cmp.Or(s.addMissingInputs(s.design.pathOf), s.writeExperiment(), atomicfile.Sweep(s.path(attacksDir))); err != nil {
		return err
	}
	return f.openJournal()
}

func reopenSearch(dir string, wanted *storedSearch) (*Set, error) {
	lock, err := lockFolder(dir)
	if err != nil {
		return nil, err
	}
	s := &Set{dir: dir, design: wanted.Design, lock: lock}
	stored, err := readSearch(dir)
	if err == nil {
		err = stored.continuesAs(wanted, dir)
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// continuesAs refuses whatever would lose a cell, or compare runs that are not comparable.
// It hands on to wanted what is known of the runs so far.
func (search *storedSearch) continuesAs(wanted *storedSearch, dir string) error {
	if search.Measure != wanted.Measure {
		return Refuse("cannot resume %s with --measure %s, because it searches by %s. Leave the flag out, or choose another --out",
			dir, wanted.Measure, search.Measure)
	}
	reuse := wanted.Design.Reuse
	if !slices.Equal(search.Design.Keys, wanted.Design.Keys) || !isSubset(search.Cells, wanted.Cells) {
		return Refuse("cannot resume %s, because the experiment has changed: %s. Undo the change, or choose another --out",
			dir, cmp.Or(search.Design.difference(wanted.Design, reuse.Registry), "it lacks some of the cells"))
	}
	if corrections := search.correctedSince(wanted.Design); len(corrections) > 0 {
		wanted.outdated = Refuse("cannot resume %s, because it would have runs %s. Start afresh with another --out", dir, beforeAndAfter(corrections))
		if search.Budget != wanted.Budget || len(search.Cells) != len(wanted.Cells) || search.Design.Repeats != wanted.Design.Repeats {
			return wanted.outdated
		}
		wanted.Corrections = search.Corrections // it may be complete, and must then still open
	}
	edited := ""
	if files := search.Files.EditedSince(); len(files) > 0 {
		edited = "another version of the controller's or a policy's files (" + quote.List(files, 3) + ")"
	} else if search.Binary != wanted.Binary {
		edited = "another binary"
	}
	switch {
	case edited != "" && !reuse.MixBuilds:
		return Refuse("cannot resume %s, because it has runs from %s, and the attacks on two defences would then be compared as if on one. "+
			"Start afresh with another --out, or add --mix-builds if the defence behaves as it did", dir, edited)
	case edited != "":
		reuse.warn("runs from " + edited + " are kept, and mixed with the new ones")
	default:
		maps.Copy(wanted.Files, search.Files)
	}
	return nil
}

// correctedSince describes the corrections that the search lacks and that touch one of d's cells.
func (search *storedSearch) correctedSince(d *storedDesign) []string {
	var runs []correction.Run
	for _, has := range [][]string{correction.Of(search.Corrections, search.Binary), correction.All()} {
		for cell := range d.Cells {
			runs = append(runs, correction.Run{Has: has, Cell: cell, Searched: true, Planner: d.Planner})
		}
	}
	return correction.Between(runs)
}

// Begin is called before a run that the journal lacks. It fails if the run could not be compared with the others.
func (f *SearchFolder) Begin(plan *pb.Plan) (*programs.Run, error) {
	if f.outdated != nil {
		return nil, f.outdated
	}
	return f.set.watch.Begin(plan, 0)
}

func isSubset(part, whole []string) bool {
	whole = slices.Sorted(slices.Values(whole))
	return !slices.ContainsFunc(part, func(s string) bool { _, found := slices.BinarySearch(whole, s); return !found })
}

func readSearch(dir string) (*storedSearch, error) {
	file := filepath.Join(dir, searchFile)
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	search := new(storedSearch)
	if err := json.Unmarshal(data, search); err != nil || search.Design == nil || search.Measure != HitRatio && search.Measure != Satisfaction {
		return nil, Refuse("%s is damaged; start afresh with another --out", file)
	}
	if search.Design.Format > currentFormat {
		return nil, tooNew(dir, search.Design.Format)
	}
	return search, nil
}

// InputsOfSearch lists the files that the search in a folder read; none if the folder does not say.
func InputsOfSearch(dir string) []Input {
	search, err := readSearch(dir)
	if err != nil {
		return nil
	}
	return search.Design.Inputs
}

// RecallSearch gives the experiment file and the settings of the search in a folder.
// The file is "" if the folder is absent or empty.
func RecallSearch(dir string) (experiment string, search Search, err error) {
	stored, err := readSearch(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist) && unused(dir):
		return "", search, nil
	case errors.Is(err, fs.ErrNotExist):
		return "", search, occupied(dir)
	case err != nil:
		return "", search, Refuse("%v", err)
	}
	return filepath.Join(dir, experimentFile), stored.Search, nil
}

// WriteAttack stores an experiment file, and returns its path within the folder. text is as [Design.Resolved].
func (f *SearchFolder) WriteAttack(name string, text func(relocate func(path string) string) ([]byte, error)) (string, error) {
	yaml, err := text(func(file string) string {
		if in := inputs(f.set.design.Inputs).find(file); in != nil && in.Copy != "" {
			return path.Join("..", in.Copy)
		}
		return file
	})
	if err != nil {
		return "", err
	}
	file := path.Join(attacksDir, name)
	return file, atomicfile.Write(f.set.path(file), bytes.NewReader(yaml))
}

// RemoveAttack removes such a file, if it is there.
func (f *SearchFolder) RemoveAttack(name string) error {
	if err := os.Remove(f.set.path(path.Join(attacksDir, name))); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// Set gives the folder's place and design.
func (f *SearchFolder) Set() *Set { return f.set }

// Close lets other processes open the folder.
func (f *SearchFolder) Close() error { return errors.Join(f.journal.Close(), f.set.Close()) }

// Measure is what a search tries to lower, by its column in summary.csv.
type Measure string

// The measures that can be searched.
const (
	HitRatio     Measure = "hit_ratio"
	Satisfaction Measure = "satisfaction"
)

// Of picks the measure from a run's reading.
func (m Measure) Of(r Reading) float64 { return r[string(m)] }
