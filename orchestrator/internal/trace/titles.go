package trace

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
)

// columnRole is what a column holds, by its title.
type columnRole int

const (
	unknownRole columnRole = iota
	nameRole
	idRole // a row's number beside a name; alone, the name
	timeRole
	oddTimeRole // such as time_min or time_taken
	clientRole
	sizeRole
)

func wordsOf(title string) []string {
	if strings.Contains(title, "/") {
		return nil
	}
	return strings.FieldsFunc(strings.ToLower(title), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// roleOf also returns the unit that the title ends in, if any.
func roleOf(title string) (role columnRole, unit string) {
	words := wordsOf(title)
	if len(words) == 0 {
		return unknownRole, ""
	}
	// A bare "min" or "h" more often ends the title of something else.
	if unit = timeUnit(words[len(words)-1]); unit != "" && unit != "min" && unit != "h" && len(words) > 1 {
		words = words[:len(words)-1]
	}
	switch strings.Join(words, "") {
	case "name", "names", "content", "contentname", "contentid", "object", "objectid", "objid", "url", "uri", "video", "videoid":
		role = nameRole
	case "id", "key":
		role = idRole
	case "time", "timestamp", "ts", "t", "seconds", "datetime", "date", "requesttime", "arrivaltime":
		role = timeRole
	case "client", "clientid", "clientip", "consumer", "user", "userid", "node":
		role = clientRole
	case "size", "objsize", "objectsize", "bytes", "length":
		role = sizeRole
	default:
		if words[0] == "time" || words[0] == "timestamp" {
			role = oddTimeRole
		}
	}
	return role, unit
}

// columnsWithRole lists the columns not yet in use whose titles give them a role.
func (l *layout) columnsWithRole(role columnRole) []int {
	var columns []int
	for i, title := range l.titles {
		if r, _ := roleOf(title); r == role && title != "" && !l.uses(i) {
			columns = append(columns, i)
		}
	}
	return columns
}

// known counts the titles that have a role, or that a key gives.
func (l *layout) known(keys settings) int {
	n := 0
	for _, title := range l.titles {
		role, _ := roleOf(title)
		isKey := func(key string) bool { return key != "" && strings.EqualFold(key, title) }
		if role != unknownRole && role != oddTimeRole || slices.ContainsFunc([]string{keys.Name, keys.Time, keys.Client}, isKey) {
			n++
		}
	}
	return n
}

func (l *layout) hasNames(keys settings) bool {
	return l.hasTitle(keys.Name) || len(l.columnsWithRole(nameRole))+len(l.columnsWithRole(idRole)) > 0
}

func (l *layout) hasTitle(key string) bool {
	return isColumn(key) && !isDigits(key) && slices.ContainsFunc(l.titles, func(title string) bool { return strings.EqualFold(title, key) })
}

// titled returns the one column with a title, in any letter case.
func (l *layout) titled(title string) (int, error) {
	is := func(t string) bool { return strings.EqualFold(t, title) }
	i := slices.IndexFunc(l.titles, is)
	switch {
	case i < 0:
		return 0, fmt.Errorf("no column is called %s; %s", quote.Short(title), suggest.Hint(title, l.titles[:min(l.width, mostListed)]))
	case slices.ContainsFunc(l.titles[i+1:], is):
		return 0, fmt.Errorf("several columns are called %s; give the number of one, from 1", quote.Short(title))
	}
	return i, nil
}

// chooseByTitle sets the columns that the keys name, and the others by their titles.
func (l *layout) chooseByTitle(requests sample, keys settings) error {
	if err := l.choose(keys); err != nil {
		return err
	}
	var first []string
	if len(requests.lines) > 0 {
		first, _ = l.split(requests.lines[0].Text)
	}
	for _, c := range []struct {
		key, value string
		role       columnRole
		column     *int
	}{{"name", keys.Name, nameRole, &l.name}, {"time", keys.Time, timeRole, &l.time}, {"client", keys.Client, clientRole, &l.client}} {
		found := l.columnsWithRole(c.role)
		if c.value != "" || len(found) == 0 {
			continue
		}
		*c.column = found[0]
		if len(found) > 2 || len(found) == 2 && (c.role != timeRole || found[1] != found[0]+1 || !isDateAndTime(first, found[0])) {
			return fmt.Errorf("the column %s means the same as column %d; choose one with --set %[6]s.%[3]s=%d or %d",
				quote.Short(l.titles[found[1]]), found[0]+1, c.key, found[0]+1, found[1]+1, l.key)
		}
	}
	if ids := l.columnsWithRole(idRole); l.name < 0 && len(ids) > 0 {
		l.name = ids[0]
	}
	if l.name < 0 {
		return l.askForNames(requests)
	}
	// Ignoring it would replay the trace at another pace without a word.
	if odd := l.columnsWithRole(oddTimeRole); l.time < 0 && keys.Time == "" && len(odd) > 0 {
		return fmt.Errorf("the unit of the column %s is not known; if it is the request's time, add --set %[3]s.time=%[2]d "+
			"and %s.time_unit, and otherwise --set %[3]s.time=none", quote.Short(l.titles[odd[0]]), odd[0]+1, l.key)
	}
	if l.joinDate(first); l.time >= 0 {
		_, l.unit = roleOf(l.titles[l.time])
		word := strings.Join(wordsOf(l.titles[l.time]), "")
		l.dated = l.unit == "" && keys.TimeUnit == "" && (word == "timestamp" || strings.HasPrefix(word, "date"))
	}
	return nil
}

// askForNames refuses a header without a column for names. It suggests the column
// with the most distinct values.
func (l *layout) askForNames(requests sample) error {
	columns := l.columnsWithRole(unknownRole)
	if len(columns) == 0 {
		return fmt.Errorf("none of the columns %s holds names; add one, or choose one with %s.name", listed(l.titles[:l.width]), l.key)
	}
	columns = columns[:min(len(columns), mostListed)]
	best, most := columns[0], 0
	var titles []string
	for _, i := range columns {
		titles = append(titles, l.titles[i])
		if n := l.distinct(sample{lines: requests.first(formatLines)}, i); n > most {
			best, most = i, n
		}
	}
	choice := l.titles[best]
	if len(wordsOf(choice)) != 1 || wordsOf(choice)[0] != choice || isNone(choice) {
		choice = strconv.Itoa(best + 1) // safe from the shell and from YAML
	}
	return fmt.Errorf("no title says which column holds the names (it could be %s); choose it with %[3]s.name, as in --set %[3]s.name=%[2]s",
		listed(titles), choice, l.key)
}

// ignored lists the titles of the columns that are not read.
func (l *layout) ignored() []string {
	var titles []string
	for i, title := range l.titles {
		if !l.uses(i) && title != "" {
			titles = append(titles, title)
		}
	}
	return titles
}
