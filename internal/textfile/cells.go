package textfile

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"errors"
	"iter"
	"strings"
)

// Separators may stand between the cells of a table. Those that are seldom
// part of a cell come first. The space stands for any run of white space.
const Separators = "\t;,| "

// Splits yields each separator that divides a line, with the cells that it
// gives. A reader takes the first whose cells it can make sense of.
func Splits(line string) iter.Seq2[rune, []string] {
	return func(yield func(rune, []string) bool) {
		var s Splitter
		for _, separator := range Separators {
			if cells, _ := s.Split(line, separator); len(cells) > 1 && !yield(separator, cells) {
				return
			}
		}
	}
}

// Splitter divides lines into cells. Its zero value is ready to use.
type Splitter struct {
	buffer *bufio.Reader // csv would allocate one for each line
}

// Split returns a line's cells, without their quotes and the white space
// around them. With the separator 0, the line is one cell.
func (s *Splitter) Split(line string, separator rune) (cells []string, err error) {
	switch {
	case strings.Contains(line, `"`):
		if separator == ' ' {
			line = strings.ReplaceAll(strings.TrimSpace(line), "\t", " ")
		}
		if s.buffer == nil {
			s.buffer = bufio.NewReader(nil)
		}
		s.buffer.Reset(strings.NewReader(strings.TrimRight(line, " ")))
		quoted := csv.NewReader(s.buffer)
		quoted.Comma, quoted.TrimLeadingSpace = cmp.Or(separator, '\x1f'), separator != '\t'
		if cells, err = quoted.Read(); err != nil {
			return nil, errors.New(`a quote is out of place or not closed; quote whole fields, within one line, and double any " inside`)
		}
	case separator == ' ':
		cells = strings.Fields(line)
	case separator == 0:
		cells = []string{line}
	default:
		cells = strings.Split(line, string(separator))
	}
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	return cells, nil
}

// Filled counts cells up to the last that is not empty. A spreadsheet pads its shorter rows.
func Filled(cells []string) int {
	n := len(cells)
	for n > 0 && cells[n-1] == "" {
		n--
	}
	return n
}
