package trace

import (
	"cmp"
	"errors"
	"fmt"
	"net/netip"
	"regexp"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/textfile"
	"ndnlab/internal/units"
)

// fewLines may show any order or pattern by chance.
const fewLines = 20

// errNoReading says that a separator gives no columns that make sense.
var errNoReading = errors.New("cannot tell the columns")

var (
	// decimalComma matches a line that starts with a time such as Python's 09:30:00,048.
	decimalComma = regexp.MustCompile(`^[\d\s:/.T-]*\d,\d+[ |]|^[^,]*:\d\d,(\d{3})+[]:Z+]`)
	// maybeMilliseconds matches where a comma divides either two columns or such a time.
	maybeMilliseconds = regexp.MustCompile(`:\d\d,\d{3}(,|$)`)
	setting           = regexp.MustCompile(`^\s*[\w.-]+=[^=]`)
	// notRequest matches a line of a web page, or a setting whose space would pass for a separator.
	notRequest = regexp.MustCompile(`^\s*(<[!/]?\pL+[ >]|\pL[\w.-]*(: | = ))`)
)

// plainLayout reads a file without a header if it is plainly a list, or a name and a time
// with perhaps a client or a size. A wrong guess would replay another trace, so any doubt is
// left to the user.
func plainLayout(s sample, keys settings) (*layout, error) {
	if keys.Name == nil && s.halfOrMore(notRequest.MatchString) {
		return nil, fmt.Errorf("%s and the lines after it look like settings or a web page, not requests; check that it is the right file%s",
			quote.Short(s.lines[0].Text), newLayout(0, keys).orList())
	}
	var fault error // with the first separator that the line has
	for separator, first := range textfile.Splits(s.lines[0].Text) {
		if separator == ',' && s.halfOrMore(decimalComma.MatchString) && !isTime(first[1]) {
			continue
		}
		l := newLayout(separator, keys)
		l.width = textfile.Filled(first)
		err := l.choose(keys)
		if err == nil {
			err = l.chooseByValues(s, first, keys)
		}
		// A separator that few lines have is a part of this line's name.
		usual := s.halfOrMore(func(text string) bool {
			fields, _ := l.split(text)
			return len(fields) > 1
		})
		if err == nil && usual {
			return l, nil
		}
		if err == nil || errors.Is(err, errNoReading) {
			err = l.ask(s, "%w; choose them by number with --set %[2]s.name=N and --set %[2]s.time=N (or time=none), "+
				"or start the file with a header such as name,time,client%s", errNoReading, l.key, l.orList())
		} else if usual {
			return nil, err
		}
		fault = cmp.Or(fault, err)
	}
	if fault != nil {
		return nil, fault
	}
	l := newLayout(0, keys)
	l.name, l.width = 0, 1
	if what := l.otherThanList(s); what != "" && keys.Name == nil {
		return nil, fmt.Errorf("%s and the lines after it look like %s%s", quote.Short(s.lines[0].Text), what, l.orList())
	}
	return l, l.choose(keys)
}

// otherThanList says what lines without a separator may be, if not names.
func (l *layout) otherThanList(s sample) string {
	if s.halfOrMore(setting.MatchString) {
		return "settings, not requests; check that it is the right file"
	}
	if p := l.profile(s, 0); p.looksLikeTimes() && p.rises() && p.distinct > 2 {
		return "times without names; add a column of names"
	}
	for _, separator := range []string{"::", ":", "^", "~", "\x01", "\x1f"} {
		cells := strings.Split(s.lines[0].Text, separator)
		alike := s.all(func(text string) bool { return strings.Count(text, separator) == len(cells)-1 && !isURL(text) })
		// Keys such as user:17 are common.
		if len(cells) > 1 && len(s.lines) > 1 && alike && (separator != ":" || isTime(cells[0])) {
			return fmt.Sprintf("%d columns with %s between them; put commas there", len(cells), quote.Short(separator))
		}
	}
	return ""
}

// chooseByValues sets the columns that the keys leave open. The name and the time
// are the first two, in either order.
func (l *layout) chooseByValues(s sample, first []string, keys settings) error {
	var columns []int // a date and its time of day count as one
	for i := range l.width {
		if !isDateAndTime(first, i) {
			columns = append(columns, i)
		}
	}
	l.joinDate(first)
	switch {
	case l.name >= 0 && keys.Time != "":
		return nil
	case l.width == 1:
		l.name = 0
		return nil
	case len(columns) < 2, l.name < 0 && len(columns) > 3 && !isNumberTable(l.separator, first),
		l.name < 0 && l.separator == ',' && s.all(maybeMilliseconds.MatchString):
		return errNoReading
	}
	if err := l.chooseNameAndTime(s, first, columns, keys); err != nil {
		return err
	}
	if l.joinDate(first); len(columns) < 3 || l.time < 0 {
		return nil
	}
	return l.chooseClient(s, first, columns, keys)
}

func isURL(text string) bool { return strings.HasPrefix(text, "/") || strings.Contains(text, "://") }

// isNumberTable reports whether a line is all numbers with white space between them, as in the
// traces of the LRB cache simulator: time, ID, size and further features.
func isNumberTable(separator rune, first []string) bool {
	return (separator == ' ' || separator == '\t') && !slices.ContainsFunc(first[:textfile.Filled(first)], func(field string) bool { return !units.IsNumber(field) })
}

func (l *layout) chooseNameAndTime(s sample, first []string, columns []int, keys settings) error {
	a, b := columns[0], columns[1]
	candidates := slices.DeleteFunc([]int{a, b}, func(c int) bool { return l.uses(c) || !isTime(first[c]) })
	switch {
	case l.time == a && !l.uses(b), l.time == b && !l.uses(a):
		l.name = a + b - l.time
		return nil
	case l.name >= 0 && (len(candidates) == 0 || l.name != a && l.name != b):
		return nil
	case l.time >= 0, len(candidates) == 0, l.name < 0 && (l.uses(a) || l.uses(b)):
		return errNoReading
	}
	clock := candidates[0]
	if len(candidates) == 2 {
		clock = l.whichIsTime(s, columns)
	}
	switch {
	case clock >= 0 && l.profile(s, clock).rises() && (clock == a || l.name >= 0 || len(columns) <= 3):
		if l.time = clock; l.name < 0 {
			l.name = a + b - clock
		}
		return nil
	case !isNone(keys.Time):
		var choices string
		for _, c := range candidates {
			choices += fmt.Sprintf("--set %s.time=%d if column %[2]d holds them, or ", l.key, c+1)
		}
		return l.ask(s, "cannot tell which column holds the times, if any; add %s--set %s.time=none%s", choices, l.key, l.orList())
	case len(columns) == 2 && l.determines(s, a, b): // an object and its size
		l.name = a
		return nil
	}
	return errNoReading
}

// whichIsTime chooses between the first two columns where both hold numbers, or returns -1. That
// one rises is not enough, since so do the IDs in a file that is sorted by object.
func (l *layout) whichIsTime(s sample, columns []int) int {
	a, b, last := columns[0], columns[1], columns[min(2, len(columns)-1)]
	left, right := l.profile(s, a), l.profile(s, b)
	// An object always has the same size.
	leftIsID, rightIsID := l.determines(s, a, last), last != b && l.determines(s, b, last)
	switch {
	case !left.mostlyTimes():
		return b
	case !right.mostlyTimes(), left.rises() && rightIsID && !leftIsID && !right.marked && l.profile(s, last).distinct > 1:
		return a
	case left.looksLikeTimes() && !right.looksLikeTimes():
		return a
	case right.looksLikeTimes() && !left.looksLikeTimes(), right.countsUp() && left.stepBack > 0 && !left.looksLikeTimes():
		return b
	case leftIsID && !rightIsID:
		return -1
	case !right.rises(), left.stepBack == 0 && right.stepBack > 0:
		return a
	}
	return -1
}

// chooseClient decides what the third column holds, and checks the columns after the second
// against the names and times that were chosen.
func (l *layout) chooseClient(s sample, first []string, columns []int, keys settings) error {
	third, name := columns[2], first[l.name]
	others := l.profile(s, third)
	sizes := isDigits(first[third]) && l.determines(s, l.name, third)
	if keys.Name == nil && !l.uses(third) && !isURL(name) {
		_, notAddress := netip.ParseAddr(name)
		// Operations and users are few beside the objects that they ask for.
		few := !sizes && (l.time < l.name || others.distinct >= fewLines) && others.distinct > 2*l.profile(s, l.name).distinct
		if few || keys.Client == "" && (notAddress == nil || isURL(first[third])) {
			return l.ask(s, "the names could be in column %d or %d; choose with --set %[4]s.name=N, and add --set %[4]s.time=%[3]d and any %s.client",
				l.name+1, third+1, l.time+1, l.key)
		}
	}
	if keys.Time == "" && l.profile(s, l.time).unixUnits() == 0 {
		if i := slices.IndexFunc(columns, func(c int) bool { return !l.uses(c) && isTime(first[c]) && l.profile(s, c).unixUnits() > 0 }); i >= 0 {
			return l.ask(s, "the times could be in column %d, or in column %d, which looks like Unix time; choose with --set %s.time=N, and add %[3]s.name and any %[3]s.client",
				l.time+1, columns[i]+1, l.key)
		}
	}
	switch {
	case keys.Client != "", l.uses(third), len(columns) > 3:
	case l.time < l.name && isDigits(first[third]) && (!strings.HasPrefix(name, "/") || sizes && len(s.lines) >= fewLines && others.distinct > 1):
		// These are a time, an object and its size.
	case sizes:
		return l.ask(s, "column %d could hold clients or sizes, since each name always has the same number there; "+
			"add --set %s.client=%[1]d for clients, or --set %[2]s.client=none", third+1, l.key)
	default:
		l.client = third
	}
	return nil
}
