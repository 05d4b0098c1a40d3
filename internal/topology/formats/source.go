package formats

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/textfile"
)

const (
	maxBytes = 8 << 20
	maxLine  = 64 << 10
	maxDepth = 32 // of nested elements, lists or subgraphs
	sampled  = 20 // lines that decide the format
)

var errTooDeep = fmt.Errorf("this is nested more than %d deep, which is the limit", maxDepth)

// source is the text of a file.
type source struct {
	path, text string
	sample     []string // the first lines that are neither blank nor comments
	files      []string // itself, and any that its reader opened
}

func open(path string) (*source, error) {
	text, err := textfile.Read(path, maxBytes)
	if errors.Is(err, textfile.ErrBinary) {
		if text, ok := briteWithZeros(path); ok {
			return newSource(path, text), nil
		}
	}
	if err != nil {
		return nil, err
	}
	return newSource(path, text), nil
}

func newSource(path, text string) *source {
	s := &source{path: path, text: text, files: []string{path}}
	for _, line := range s.lines() {
		if s.sample = append(s.sample, line[:min(len(line), maxLine)]); len(s.sample) == sampled {
			break
		}
	}
	return s
}

// first returns the first line of the sample, without white space around it.
func (s *source) first() string { return strings.TrimSpace(s.sample[0]) }

// lineAt returns the number of the line that holds a byte.
func (s *source) lineAt(offset int) int {
	return 1 + strings.Count(s.text[:min(offset, len(s.text))], "\n")
}

func (s *source) errorf(line int, format string, args ...any) error {
	return textfile.Errorf(s.path, line, format, args...)
}

// lines yields the lines that are neither blank nor comments, with their numbers.
// They keep their white space, for a leading tab may be an empty cell.
func (s *source) lines() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(s.text) {
			number++
			text := strings.TrimSpace(line)
			if text != "" && text[0] != '#' && !yield(number, strings.TrimSuffix(line, "\n")) {
				return
			}
		}
	}
}

// each hands over the lines in turn, and adds the place to the first error.
func (s *source) each(read func(line string) error) error {
	for number, line := range s.lines() {
		if len(line) > maxLine {
			return s.errorf(number, "this line is longer than the limit of %d KiB", maxLine>>10)
		}
		if err := read(line); err != nil {
			// Under a header with both, the two are a delay and a jitter, and something else is amiss.
			if delayWithJitter.MatchString(line) && !strings.Contains(strings.ToLower(s.first()), string(jitter)) {
				err = twoTimes(line)
			}
			return s.errorf(number, "%w", err)
		}
	}
	return nil
}

// delayWithJitter matches netem's "10ms 2ms". Where spaces part the fields, that spoils a line in many ways.
var delayWithJitter = regexp.MustCompile(`(?i)\b[\d.]+ ?[mu]s[ ±]+[\d.]+ ?[mu]s\b`)

func twoTimes(line string) error {
	return fmt.Errorf("%s is more than one time; write one, and give the variation of a link's delay as links.jitter",
		quote.Short(delayWithJitter.FindString(line)))
}

// words splits a line at spaces, up to a comment.
func words(line string) []string { return upToComment(strings.Fields(line), '#') }

// upToComment leaves out the first word that starts with the mark, and all after it.
func upToComment(all []string, mark byte) []string {
	if i := slices.IndexFunc(all, func(w string) bool { return w[0] == mark }); i >= 0 {
		return all[:i]
	}
	return all
}

// isID reports whether text is a whole number without a sign.
func isID(text string) bool {
	_, err := strconv.ParseUint(text, 10, 32)
	return err == nil
}
