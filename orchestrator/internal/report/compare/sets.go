package compare

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ndnlab/internal/atomicfile"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/words"
	"ndnlab/orchestrator/internal/results"
	"ndnlab/orchestrator/internal/store"
)

// resultSet is one of those that are compared.
type resultSet struct {
	name  string
	sweep *resultset.Sweep
	cells []*setCell
	doubt string // why settings are not known, if any are not
	// corrected warns of a correction that lies between its runs and the baseline's.
	corrected string
}

// setCell is a cell with what it takes to compare it.
type setCell struct {
	cell     *resultset.Cell
	set      *resultSet
	settings experiment.Settings  // nil if they are not known
	aligned  []string             // its value of each key that any of the sets sweeps
	repeats  map[string][]float64 // the values of [metric.Compared] in each repeat that its means cover
}

// key is nil if the set does not sweep it.
func (set *resultSet) key(name string) *resultset.Key {
	if i := slices.IndexFunc(set.sweep.Keys, func(k *resultset.Key) bool { return k.Name == name }); i >= 0 {
		return set.sweep.Keys[i]
	}
	return nil
}

func openSets(out string, args []string, registry *policies.Registry) ([]*resultSet, error) {
	if err := checkOut(out); err != nil {
		return nil, err
	}
	if len(args) < 2 {
		return nil, errors.New("give a folder for the comparison, and then at least two result sets: ndnlab compare OUT BASELINE DIR")
	}
	var sets []*resultSet
	for _, arg := range args {
		name, dir := splitName(arg)
		if name == "" {
			name = folderName(dir, args)
		}
		if slices.ContainsFunc(sets, func(set *resultSet) bool { return set.name == name }) {
			return nil, fmt.Errorf("two result sets are called %s; give each once, or name them as NAME=DIR", quote.Short(name))
		}
		set, err := readSet(name, dir, registry)
		if err != nil {
			return nil, err
		}
		if inside(out, dir) {
			return nil, fmt.Errorf("%s is inside the result set %s, which compare never changes; choose a folder outside it", out, dir)
		}
		if len(sets) > 0 {
			set.corrected = store.CorrectedBetween(sets[0].sweep.Source.Dir, dir, registry)
		}
		sets = append(sets, set)
	}
	return sets, nil
}

func isSet(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, "summary.csv"))
	return err == nil
}

// splitName reads NAME=DIR. Both parts may contain a =, so it splits at the first one that a result set follows.
func splitName(arg string) (name, dir string) {
	for i := range len(arg) {
		if arg[i] == '=' && i+1 < len(arg) && !isSet(arg) && isSet(arg[i+1:]) {
			return strings.TrimSpace(arg[:i]), arg[i+1:]
		}
	}
	return "", arg
}

// folderName is as much of the end of a folder's path as tells it from the other arguments.
func folderName(dir string, args []string) string {
	absolute := func(path string) string {
		path, _ = filepath.Abs(path) // without a current folder, reading the set fails too
		return path
	}
	var unnamed []string
	for _, arg := range args {
		if given, other := splitName(arg); given == "" {
			unnamed = append(unnamed, absolute(other))
		}
	}
	return words.Tails(append(unnamed, absolute(dir)))[absolute(dir)]
}

// checkOut accepts a folder that is absent, empty or an earlier comparison.
func checkOut(out string) error {
	if _, dir := splitName(out); isSet(dir) {
		return fmt.Errorf("%s is a result set, but the first argument is the folder to write: ndnlab compare OUT BASELINE DIR", out)
	}
	entries, err := os.ReadDir(out)
	if err != nil && !errors.Is(err, fs.ErrNotExist) || out == "" {
		return fmt.Errorf("cannot write the comparison to %q: %w; choose another folder", out, err)
	}
	earlier := csvfile.Scan(filepath.Join(out, results.DifferencesFile), "", []string{"set", "baseline", "differs_in"}, func(*csvfile.Row) {}) == nil
	for _, e := range entries {
		ours := earlier && slices.Contains([]string{results.DifferencesFile, page.File, page.FiguresDir}, e.Name())
		if !ours && !atomicfile.IsPartial(e.Name()) && e.Name() != ".DS_Store" {
			return fmt.Errorf("%s holds %s; the comparison needs a folder that is new, empty, or only an earlier comparison", out, e.Name())
		}
	}
	return nil
}

// inside reports whether a path, which need not exist, lies in the folder once symbolic links are followed.
func inside(path, dir string) bool {
	folder, _ := os.Stat(dir) // SameFile takes nil for no file
	for path, _ = filepath.Abs(path); path != filepath.Dir(path); path = filepath.Dir(path) {
		if target, err := filepath.EvalSymlinks(path); err == nil {
			path = target
		}
		if info, err := os.Stat(path); err == nil && os.SameFile(info, folder) {
			return true
		}
	}
	return false
}

func readSet(name, dir string, registry *policies.Registry) (*resultSet, error) {
	s, err := resultset.Read(dir)
	if err != nil {
		return nil, err
	}
	if len(s.Cells) == 0 {
		return nil, fmt.Errorf("%s has no finished run to compare; `ndnlab run --resume --out %s` completes it", dir, quote.Path(dir))
	}
	set, byCell := &resultSet{name: name, sweep: s}, make(map[*resultset.Cell]*setCell)
	for _, c := range s.Cells {
		byCell[c] = &setCell{cell: c, set: set, repeats: make(map[string][]float64)}
		set.cells = append(set.cells, byCell[c])
	}
	err = experiment.ReadSettings(filepath.Join(dir, "experiment.yaml"), registry, func(swept map[string]string, settings experiment.Settings) {
		values := make([]string, len(s.Keys))
		for i, k := range s.Keys {
			values[i] = swept[k.Name]
		}
		if c := s.Cell(values); c != nil && len(swept) == len(values) {
			byCell[c].settings = withDigests(settings, s.Source.Manifest)
		}
	})
	switch {
	case errors.Is(err, fs.ErrNotExist):
		set.doubt = "it has no experiment.yaml"
	case err != nil:
		set.doubt = err.Error()
	case slices.ContainsFunc(set.cells, func(c *setCell) bool { return c.settings == nil }):
		set.doubt = "its experiment.yaml lacks swept values of its summary.csv"
	}
	metrics := metric.Compared()
	return set, resultset.ScanCells(s.Cells, "summary.csv", nil, func(c *resultset.Cell, r *csvfile.Row) {
		values := make([]float64, len(metrics))
		for i, m := range metrics {
			values[i] = r.Number(m.Name)
		}
		byCell[c].repeats[r.Text("repeat")] = values
	})
}

// withDigests names each input file by its content, since one path may have held
// two files, and two paths one.
func withDigests(settings experiment.Settings, m *store.Manifest) experiment.Settings {
	if m != nil {
		store.NameInputs(settings, m.Inputs, func(in store.Input) string {
			return fmt.Sprintf("%s (SHA-256 %.8s)", filepath.Base(in.Path), in.SHA256)
		})
	}
	return settings
}
