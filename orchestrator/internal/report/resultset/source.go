package resultset

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/results"
	"ndnlab/orchestrator/internal/store"
)

const mendIt = "; mend it, or let `ndnlab run --resume` write the file again"

// source is the result set that a cell was read from. A comparison has several.
type source struct {
	Dir      string
	Manifest *store.Manifest  // nil if the set has lost it
	Stored   map[string]*Cell // by the [Identity] of its values in the CSVs, which --rename does not change
	Measured map[string]*Cell // by run; only those of the summary that their cell's means cover
}

func openSource(dir string) (*source, error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is a file: give a folder that `ndnlab run --out` wrote", dir)
	}
	if IsWorstCase(dir) {
		return nil, fmt.Errorf("%s holds a search by `ndnlab worst-case`, not a result set; to get one, give `ndnlab run` a file that its %s names", dir, results.WorstCaseFile)
	}
	manifest, err := store.ReadManifest(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return &source{Dir: dir, Manifest: manifest, Measured: make(map[string]*Cell)}, nil
}

// ScanCells visits the rows of a file that belong to the cells' measured runs.
func ScanCells(cells []*Cell, file string, required []string, visit func(*Cell, *csvfile.Row)) error {
	var sources []*source
	wanted := make(map[*Cell]bool)
	for _, c := range cells {
		if wanted[c] = true; !slices.Contains(sources, c.Source) {
			sources = append(sources, c.Source)
		}
	}
	for _, from := range sources {
		err := ScanOptional(from.Dir, file, append(required, "run"), func(r *csvfile.Row) {
			if c := from.Measured[r.Text("run")]; wanted[c] {
				visit(c, r)
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// Gather reads a file into one T for each cell.
func Gather[T any](cells []*Cell, file string, required []string, add func(*T, *csvfile.Row)) (map[*Cell]*T, error) {
	gathered := make(map[*Cell]*T)
	for _, c := range cells {
		gathered[c] = new(T)
	}
	return gathered, ScanCells(cells, file, required, func(c *Cell, r *csvfile.Row) { add(gathered[c], r) })
}

// ScanOptional is [csvfile.Scan] for a file without which there are merely fewer figures.
func ScanOptional(dir, name string, required []string, visit func(*csvfile.Row)) error {
	if err := csvfile.Scan(filepath.Join(dir, name), mendIt, required, visit); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// IsWorstCase reports whether `ndnlab worst-case` wrote the folder.
func IsWorstCase(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, results.WorstCaseFile))
	return err == nil
}
