package report

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"ndnlab/orchestrator/internal/results"
	"ndnlab/orchestrator/internal/store"
)

const mendIt = "; mend it, or let `ndnlab run --resume` write the file again"

// source is the result set that a cell was read from. A comparison has several.
type source struct {
	dir      string
	manifest *store.Manifest  // nil if the set has lost it
	stored   map[string]*cell // by the [identity] of its values in the CSVs, which --rename does not change
	measured map[string]*cell // by run; runs that failed or were deleted from the summary are not here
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
	return &source{dir: dir, manifest: manifest, measured: make(map[string]*cell)}, nil
}

// scanCells visits the rows of a file that belong to the cells' measured runs.
func scanCells(cells []*cell, file string, required []string, visit func(*cell, *row)) error {
	var sources []*source
	wanted := make(map[*cell]bool)
	for _, c := range cells {
		if wanted[c] = true; !slices.Contains(sources, c.source) {
			sources = append(sources, c.source)
		}
	}
	for _, from := range sources {
		err := scanOptional(from.dir, file, append(required, "run"), func(r *row) {
			if c := from.measured[r.text("run")]; wanted[c] {
				visit(c, r)
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// gather reads a file into one T for each cell.
func gather[T any](cells []*cell, file string, required []string, add func(*T, *row)) (map[*cell]*T, error) {
	gathered := oneEach[T](cells)
	return gathered, scanCells(cells, file, required, func(c *cell, r *row) { add(gathered[c], r) })
}

// scanFirst adds the rows of each cell's first measured run to its T.
func scanFirst[T any](into map[*cell]*T, cells []*cell, file string, required []string, add func(*T, *row)) error {
	return scanCells(cells, file, required, func(c *cell, r *row) {
		if r.text("run") == c.firstRun {
			add(into[c], r)
		}
	})
}

// oneEach makes an empty T for each cell.
func oneEach[T any](cells []*cell) map[*cell]*T {
	all := make(map[*cell]*T)
	for _, c := range cells {
		all[c] = new(T)
	}
	return all
}

// scanOptional is scan for a file without which there are merely fewer figures.
func scanOptional(dir, name string, required []string, visit func(*row)) error {
	if err := scan(filepath.Join(dir, name), mendIt, required, visit); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// IsWorstCase reports whether `ndnlab worst-case` wrote the folder.
func IsWorstCase(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, results.WorstCaseFile))
	return err == nil
}
