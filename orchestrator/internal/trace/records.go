package trace

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"strings"
	"time"
	"unicode/utf8"

	"ndnlab/internal/textfile"
)

// longestSpan keeps sums of times from overflowing.
const longestSpan = 100 * 365 * 24 * time.Hour

// record is a line that is played. Its time counts from that of the file's first, and may be below 0.
type record struct {
	line         int
	name, client string // client is empty if the file has none
	at           time.Duration
	count        uint32 // of requests, from 1
}

// skips counts the lines that are not played.
type skips struct {
	comments       int      // below the header or the first request, where one may be a name or a spreadsheet's #N/A
	others         int      // requests that do not fetch
	operations     []string // the first kinds of those, in a table
	malformed      int
	firstMalformed int   // its line
	badTime        error // of that line, if the rest of it could be read
}

// parser is one pass over a file.
type parser struct {
	*fileFormat
	skips
	table        layout // a copy, for its buffer
	unit         time.Duration
	split        func(text string) (fields, bool) // of a log
	requests     int                              // lines that are played
	repeated     int64                            // the further requests that their counts add
	firstMethod  string
	first        instant
	firstLine    int
	firstText    string // of the time
	previous     time.Duration
	virtualHosts map[uint64]uint32
	// The last lines with letters past ASCII in UTF-8, and in a legacy code page.
	unicode, legacy int
}

// errSkip is the fault of a line that is left out, and ends nothing.
var errSkip = errors.New("not a request")

func (r *fileFormat) parser() *parser {
	p := &parser{fileFormat: r, virtualHosts: map[uint64]uint32{}}
	if r.table != nil {
		p.table = *r.table
		p.table.cells = textfile.Splitter{}
	} else {
		p.split = r.log.split
	}
	p.unit = unitLength(r.unit())
	return p
}

// unit is that of a time that is a bare number.
func (r *fileFormat) unit() string {
	if r.table != nil {
		return cmp.Or(r.keys.TimeUnit, r.table.unit, "s")
	}
	return cmp.Or(r.keys.TimeUnit, "s")
}

// records streams the file's requests. An error comes last.
func (p *parser) records() iter.Seq2[record, error] {
	path := string(p.keys.File)
	return func(yield func(record, error) bool) {
		for line, err := range lines(path, p.keys.Format) {
			if err != nil {
				yield(record{}, err)
				return
			}
			r, err := p.parse(line)
			switch {
			case errors.Is(err, errSkip):
			case err != nil:
				yield(record{}, textfile.Errorf(path, r.line, "%w", err))
				return
			case !yield(r, nil):
				return
			}
		}
		if err := p.checkMalformed(0); err != nil {
			yield(record{}, textfile.Errorf(path, p.firstMalformed, "%w", err))
		}
	}
}

// parse gives the line to blame even with an error.
func (p *parser) parse(line textfile.Line) (record, error) {
	r := record{line: line.Number, count: 1}
	if comment, ok := commentOf(line); ok {
		if p.log != nil && p.log.name == w3c && strings.HasPrefix(strings.ToLower(strings.TrimSpace(comment)), "fields:") {
			p.split = declaredFields(comment).split
		}
		if p.requests > 0 || p.table.below > 0 && r.line > p.table.below {
			p.comments++
		}
		return r, errSkip
	}
	parse := p.parseRow
	if p.log != nil {
		parse = p.parseLog
	}
	f, when, err := parse(&r, line.Text)
	if err != nil {
		return r, err
	}
	if p.requests++; p.requests == 1 {
		p.first, p.firstLine, p.firstText = when, line.Number, f.time
	}
	if f.virtualHost != "" {
		number(p.virtualHosts, f.virtualHost)
	}
	if r.name = f.name; !isNone(p.keys.Client) {
		r.client = f.client
	}
	if !p.timed() {
		return r, nil
	}
	switch r.at = when.time.Sub(p.first.time); {
	case when.kind != p.first.kind:
		return r, fmt.Errorf("this time is %s, but line %d has %s; use one form throughout", when.kind, p.firstLine, p.first.kind)
	case r.at.Abs() > longestSpan:
		return r, fmt.Errorf("this time is over 100 years from that of line %d; check %s.time and %[2]s.time_unit", p.firstLine, p.keys.key())
	case when.kind == aTimeOfDay && p.previous-r.at > 12*time.Hour && p.keys.Reorder == nil && !p.keys.sorts():
		return r, fmt.Errorf("the times of day seem to pass midnight here; write the date with each (2024-03-11 23:59:59), or add --set %s.time=none", p.keys.key())
	}
	p.previous = r.at
	return r, nil
}

func (p *parser) parseRow(r *record, text string) (f fields, when instant, err error) {
	if r.line <= p.table.below || strings.TrimSpace(text) == p.table.header {
		return f, when, errSkip
	}
	// Either encoding will do, but with both, one name could count as two.
	if !utf8.ValidString(text) {
		p.legacy = r.line
	} else if utf8.RuneCountInString(text) < len(text) {
		p.unicode = r.line
	}
	if p.legacy > 0 && p.unicode > 0 {
		r.line = p.legacy
		return f, when, fmt.Errorf("this line is not UTF-8, but line %d is; save the whole file as UTF-8", p.unicode)
	}
	if f, err = p.table.read(text); err == nil {
		r.count, err = p.countRow(f)
	}
	if err == nil && p.timed() {
		when, err = p.parseTime(f.time, p.table.separator)
	}
	return f, when, err
}

func (p *parser) parseLog(r *record, text string) (f fields, when instant, err error) {
	f, ok := p.split(text)
	if ok && !p.untimed {
		when, err = p.parseTime(f.time, 0)
	}
	switch {
	case ok && errors.Is(err, errTooLarge) && p.requests == 0:
		return f, when, err
	case !ok || err != nil:
		if p.malformed++; p.malformed == 1 {
			p.firstMalformed, p.badTime = r.line, err
		}
		// Enough that a damaged stretch passes, and few enough that a wrong format is soon refused.
		const leeway = 10_000
		r.line = p.firstMalformed
		return f, when, cmp.Or(p.checkMalformed(leeway), errSkip)
	case f.other && p.keys.Methods != "all":
		p.others++
		return f, when, errSkip
	}
	return f, when, nil
}

func (p *parser) parseTime(text string, separator rune) (instant, error) {
	when, err := parseInstant(text, p.unit, separator)
	if errors.Is(err, errTooLarge) {
		err = fmt.Errorf("%w; if it is in a smaller unit, add --set %s.time_unit=ms, us, 100ns or ns", err, p.keys.key())
	}
	return when, err
}

// checkMalformed refuses a log with more lines that cannot be read than lines that can.
func (p *parser) checkMalformed(leeway int) error {
	switch read := p.requests + p.others; {
	case p.malformed <= read+leeway:
		return nil
	case p.badTime != nil:
		return fmt.Errorf("%d of the first %d lines cannot be read; in this one, %w", p.malformed, p.malformed+read, p.badTime)
	default:
		return fmt.Errorf("this line is not in the format %s, and nor are %d of the first %d lines; check the file, or %s.format",
			p.log.name, p.malformed, p.malformed+read, p.keys.key())
	}
}
