package trace

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/textfile"
	"ndnlab/internal/units"
)

// errNoReading says that a separator gives no columns that make sense.
var errNoReading = errors.New("no reading")

// plainLayout works out the columns of a file without a header.
func plainLayout(s sample, keys settings) (*layout, error) {
	text := s.lines[0].Text
	var fault error // with the first separator that the line has
	for separator, first := range textfile.Splits(text) {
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
			err = fmt.Errorf("cannot tell the columns of %s; choose them by number from 1, as in --set %[3]s.name=2 --set %[3]s.time=1, "+
				"or start the file with a header such as name,time,client%[2]s", quote.Short(text), l.orList(), keys.key())
		} else if usual {
			return nil, err
		}
		if fault == nil {
			fault = err
		}
	}
	if fault != nil {
		return nil, fault
	}
	l := newLayout(0, keys)
	l.name, l.width, l.doubt = 0, 1, doubtOfList(s, keys)
	return l, l.choose(keys)
}

// chooseByValues sets the columns that the keys leave open. The name and the time
// are the first two, in either order, and a third may be the client.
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
	case len(columns) < 2, l.name < 0 && len(columns) > 3 && !isNumberTable(l.separator, first):
		return errNoReading
	}
	if err := l.chooseNameAndTime(s, first, columns); err != nil {
		return err
	}
	l.joinDate(first)
	if len(columns) < 3 || l.time < 0 {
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

func (l *layout) chooseNameAndTime(s sample, first []string, columns []int) error {
	a, b := columns[0], columns[1]
	timeA, timeB := !l.uses(a) && isTime(first[a]), !l.uses(b) && isTime(first[b])
	switch {
	case l.time == a && !l.uses(b):
		l.name = b
		return nil
	case l.time == b && !l.uses(a):
		l.name = a
		return nil
	case l.time >= 0:
		return errNoReading
	case l.name == a && timeB, l.name == b && timeA:
		l.time = a + b - l.name
		return l.checkClock(s, first)
	case l.name >= 0:
		return nil
	case l.uses(a), l.uses(b), !timeA && !timeB:
		return errNoReading
	}
	left, right := l.profile(s, a), l.profile(s, b)
	l.name, l.time = a, b
	switch {
	case !right.mostlyTimes() && left.mostlyTimes(), !timeB:
		l.name, l.time = b, a
	case left.mostlyTimes() && timeA:
		sizes := len(columns) > 2 && l.holdsSizes(s, a, b, columns[2])
		switch whichIsTime(left, right, sizes) {
		case leftIsTime:
			l.name, l.time = b, a
		case eitherIsTime:
			return fmt.Errorf("%s can be read in two ways, since both of its first two columns could be times; for name, time, client add "+
				"--set %[4]s.name=%[2]d, and for time, name, size add --set %[4]s.name=%[3]d", quote.Short(s.lines[0].Text), a+1, b+1, l.key)
		}
	}
	if len(columns) > 3 && l.name < l.time {
		return errNoReading
	}
	return l.checkClock(s, first)
}

// checkClock refuses to take a column for the time, and so to sort the file by
// it, if it could as well be a size, a count or the end of a URL.
func (l *layout) checkClock(s sample, first []string) error {
	p := l.profile(s, l.time)
	usual := l.name < l.time || isURL(first[l.name])
	if p.order() > scattered || usual && p.lines < fewLines && !strings.Contains(first[l.name], "?") && !l.determines(s, l.name, l.time) {
		return nil
	}
	return fmt.Errorf("column %d goes up and down, so it may not hold times; with --set %[4]s.name=%[2]d, add "+
		"--set %[4]s.time=%[1]d if it does, and --set %[4]s.time=none if not%[3]s", l.time+1, l.name+1, l.orList(), l.key)
}
