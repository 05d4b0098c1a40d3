package trace

import (
	"fmt"
	"slices"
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
	methodRole
	countRole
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
	case "op", "operation", "method", "optype", "httpmethod", "requestmethod", "csmethod":
		role = methodRole
	case "count", "opcount", "requestcount":
		role = countRole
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
		if role != unknownRole && role != oddTimeRole || slices.ContainsFunc(keys.columns(), isKey) {
			n++
		}
	}
	return n
}

func (l *layout) hasNames(keys settings) bool {
	return l.hasTitle(keys.Name...) || len(l.columnsWithRole(nameRole))+len(l.columnsWithRole(idRole)) > 0
}

// hasTitle reports whether any of the keys' values is a title.
func (l *layout) hasTitle(values ...string) bool {
	return slices.ContainsFunc(values, func(v string) bool {
		return isColumn(v) && !isDigits(v) && slices.ContainsFunc(l.titles, func(title string) bool { return strings.EqualFold(title, v) })
	})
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
	}{{"name", strings.Join(keys.Name, ""), nameRole, &l.name}, {"time", keys.Time, timeRole, &l.time}, {"client", keys.Client, clientRole, &l.client}} {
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
		// A row's number is no name, if another column could be.
		if len(requests.lines) < fewLines || len(l.columnsWithRole(unknownRole)) == 0 || !l.profile(requests, ids[0]).countsUp() {
			l.name = ids[0]
		}
	}
	if l.name < 0 {
		return l.ask(requests, "cannot tell from the titles which column holds the names; give its title or number with --set %s.name=COLUMN", l.key)
	}
	if methods := l.columnsWithRole(methodRole); len(methods) > 0 {
		l.method = methods[0]
	}
	if counts := l.columnsWithRole(countRole); len(counts) > 0 && keys.Count == "" {
		l.count = counts[0]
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

// ignored lists the titles of the columns that are not read.
func (l *layout) ignored(keys settings) []string {
	var titles []string
	for i, title := range l.titles {
		onlyChecked := i == l.method && keys.Methods == "" || i == l.count && keys.Count == ""
		if (onlyChecked || !l.uses(i)) && title != "" {
			titles = append(titles, title)
		}
	}
	return titles
}
