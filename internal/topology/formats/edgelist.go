package formats

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/textfile"
	"ndnlab/internal/topology/graph"
)

// maxMisfits is how many of the first lines may be amiss in a list that only its shape reveals. One is
// a slip or a title, to be pointed out. More mean another format.
const maxMisfits = 1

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

// findTable looks for a header, or else for lines that are pairs of names.
func findTable(sample []string) (table, bool) {
	pairs, rows := map[rune]int{}, 0
	for _, line := range sample {
		if !isPadding(line) {
			rows++
		}
		for separator := range textfile.Splits(line) {
			t := table{separator: separator}
			t.header, _ = t.cells(line)
			for _, name := range t.header {
				t.columns = append(t.columns, parseColumn(name))
			}
			if t.index(from) >= 0 && t.index(to) >= 0 {
				return t, true
			}
			if isPair(t.header) {
				pairs[separator]++
			}
		}
	}
	// Rocketfuel's names have commas, which must not be taken for separators.
	if 2*triples(sample) >= len(sample) {
		return table{}, false
	}
	for _, separator := range "," + textfile.Separators { // unlike a trace's URLs, names seldom hold a comma
		if n := pairs[separator]; n >= 2 && n >= rows-maxMisfits {
			return table{separator: separator, columns: []column{{quantity: from}, {quantity: to}}}, true
		}
	}
	return table{}, false
}

// isPadding is true of a spreadsheet's empty row, and of its hint at the separator.
func isPadding(line string) bool {
	return strings.Trim(line, textfile.Separators) == "" || len(line) <= len("sep=;") && strings.HasPrefix(line, "sep=")
}

// isPair is false where the first cell ends in a separator or is a key of YAML, and of "a,b,10ms 2ms".
func isPair(cells []string) bool {
	return len(cells) == 2 && strings.TrimRight(cells[0], ",;:") == cells[0] && !delayWithJitter.MatchString(cells[0]+" "+cells[1])
}

func (t table) index(q quantity) int {
	return slices.IndexFunc(t.columns, func(c column) bool { return c.quantity == q && c.wording == plain })
}

func isEdgeList(s *source) bool {
	_, ok := findTable(s.sample)
	return ok
}

func readEdgeList(s *source, b *graph.Builder) error {
	t, _ := findTable(s.sample)
	if t.header == nil && t.startsWithCounts(s) {
		for number := range s.lines() {
			return s.errorf(number, "%s may be a link, or the numbers of nodes and links; "+
				"remove the line if it counts them, or else put the header %q above it", quote.Short(s.first()), "from"+string(t.separator)+"to")
		}
	}
	started := t.header == nil
	err := s.each(func(line string) error {
		row, err := t.cells(line)
		switch {
		case isPadding(line):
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
	reason := ""
	if t.index(delay) >= 0 {
		reason = noDelayGiven
	}
	warnOfDefaults(b, reason)
	return err
}

// startsWithCounts reports whether the first line could give the numbers of the nodes and links below it, in either order.
func (t table) startsWithCounts(s *source) bool {
	first, _ := t.cells(s.first())
	if len(first) != 2 || !isID(first[0]) || !isID(first[1]) {
		return false
	}
	nodes, links, rows := map[string]bool{}, map[[2]string]bool{}, -1
	for _, line := range s.lines() {
		if row, _ := t.cells(line); len(row) == 2 {
			if rows++; rows > 0 {
				nodes[row[0]], nodes[row[1]], links[[2]string{min(row[0], row[1]), max(row[0], row[1])}] = true, true, true
			}
		}
	}
	// A node without links is counted, but not listed.
	fit := func(n, m int) bool { return n >= len(nodes) && n <= 2*len(nodes) && (m == rows || m == len(links)) }
	x, _ := strconv.Atoi(first[0])
	y, _ := strconv.Atoi(first[1])
	isCutShort := x == len(nodes) && y > x && !nodes[first[1]]
	return fit(x, y) || rows > 2 && (isCutShort || fit(y, x))
}

func (t table) check(b *graph.Builder) error {
	for i, c := range t.columns {
		if c.quantity == "" && t.header[i] != "" {
			b.Warn("the column %s is ignored; %s", quote.Short(t.header[i]), namesThatApply)
		} else if first := t.index(c.quantity); c.quantity != "" && c.wording == plain && first != i {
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
	var cells []cell
	for i, text := range row {
		c := t.columns[i]
		if !c.isSetting() {
			continue
		}
		// Semicolons come from spreadsheets that group digits with points.
		if c.wording != unclear && (grouped(text, ",") || t.separator == ';' && grouped(text, ".")) {
			return fmt.Errorf("%s: %s may have decimals or thousands; write it like 1500 or 1.5", c.quantity, quote.Short(text))
		}
		cells = append(cells, cell{datum{t.header[i], strings.Replace(text, ",", ".", 1)}, c})
	}
	a, err := attributesOf(b, cells)
	if err != nil {
		return err
	}
	return joinDirection(b, row[x], row[y], a)
}

// joinDirection adds a line of a list. One that gives a link back tells of its other direction.
func joinDirection(b *graph.Builder, from, to string, a graph.Attributes) error {
	if b.Link(from, to) != nil {
		return b.AddDirection(from, to, a)
	}
	return b.Join(from, to, a)
}

// grouped reports whether the mark in a number could separate thousands, as in 2,500.
func grouped(text, mark string) bool {
	whole, rest, _ := strings.Cut(text, mark)
	digits := len(rest) - len(strings.TrimLeft(rest, "0123456789"))
	return digits == 3 && len(whole) <= 3 && whole != "0" && whole != ""
}
