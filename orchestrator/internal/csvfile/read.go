package csvfile

import (
	"bufio"
	"encoding/csv"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"ndnlab/internal/quote"
	"ndnlab/internal/textfile"
)

const (
	maxFile   = 1 << 40 // bytes; files are streamed
	maxHeader = 64 << 10
)

// MaxNumber is larger than any count, and bounds the numbers that are read.
const MaxNumber = 1e19

// Row is the current row of a CSV file. Reading a bad cell ends the scan with an error.
type Row struct {
	path, remedy string
	Header       []string
	columns      map[string]int // by name in lower case
	reader       *csv.Reader
	cells        []string
	err          error
}

// Scan visits each row of a result set's file, which a spreadsheet may have saved
// since. The error for an absent file matches fs.ErrNotExist. remedy ends the message about a bad row.
func Scan(path, remedy string, required []string, visit func(*Row)) error {
	r := &Row{path: path, remedy: remedy, columns: make(map[string]int)}
	file, err := textfile.Open(r.path, maxFile)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	text := bufio.NewReaderSize(file, maxHeader)
	r.reader = csv.NewReader(text)
	r.reader.Comma, r.reader.ReuseRecord, r.reader.FieldsPerRecord = separator(text, required), true, -1
	if err := r.readHeader(required); err != nil {
		return err
	}
	for r.next() {
		if len(r.cells) != len(r.Header) {
			r.Fail("the row has %d cells, and the header %d", len(r.cells), len(r.Header))
		} else {
			visit(r)
		}
	}
	return r.err
}

// separator is the one that gives the header a column of those required.
func separator(text *bufio.Reader, required []string) rune {
	start, _ := text.Peek(maxHeader) // an error comes again with the first read
	header, _, _ := strings.Cut(strings.TrimLeft(strings.ToLower(string(start)), "\n"+textfile.Separators), "\n")
	for separator, titles := range textfile.Splits(header) {
		if separator != ' ' && slices.ContainsFunc(required, func(name string) bool { return slices.Contains(titles, name) }) {
			return separator
		}
	}
	return ','
}

func (r *Row) readHeader(required []string) error {
	if !r.next() {
		if r.err == nil {
			return textfile.Errorf(r.path, 0, "the file is empty%s", r.remedy)
		}
		return r.err
	}
	for i, name := range r.cells {
		name = strings.ToLower(strings.TrimSpace(name))
		r.Header, r.columns[name] = append(r.Header, name), i
	}
	for _, name := range required {
		if _, ok := r.columns[name]; !ok {
			r.Fail("the header has no column %s", quote.Short(name))
		}
	}
	return r.err
}

// next moves to the next row that is not blank.
func (r *Row) next() bool {
	for r.err == nil {
		cells, err := r.reader.Read()
		var syntax *csv.ParseError
		switch {
		case errors.Is(err, io.EOF):
			return false
		case errors.As(err, &syntax):
			r.err = textfile.Errorf(r.path, syntax.Line, "%v", syntax.Err)
		case err != nil:
			r.err = err
		case slices.ContainsFunc(cells, func(cell string) bool { return strings.TrimSpace(cell) != "" }):
			r.cells = cells
			return true
		}
	}
	return false
}

// Fail ends the scan with an error about this row, unless it has one.
func (r *Row) Fail(format string, args ...any) {
	if r.err == nil {
		line, _ := r.reader.FieldPos(0)
		r.err = textfile.Errorf(r.path, line, format+r.remedy, args...)
	}
}

// Column gives a column's place in the header, or -1.
func (r *Row) Column(name string) int { return slices.Index(r.Header, name) }

// Text is empty if the file has no such column.
func (r *Row) Text(column string) string {
	i, ok := r.columns[column]
	if !ok {
		return ""
	}
	if !utf8.ValidString(r.cells[i]) {
		r.Fail("%s is in a legacy code page, not UTF-8", column)
	}
	text := UnescapeFormula(strings.TrimSpace(r.cells[i]))
	if column == "run" || column == "repeat" { // rows are matched by these as text, and pandas may save 1 as 1.0
		return strings.TrimSuffix(text, ".0")
	}
	return text
}

// Number is NaN for an empty cell, and for what R and pandas write in its place.
func (r *Row) Number(column string) float64 {
	text := r.Text(column)
	if text == "" || text == "NA" {
		return math.NaN()
	}
	if r.reader.Comma == ';' { // as spreadsheets save where the decimal mark is a comma
		text = strings.Replace(text, ",", ".", 1)
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || math.Abs(x) > MaxNumber {
		r.Fail("%s is %s, which is not a plain number", column, quote.Short(r.Text(column)))
		return math.NaN()
	}
	return x
}

// Value is number for a metric, which must be in its range.
func (r *Row) Value(column string, isShare bool) float64 {
	x := r.Number(column)
	if x < 0 || x > 1 && isShare {
		r.Fail("%s is %g, which it cannot be (ratios are fractions from 0 to 1)", column, x)
	}
	return x
}

// Count is 0 for an empty cell.
func (r *Row) Count(column string) float64 {
	if x := r.Number(column); !math.IsNaN(x) {
		return x
	}
	return 0
}
