package trace

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/textfile"
)

// layout says where the fields of a table's line are. A list is a table of one column.
type layout struct {
	key       string // of the trace in the experiment, for messages
	separator rune   // 0: the line is one field
	width     int
	// Columns from 0, or -1. With a date, the time is a time of that day.
	name, time, date, client, method, count int
	nameParts                               []int // the columns of a name after its first

	list   bool     // a line is one name, whatever it holds
	titles []string // nil without a header
	header string   // the header line, which files that were joined repeat
	below  int      // the number of the line that the requests come after
	unit   string   // that the time's title gives
	dated  bool     // the time's title promises a date
	cells  textfile.Splitter
}

func newLayout(separator rune, keys settings) *layout {
	return &layout{key: keys.key(), separator: separator, name: -1, time: -1, date: -1, client: -1, method: -1, count: -1}
}

// findLayout works out a table's columns. It tries the surest evidence first: the experiment's
// keys, then a header, and last the values themselves.
func findLayout(s sample, keys settings) (*layout, error) {
	if keys.Format == "list" {
		if describesColumns(keys) {
			return nil, fmt.Errorf("a list has no columns; remove %s.format, or else header, name, time, client and count", keys.key())
		}
		return listLayout(keys), nil
	}
	if l := findHeader(s, keys); l != nil {
		return l, l.chooseByTitle(sample{lines: l.requests(s)}, keys)
	}
	if isJSON(s) {
		return nil, errors.New(`JSON is not read; convert it to a table with your own field names, as in jq -r '[.time, .url] | @csv' ` +
			`(for one array, '.[] | [.time, .url] | @csv')`)
	}
	if keys.Format == "" && !describesColumns(keys) && isURLList(s) {
		return listLayout(keys), nil
	}
	return plainLayout(s, keys)
}

// isJSON reports whether a file holds JSON objects, one on each line or in an array.
func isJSON(s sample) bool {
	start := ""
	for _, line := range s.first(len(`[{"`)) {
		start += strings.Join(strings.Fields(line.Text), "")
	}
	return strings.HasPrefix(strings.TrimPrefix(start, "["), `{"`)
}

func listLayout(keys settings) *layout {
	l := newLayout(0, keys)
	l.name, l.width, l.list = 0, 1, true
	return l
}

// isURLList reports whether a file is a list of URLs, some of which may contain a separator.
// If nearly all lines have one, or half of them where the URLs are only paths, the separators
// are taken to divide columns.
func isURLList(s sample) bool {
	split, lines := s.count(func(text string) bool { return strings.ContainsAny(strings.TrimSpace(text), textfile.Separators) })
	urls, _ := s.count(isURL)
	return 2*urls > lines && (2*split < lines || 10*split <= 9*lines && strings.Contains(s.lines[0].Text, "://"))
}

// choose sets the columns that the keys name.
func (l *layout) choose(keys settings) error {
	if slices.ContainsFunc(keys.Name, isNone) {
		return fmt.Errorf("%s.name cannot be none; give the column of names", l.key)
	}
	type choice struct {
		key, value string
		column     *int
	}
	var choices []choice
	names := make([]int, len(keys.Name))
	for i, value := range keys.Name {
		choices = append(choices, choice{"name", value, &names[i]})
	}
	chosen := map[int]string{}
	for _, c := range append(choices, choice{"time", keys.Time, &l.time}, choice{"client", keys.Client, &l.client}, choice{"count", keys.Count, &l.count}) {
		if !isColumn(c.value) {
			continue
		}
		i, err := l.find(c.value)
		if err != nil {
			return fmt.Errorf("%[3]s.%[1]s: %w", c.key, err, l.key)
		}
		if other, taken := chosen[i]; taken {
			return fmt.Errorf("%[4]s.%[1]s and %s are both column %d; change one of them", other, c.key, i+1, l.key)
		}
		*c.column, chosen[i] = i, c.key
	}
	if len(names) > 0 {
		l.name, l.nameParts = names[0], names[1:]
	}
	return nil
}

// find returns the column with a number from 1, or with a title.
func (l *layout) find(column string) (int, error) {
	number, err := strconv.Atoi(column)
	switch {
	case err != nil && l.titles == nil:
		return 0, fmt.Errorf("no header has the title %s; give the column's number from 1", quote.Short(column))
	case err != nil:
		return l.titled(column)
	case number < 1 || number > l.width:
		return 0, fmt.Errorf("there is no column %d; give a number from 1 to %d", number, l.width)
	}
	return number - 1, nil
}

func (l *layout) isName(column int) bool {
	return column == l.name || slices.Contains(l.nameParts, column)
}

func (l *layout) uses(column int) bool {
	return slices.Contains([]int{l.time, l.date, l.client, l.method, l.count}, column) || l.isName(column)
}

// cellAt is empty for a column that the row lacks.
func cellAt(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}

// joinDate makes one time of a date and a time of day that stand side by side.
func (l *layout) joinDate(first []string) {
	for _, date := range []int{l.time, l.time - 1} {
		if isDateAndTime(first, date) && date+1 < l.width && !l.isName(date) && !l.isName(date+1) {
			l.date, l.time = date, date+1
		}
	}
}

func (l *layout) split(text string) ([]string, error) {
	if name := strings.TrimSpace(text); l.list && !strings.HasPrefix(name, `"`) {
		return []string{name}, nil
	}
	return l.cells.Split(text, l.separator)
}

func (l *layout) read(text string) (f fields, err error) {
	all, err := l.split(text)
	switch {
	case err != nil:
		return f, err
	case l.separator == 0 && !l.list && l.header == "" && !strings.Contains(text, `"`) && strings.ContainsAny(all[0], textfile.Separators):
		return f, fmt.Errorf("%s has several columns, but the first line has one; if it is all one name, add --set %s.format=list", quote.Short(text), l.key)
	case textfile.Filled(all) > l.width || len(all) <= max(l.name, l.time, l.client) || slices.ContainsFunc(l.nameParts, func(i int) bool { return i >= len(all) }):
		return f, fmt.Errorf("has %d columns where the first line has %d; give every line the same columns, and quote a name that holds %q%s",
			textfile.Filled(all), l.width, l.separator, l.orList())
	}
	f.name = all[l.name]
	for _, i := range l.nameParts {
		f.name += "\x00" + all[i] // no text holds that byte, so 1 and 23 is not 12 and 3
	}
	if len(f.name) == len(l.nameParts) {
		return f, errors.New("the name is empty; fill it in or remove the line")
	}
	if l.client >= 0 {
		if f.client = all[l.client]; f.client == "" {
			return f, fmt.Errorf("the client is empty; fill it in, or add --set %s.client=none", l.key)
		}
	}
	f.time, f.method, f.count = cellAt(all, l.time), cellAt(all, l.method), cellAt(all, l.count)
	if l.date >= 0 {
		f.time = all[l.date] + " " + f.time
	}
	return f, nil
}

// orList ends a refusal of a file that might be a list.
func (l *layout) orList() string {
	if l.titles != nil {
		return ""
	}
	return "; if each whole line is a name, add --set " + l.key + ".format=list"
}
