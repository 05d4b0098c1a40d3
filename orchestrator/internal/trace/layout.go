package trace

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"ndnlab/internal/quote"
	"ndnlab/internal/textfile"
	"ndnlab/internal/units"
)

// separators are tried in this order. A space stands for any run of white space.
const separators = "\t;,| "

const expectedColumns = "write name, time, client in that order (the last two may be left out), or start with a header that names those columns"

// layout says where a line's fields are.
type layout struct {
	separator          rune // 0: the line is one field
	width              int
	name, time, client int      // columns from 0, or -1
	unit               string   // of a time that is a bare number
	dated              bool     // the time's title promises a date
	ignored            []string // titles that were not understood
	header             string   // the header line, if any
	known              int      // how many of its columns were understood
	fault              error    // why the header cannot be used
	buffer             *bufio.Reader
}

// findLayout looks at the first lines, and returns those that are requests.
func findLayout(lines []textfile.Line) (*layout, []textfile.Line, error) {
	for i, line := range lines {
		if l := headerLayout(line.Text); l != nil {
			if !slices.ContainsFunc(lines[:i], func(above textfile.Line) bool { return !l.isTitle(above.Text) }) {
				return l, lines[i+1:], l.fault
			}
		}
	}
	l, err := plainLayout(lines[0].Text)
	return l, lines, err
}

// isTitle tells a line above the header that cannot be a request.
func (l *layout) isTitle(text string) bool {
	_, _, err := l.read(text)
	return err != nil || l.width == 1 && strings.Contains(strings.TrimSpace(text), " ")
}

// headerLayout returns nil unless the line has a column for names.
func headerLayout(text string) *layout {
	for _, separator := range separators + "\x00" {
		l := &layout{separator: separator, name: -1, time: -1, client: -1, unit: "s", header: strings.TrimSpace(text)}
		titles, err := l.split(text)
		if l.width = filled(titles); err != nil || len(titles) < 2 && separator != 0 || slices.ContainsFunc(titles, isNumber) {
			continue
		}
		for i, title := range titles {
			l.addColumn(i, title)
		}
		if l.name < 0 {
			// An id beside a name is a row number; alone, it is the name.
			l.name = slices.IndexFunc(titles, func(t string) bool { return strings.EqualFold(t, "id") || strings.EqualFold(t, "key") })
			if l.known++; l.name >= 0 {
				l.ignored = slices.DeleteFunc(l.ignored, func(t string) bool { return t == titles[l.name] })
			}
		}
		// A title may well have the word "name" in it.
		if l.name >= 0 && (separator != ' ' || l.known > 1) {
			return l
		}
	}
	return nil
}

func isNumber(text string) bool {
	_, err := units.ParseNumber(text)
	return err == nil
}

func (l *layout) addColumn(i int, title string) {
	words := strings.FieldsFunc(strings.ToLower(title), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if len(words) == 0 || strings.Contains(title, "/") {
		return
	}
	unit := timeUnit(words[len(words)-1])
	if unit != "" && len(words) > 1 {
		words = words[:len(words)-1]
	}
	var column *int
	switch word := strings.Join(words, ""); word {
	case "name", "names", "content", "contentname", "contentid", "object", "objectid", "objid", "url", "uri", "video", "videoid":
		column = &l.name
	case "time", "timestamp", "ts", "t", "seconds", "datetime", "date", "requesttime", "arrivaltime":
		column, l.unit = &l.time, cmp.Or(unit, "s")
		l.dated = unit == "" && (word == "timestamp" || strings.HasPrefix(word, "date"))
	case "client", "clientid", "clientip", "consumer", "user", "userid", "node":
		column = &l.client
	default:
		l.ignored = append(l.ignored, title)
		// Ignoring it would replay the trace at another pace without a word.
		if words[0] == "time" || words[0] == "timestamp" {
			l.fault = fmt.Errorf("the unit of the column %s is not known; call it time (in seconds), time_ms, time_us or time_ns, or rename it if it is not the request's time", quote.Short(title))
		}
		return
	}
	if *column >= 0 {
		l.fault = fmt.Errorf("the column %s means the same as column %d; rename one of them", quote.Short(title), *column+1)
	}
	*column, l.known = i, l.known+1
}

// plainLayout reads the layout off the first request of a file without a header.
func plainLayout(text string) (*layout, error) {
	single := true
	for _, separator := range separators {
		l := &layout{separator: separator, name: 0, time: 1, client: -1, unit: "s"}
		fields, err := l.split(text)
		if l.width = filled(fields); err != nil || l.width < 2 {
			if err == nil && len(fields) > 1 && l.width == 1 {
				l.time = -1
				return l, nil
			}
			continue
		}
		if single = false; l.width == 3 {
			l.client = 2
		}
		if strings.HasPrefix(fields[1], "/") {
			l.name, l.time = 1, 0
		}
		if _, _, err := l.read(text); err == nil && l.width <= 3 {
			return l, nil
		}
	}
	if !single {
		return nil, fmt.Errorf("cannot tell the columns of %s; %s", quote.Short(text), expectedColumns)
	}
	return &layout{width: 1, time: -1, client: -1}, nil
}

// filled counts fields up to the last that is not empty.
func filled(fields []string) int {
	n := len(fields)
	for n > 0 && fields[n-1] == "" {
		n--
	}
	return n
}

func (l *layout) split(text string) ([]string, error) {
	var fields []string
	switch {
	case strings.Contains(text, `"`):
		if l.separator == ' ' {
			text = strings.ReplaceAll(strings.TrimSpace(text), "\t", " ")
		}
		if l.buffer == nil {
			l.buffer = bufio.NewReader(nil)
		}
		l.buffer.Reset(strings.NewReader(strings.TrimRight(text, " ")))
		quoted := csv.NewReader(l.buffer)
		quoted.Comma, quoted.TrimLeadingSpace = cmp.Or(l.separator, '\x1f'), l.separator != '\t'
		var err error
		if fields, err = quoted.Read(); err != nil {
			return nil, errors.New(`a quote is out of place or not closed; quote whole fields, within one line, and double any " inside`)
		}
	case l.separator == ' ':
		fields = strings.Fields(text)
	case l.separator == 0:
		fields = []string{text}
	default:
		fields = strings.Split(text, string(l.separator))
	}
	for i, field := range fields {
		fields[i] = strings.TrimSpace(field)
	}
	return fields, nil
}

func (l *layout) read(text string) (r record, when instant, err error) {
	fields, err := l.split(text)
	switch {
	case err != nil:
		return r, when, err
	case l.separator == 0 && l.header == "" && !strings.Contains(text, `"`) && strings.ContainsAny(fields[0], separators):
		return r, when, fmt.Errorf("%s has several columns, but the first line has one; if it is all one name, start the file with the header line \"name\"", quote.Short(text))
	case filled(fields) > l.width || len(fields) <= max(l.name, l.time, l.client):
		return r, when, fmt.Errorf("has %d columns where the first line has %d; give every line the same columns, and quote a name that holds %q", filled(fields), l.width, l.separator)
	}
	if r.name = fields[l.name]; r.name == "" {
		return r, when, errors.New("the name is empty; fill it in or remove the line")
	}
	if l.client >= 0 {
		if r.client = fields[l.client]; r.client == "" {
			return r, when, errors.New("the client is empty; fill it in, or remove the column")
		}
	}
	if r.layout = l; l.time >= 0 {
		when, err = parseInstant(fields[l.time], l.unit, l.separator)
	}
	return r, when, err
}
