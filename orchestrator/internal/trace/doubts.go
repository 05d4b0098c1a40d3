package trace

import (
	"errors"
	"fmt"
	"net/netip"
	"slices"
	"strings"

	"ndnlab/internal/notice"
	"ndnlab/internal/quote"
)

// fewLines may show any order or pattern by chance.
const fewLines = 20

func doubtf(format string, args ...any) *notice.Notice {
	return new(notice.New(notice.Warning, format, args...))
}

// chooseClient decides what the third column of a table without a header holds, and
// checks the columns after the second against the names and times that were chosen.
func (l *layout) chooseClient(s sample, first []string, columns []int, keys settings) error {
	third, name := columns[2], first[l.name]
	// Two orders of columns are conventional: name, time, client; and time, /name, client.
	// Releases have accepted them, so a doubt about such a file is only a warning.
	established := len(columns) == 3 && (l.name < l.time || strings.HasPrefix(name, "/"))
	open := keys.Client == "" && !l.uses(third)
	sizes := isDigits(first[third]) && l.determines(s, l.name, third)

	otherNames := fmt.Sprintf("the names could be in column %d or %d; choose with --set %[4]s.name=%[1]d or %d, "+
		"and add --set %[4]s.time=%[3]d and any %s.client", l.name+1, third+1, l.time+1, l.key)
	if keys.Name == "" && !l.uses(third) && !isURL(name) {
		if _, err := netip.ParseAddr(name); open && len(columns) == 3 && (err == nil || isURL(first[third])) {
			return errors.New(otherNames)
		}
		// Operations and users are few beside the objects that they ask for.
		if names, others := l.distinct(s, l.name), l.distinct(s, third); !sizes && others >= fewLines && others > 2*names {
			l.doubt = doubtf("column %d has far more distinct values than column %d (%d against %d), so %s", third+1, l.name+1, others, names, otherNames)
		}
	}
	if keys.Time == "" && !l.profile(s, l.time).inUnixRange() {
		if i := slices.IndexFunc(columns, func(c int) bool { return !l.uses(c) && isTime(first[c]) && l.profile(s, c).inUnixRange() }); i >= 0 {
			l.doubt = doubtf("the times could be in column %d or in column %d, which looks like Unix time; choose with "+
				"--set %s.time=%[1]d or %d, and add %s.name and any %[3]s.client", l.time+1, columns[i]+1, l.key)
		}
	}
	switch {
	case l.doubt != nil && !established:
		return errors.New(l.doubt.String())
	case !open, len(columns) > 3:
	case !established && isDigits(first[third]): // after a time and an object's ID, a number is the object's size
	case sizes && l.time < l.name && len(s.lines) >= fewLines && l.distinct(s, third) > 1:
		l.doubt = doubtf("column %d is taken for sizes and ignored, since each name always has the same number there; "+
			"add --set %s.client=%[1]d if it holds clients, and --set %s.client=none if not", third+1, l.key)
	case sizes && l.doubt == nil:
		l.doubt = doubtf("column %d is read as clients, but may hold sizes, since each name always has the same number there; "+
			"add --set %s.client=none if it does, and --set %[2]s.client=%[1]d if not", third+1, l.key)
		fallthrough
	default:
		l.client = third
	}
	return nil
}

// distinct counts a column's values.
func (l *layout) distinct(s sample, column int) int {
	values := map[string]bool{}
	for _, line := range s.lines {
		if fields, _ := l.split(line.Text); column < len(fields) {
			values[fields[column]] = true
		}
	}
	return len(values)
}

// doubtOfList tells of a list that may be a table with a separator that is not read.
func doubtOfList(s sample, keys settings) *notice.Notice {
	for _, separator := range []string{"::", ":", "^", "~", "\x01", "\x1f"} {
		n := strings.Count(s.lines[0].Text, separator)
		alike, lines := s.count(func(text string) bool { return strings.Count(text, separator) == n && !isURL(text) })
		if n > 0 && lines > 1 && alike == lines {
			return doubtf("each whole line is read as a name, but the lines look like %d columns with %s between them; "+
				"if they are, put commas there, and if not add --set %s.format=list", n+1, quote.Short(separator), keys.key())
		}
	}
	return nil
}

// isJSON reports whether a file holds JSON objects, one on each line or in an array.
func isJSON(s sample) bool {
	start := ""
	for _, line := range s.first(len(`[{"`)) {
		start += strings.Join(strings.Fields(line.Text), "")
	}
	return strings.HasPrefix(strings.TrimPrefix(start, "["), `{"`)
}
