package trace

import (
	"slices"
	"strings"

	"ndnlab/internal/textfile"
)

// preamble is how many lines are searched for a header.
const preamble = 8

// findHeader returns a layout with titles but no columns chosen yet, or nil.
func findHeader(s sample, keys settings) *layout {
	if keys.Header != nil && !*keys.Header {
		return nil
	}
	for _, find := range []func(sample, settings) *layout{namedHeader, commentHeader, otherHeader} {
		if l := find(s, keys); l != nil {
			return l
		}
	}
	return nil
}

// asHeaders returns each way to split a line into titles. A title is never a
// number or a time, unless the keys insist on a header.
func asHeaders(line textfile.Line, keys settings) []*layout {
	var ways []*layout
	add := func(separator rune, titles []string) {
		if keys.Header != nil || !slices.ContainsFunc(titles, isTime) {
			l := newLayout(separator, keys)
			l.titles, l.width, l.header, l.below = titles, textfile.Filled(titles), strings.TrimSpace(line.Text), line.Number
			ways = append(ways, l)
		}
	}
	for separator, titles := range textfile.Splits(line.Text) {
		add(separator, titles)
	}
	if title, err := new(textfile.Splitter).Split(line.Text, 0); err == nil {
		add(0, title)
	}
	return ways
}

// requests returns the sample's lines below the header.
func (l *layout) requests(s sample) []textfile.Line {
	lines := s.lines
	for len(lines) > 0 && lines[0].Number <= l.below {
		lines = lines[1:]
	}
	return lines
}

// namedHeader finds a line with a title for the names, below nothing but headings.
func namedHeader(s sample, keys settings) *layout {
	for i, line := range s.first(preamble) {
		for _, l := range asHeaders(line, keys) {
			// A heading may well have the word "name" in it.
			if !l.hasNames(keys) || l.separator == ' ' && l.known(keys) < 2 && !l.hasTitle(keys.Name...) {
				continue
			}
			trial := *l
			_ = trial.chooseByTitle(sample{}, keys) // a fault shows again once this is the header
			if !slices.ContainsFunc(s.lines[:i], func(above textfile.Line) bool { return !trial.isHeading(above.Text) }) {
				return l
			}
			break
		}
	}
	return nil
}

// isHeading reports whether a line above the header is prose, which it is if it cannot be a
// request.
func (l *layout) isHeading(text string) bool {
	if l.name < 0 {
		return true
	}
	f, err := l.read(text)
	return err != nil || l.time >= 0 && !isTime(f.time) || l.width == 1 && strings.Contains(strings.TrimSpace(text), " ")
}

// commentHeader finds titles in a comment, where numpy and libCacheSim write them.
func commentHeader(s sample, keys settings) *layout {
	for _, comment := range s.comments {
		comment = strings.TrimPrefix(strings.TrimLeft(comment, "# \t"), "Fields:")
		for _, l := range asHeaders(textfile.Line{Text: comment}, settings{section: keys.section}) {
			l.header = ""
			if l.isHeaderComment(keys) && l.fits(s.lines[0].Text) {
				return l
			}
		}
	}
	return nil
}

// isHeaderComment reports whether the words of a comment are the titles of the columns. They
// are not if they are prose, or if they only restate the order that a file without a header
// has anyway.
func (l *layout) isHeaderComment(keys settings) bool {
	known := l.known(keys)
	switch {
	case l.hasTitle(keys.Name...), known == l.width && l.width > 1:
		return true
	case known == 0, known == 1 && (l.separator == ' ' || l.separator == 0):
		return false
	}
	for i, title := range l.titles {
		if role, _ := roleOf(title); role != unknownRole && (i > 2 || role != []columnRole{nameRole, timeRole, clientRole}[i]) {
			return true
		}
	}
	return l.width > 3
}

// fits takes the separator that gives a request as many columns as there are
// titles. Words with only spaces between them may be prose, so they also need a
// time under the title for times.
func (l *layout) fits(request string) bool {
	mayBeProse := l.separator == ' '
	for _, separator := range string(l.separator) + textfile.Separators {
		l.separator = separator
		if fields, err := l.split(request); err == nil && textfile.Filled(fields) <= l.width && l.width <= len(fields) {
			times := l.columnsWithRole(timeRole)
			return !mayBeProse || len(times) != 1 || isTime(fields[times[0]])
		}
	}
	return false
}

// otherHeader finds a first line of titles, none of them known for names: words
// above a line with a number or a time, or titles that the keys give.
func otherHeader(s sample, keys settings) *layout {
	ways := asHeaders(s.lines[0], keys)
	if len(ways) == 0 {
		return nil
	}
	// "/a b,0" splits into words at its space, but is a request.
	l := ways[0]
	if keys.Header == nil && l.separator != firstSeparator(s.lines[0].Text) {
		return nil
	}
	var next []string
	if len(s.lines) > 1 {
		next, _ = l.split(s.lines[1].Text)
	}
	// One word above numbers may be a name like them, and a URL is no title.
	aboveTimes := textfile.Filled(next) == l.width && slices.ContainsFunc(next, isTime) &&
		(l.width > 1 || len(l.columnsWithRole(timeRole)) > 0) && !strings.Contains(l.titles[0], "/")
	if keys.Header != nil || aboveTimes || l.hasTitle(keys.Time, keys.Client, keys.Count) || l.width > 1 && len(l.columnsWithRole(timeRole)) > 0 {
		return l
	}
	return nil
}

// firstSeparator returns the first of the separators that a line has, or 0.
func firstSeparator(text string) rune {
	for _, separator := range textfile.Separators {
		if strings.ContainsRune(strings.TrimSpace(text), separator) {
			return separator
		}
	}
	return 0
}
