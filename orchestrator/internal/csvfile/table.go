// Package csvfile owns the form of ndnlab's CSV files: how numbers and users' text are written in them, and read back.
package csvfile

import (
	"encoding/csv"
	"path/filepath"
	"slices"

	"ndnlab/internal/atomicfile"
)

// Column derives one CSV column from rows of type R, as a number or as text.
type Column[R any] struct {
	Name   string
	number func(R) float64
	text   func(R) string
}

// Numeric writes NaN as an empty cell.
func Numeric[R any, N int | uint32 | uint64 | float64](name string, get func(R) N) Column[R] {
	return Column[R]{Name: name, number: func(r R) float64 { return float64(get(r)) }}
}

// Textual keeps users' text from being taken for a formula.
func Textual[R any](name string, get func(R) string) Column[R] {
	return Column[R]{Name: name, text: get}
}

// csvFile is a CSV file being written. Its first error surfaces in Commit.
type csvFile struct {
	file *atomicfile.File
	csv  *csv.Writer
}

// Files is the CSV files of one folder, being written side by side.
type Files struct {
	dir   string
	files []csvFile
	Err   error // from opening a file; no row may be added after one
}

// NewFiles must end in Discard, whether or not Commit came first.
func NewFiles(dir string) *Files { return &Files{dir: dir} }

// Commit puts the files in place, in the order in which they were begun.
func (files *Files) Commit() error {
	for _, s := range files.files {
		s.csv.Flush()
		if err := s.csv.Error(); err != nil {
			return err
		}
		if err := s.file.Commit(); err != nil {
			return err
		}
	}
	return nil
}

// Discard drops the files that are not in place.
func (files *Files) Discard() {
	for _, s := range files.files {
		s.file.Discard()
	}
}

// Table writes rows of type R, each after the cells that say whose row it is.
type Table[R any] struct {
	csv     *csv.Writer
	columns []Column[R]
	cells   []string
}

// NewTable begins a file with its header. It is nil if files.Err is set.
func NewTable[R any](files *Files, file string, lead []string, columns []Column[R]) *Table[R] {
	f, err := atomicfile.Create(filepath.Join(files.dir, file))
	if err != nil {
		files.Err = err
		return nil
	}
	t := &Table[R]{csv: csv.NewWriter(f), columns: columns}
	files.files = append(files.files, csvFile{f, t.csv})
	header := slices.Clone(lead)
	for _, c := range columns {
		name := c.Name
		if slices.Contains(lead, name) { // time_scale is both a key and a column
			name += "_used"
		}
		header = append(header, name)
	}
	_ = t.csv.Write(header) // reported by Commit
	return t
}

// Add writes rows, each after the cells of lead.
func (t *Table[R]) Add(lead []string, rows ...R) {
	for _, row := range rows {
		t.cells = append(t.cells[:0], lead...)
		for _, c := range t.columns {
			if c.text != nil {
				t.cells = append(t.cells, EscapeFormula(c.text(row)))
			} else {
				t.cells = append(t.cells, FormatNumber(c.number(row)))
			}
		}
		_ = t.csv.Write(t.cells) // reported by Commit
	}
}

// WriteTable replaces one CSV file with the rows that fill adds.
func WriteTable[R any](dir, file string, lead []string, columns []Column[R], fill func(*Table[R])) error {
	files := NewFiles(dir)
	defer files.Discard()
	t := NewTable(files, file, lead, columns)
	if files.Err != nil {
		return files.Err
	}
	fill(t)
	return files.Commit()
}
