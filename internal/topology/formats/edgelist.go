package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/textfile"
	"ndnlab/internal/topology/graph"
)

// table is the layout of an edge list.
type table struct {
	separator rune
	header    []string // nil without one
	columns   []column
}

// cells splits a line, and leaves out the empty cells at its end.
func (t table) cells(line string) ([]string, error) {
	if t.separator == ' ' {
		return words(line), nil // a comment may follow them
	}
	row, err := new(textfile.Splitter).Split(line, t.separator)
	return row[:textfile.Filled(row)], err
}

// findTable looks for a header, or else for lines that are mostly pairs of names.
func findTable(sample []string) (table, bool) {
	pairs := map[rune]int{}
	for _, line := range sample {
		for separator := range textfile.Splits(line) {
			t := table{separator: separator}
			t.header, _ = t.cells(line)
			for _, name := range t.header {
				t.columns = append(t.columns, parseColumn(name))
			}
			if t.index(from) >= 0 && t.index(to) >= 0 {
				return t, true
			}
			// A tab after a comma only lines the names up.
			if len(t.header) == 2 && !strings.HasSuffix(t.header[0], ",") && !strings.HasSuffix(t.header[0], ";") {
				pairs[separator]++
			}
		}
	}
	// Rocketfuel's names have commas, which must not be taken for separators.
	if mostlyLatencies(sample) {
		return table{}, false
	}
	for _, separator := range "," + textfile.Separators { // unlike a trace's URLs, names seldom hold a comma
		if n := pairs[separator]; n >= 2 && 2*n > len(sample) {
			return table{separator: separator, columns: []column{{quantity: from}, {quantity: to}}}, true
		}
	}
	return table{}, false
}

func (t table) index(q quantity) int {
	return slices.IndexFunc(t.columns, func(c column) bool { return c.quantity == q })
}

func isEdgeList(s *source) bool {
	_, ok := findTable(s.sample)
	return ok
}

func readEdgeList(s *source, b *graph.Builder) error {
	t, _ := findTable(s.sample)
	started := t.header == nil
	return s.each(func(line string) error {
		row, err := t.cells(line)
		switch {
		case len(line) <= len("sep=;") && strings.HasPrefix(line, "sep="): // a spreadsheet's hint
			return nil
		case t.header != nil && slices.Equal(row, t.header):
			started = true
			return t.check(b)
		case err == nil && len(row) == 0:
			return nil
		case !started:
			b.Warn("the line %s above the header is ignored", quote.Short(line))
			return nil
		case err != nil:
			return err
		}
		return t.link(b, row)
	})
}

func (t table) check(b *graph.Builder) error {
	for i, c := range t.columns {
		if c.quantity == "" && t.header[i] != "" {
			b.Warn("the column %s is ignored; from, to, rate, delay, loss, queue and metric apply", quote.Short(t.header[i]))
		} else if first := t.index(c.quantity); c.quantity != "" && first != i {
			return fmt.Errorf("the columns %s and %s mean the same; remove or rename one",
				quote.Short(t.header[first]), quote.Short(t.header[i]))
		}
	}
	return nil
}

func (t table) link(b *graph.Builder, row []string) error {
	if len(row) > len(t.columns) {
		return fmt.Errorf("this row has %d cells for %d columns; name each column in a header such as from,to,delay",
			len(row), len(t.columns))
	}
	x, y := t.index(from), t.index(to)
	if max(x, y) >= len(row) || row[x] == "" || row[y] == "" {
		return errors.New("this row lacks an end of its link; give both, or start the line with # if it is a comment")
	}
	var a graph.Attributes
	for i, text := range row {
		c := t.columns[i]
		if text == "" || c.quantity == "" || i == x || i == y {
			continue
		}
		// Semicolons come from spreadsheets that group digits with points.
		if grouped(text, ",") || t.separator == ';' && grouped(text, ".") {
			return fmt.Errorf("%s: %s may have decimals or thousands; write it like 1500 or 1.5", c.quantity, quote.Short(text))
		}
		if err := c.set(&a, strings.Replace(text, ",", ".", 1)); err != nil {
			return err
		}
	}
	return b.Join(row[x], row[y], a)
}

// grouped reports whether the mark in a number could separate thousands, as in 2,500.
func grouped(text, mark string) bool {
	whole, rest, _ := strings.Cut(text, mark)
	digits := len(rest) - len(strings.TrimLeft(rest, "0123456789"))
	return digits == 3 && len(whole) <= 3 && whole != "0" && whole != ""
}
