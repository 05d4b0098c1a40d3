package trace

import (
	"iter"
	"strings"
	"time"
	"unicode/utf8"

	"ndnlab/internal/textfile"
)

// preamble is how many lines are searched for a header.
const preamble = 8

// record is one request. Its time counts from the file's first request.
type record struct {
	line         int
	name, client string // client is empty if the file has none
	at           time.Duration
	layout       *layout
}

// records streams a file's requests. An error comes last.
func records(path string) iter.Seq2[record, error] {
	return func(yield func(record, error) bool) {
		file, err := textfile.Open(path, maxBytes)
		if err != nil {
			yield(record{}, err)
			return
		}
		defer func() { _ = file.Close() }() // only read from
		r := reader{path: path, yield: yield}
		for line, err := range textfile.Lines(path, file) {
			if err != nil {
				yield(record{}, err)
				return
			}
			if !r.take(line) {
				return
			}
		}
		r.release()
	}
}

// reader holds the first lines back until they have shown the layout. Its
// methods return false when reading should stop.
type reader struct {
	path   string
	yield  func(record, error) bool
	held   []textfile.Line
	layout *layout
	first  instant
	last   record
	// The last lines with letters past ASCII in UTF-8, and in a legacy code page.
	unicode, legacy int
}

func (r *reader) take(line textfile.Line) bool {
	text := strings.TrimSpace(line.Text)
	if comment, ok := strings.CutPrefix(text, "#"); ok {
		// Tools such as numpy write the header as a comment.
		if r.layout == nil && len(r.held) == 0 {
			if l := headerLayout(comment); l != nil && l.time >= 0 && l.known == l.width {
				l.header, r.layout = "", l
			}
		}
		return true
	}
	switch {
	case isBlank(text), line.Number == 1 && strings.HasPrefix(strings.Trim(text, `"`), "sep="):
		return true
	case r.layout != nil:
		return r.emit(line)
	}
	r.held = append(r.held, line)
	return len(r.held) < preamble || r.release()
}

func (r *reader) release() bool {
	held := r.held
	if r.held = nil; len(held) == 0 {
		return true
	}
	var err error
	blamed := held[0].Number
	if r.layout, held, err = findLayout(held); err != nil {
		return r.fail(blamed, "%w", err)
	}
	for _, line := range held {
		if !r.emit(line) {
			return false
		}
	}
	return true
}

func (r *reader) emit(line textfile.Line) bool {
	if strings.TrimSpace(strings.TrimPrefix(line.Text, "\ufeff")) == r.layout.header {
		return true // files were joined
	}
	// Either encoding will do, but with both, one name could count as two.
	if !utf8.ValidString(line.Text) {
		r.legacy = line.Number
	} else if utf8.RuneCountInString(line.Text) < len(line.Text) {
		r.unicode = line.Number
	}
	if r.legacy > 0 && r.unicode > 0 {
		return r.fail(r.legacy, "this line is not UTF-8, but line %d is; save the whole file as UTF-8", r.unicode)
	}
	next, when, err := r.layout.read(line.Text)
	if err != nil {
		return r.fail(line.Number, "%w", err)
	}
	if r.last.line == 0 {
		r.first = when
	}
	next.line, next.at = line.Number, when.time.Sub(r.first.time)
	switch {
	case r.last.line == 0 && r.layout.dated && when.couldBeDays():
		return r.fail(line.Number, "this time may be a spreadsheet's count of days; export the column as dates, or if it is in seconds call it time_s")
	case when.kind != r.first.kind:
		return r.fail(line.Number, "this time is %s, but line %d has %s; use one form throughout", when.kind, r.last.line, r.first.kind)
	case next.at < r.last.at:
		return r.fail(line.Number, "this time is earlier than that of line %d; sort the trace by time, and check the order of its columns", r.last.line)
	}
	r.last = next
	return r.yield(next, nil)
}

func (r *reader) fail(line int, format string, args ...any) bool {
	r.yield(record{}, textfile.Errorf(r.path, line, format, args...))
	return false
}
