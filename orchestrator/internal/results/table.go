package results

import (
	"encoding/csv"
	"path/filepath"
	"slices"

	"ndnlab/internal/atomicfile"
)

// column derives one CSV column from rows of type R, as a number or as text.
type column[R any] struct {
	name   string
	number func(R) float64
	text   func(R) string
}

func numeric[R any, N int | uint32 | uint64 | float64](name string, get func(R) N) column[R] {
	return column[R]{name: name, number: func(r R) float64 { return float64(get(r)) }}
}

func textual[R any](name string, get func(R) string) column[R] {
	return column[R]{name: name, text: get}
}

// csvFile is a CSV file being written. Its first error surfaces in commit.
type csvFile struct {
	file *atomicfile.File
	csv  *csv.Writer
}

func (f csvFile) commit() error {
	f.csv.Flush()
	if err := f.csv.Error(); err != nil {
		return err
	}
	return f.file.Commit()
}

// csvFiles is the CSV files of one folder, being written side by side.
type csvFiles struct {
	dir   string
	files []csvFile
	err   error // from opening a file; no row may be added after one
}

// newFiles must end in discard, whether or not commit came first.
func newFiles(dir string) *csvFiles { return &csvFiles{dir: dir} }

// commit puts the files in place, in the order in which they were begun.
func (files *csvFiles) commit() error {
	for _, s := range files.files {
		if err := s.commit(); err != nil {
			return err
		}
	}
	return nil
}

// discard drops the files that are not in place.
func (files *csvFiles) discard() {
	for _, s := range files.files {
		s.file.Discard()
	}
}

// table writes rows of type R, each after the cells that say whose row it is.
type table[R any] struct {
	csv     *csv.Writer
	columns []column[R]
	cells   []string
}

func newTable[R any](files *csvFiles, file string, lead []string, columns []column[R]) *table[R] {
	f, err := atomicfile.Create(filepath.Join(files.dir, file))
	if err != nil {
		files.err = err
		return nil
	}
	t := &table[R]{csv: csv.NewWriter(f), columns: columns}
	files.files = append(files.files, csvFile{f, t.csv})
	header := slices.Clone(lead)
	for _, c := range columns {
		name := c.name
		if slices.Contains(lead, name) { // time_scale is both a key and a column
			name += "_used"
		}
		header = append(header, name)
	}
	_ = t.csv.Write(header) // reported by commit
	return t
}

func (t *table[R]) add(lead []string, rows ...R) {
	for _, row := range rows {
		t.cells = append(t.cells[:0], lead...)
		for _, c := range t.columns {
			if c.text != nil {
				t.cells = append(t.cells, escapeFormula(c.text(row)))
			} else {
				t.cells = append(t.cells, formatNumber(c.number(row)))
			}
		}
		_ = t.csv.Write(t.cells) // reported by commit
	}
}

// writeTable replaces one CSV file with the rows that fill adds.
func writeTable[R any](dir, file string, lead []string, columns []column[R], fill func(*table[R])) error {
	files := newFiles(dir)
	defer files.discard()
	t := newTable(files, file, lead, columns)
	if files.err != nil {
		return files.err
	}
	fill(t)
	return files.commit()
}
