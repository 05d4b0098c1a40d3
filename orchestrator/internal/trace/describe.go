package trace

import (
	"fmt"
	"strings"
	"time"

	"ndnlab/internal/notice"
	"ndnlab/internal/quote"
	"ndnlab/internal/units"
)

// mostListed bounds the titles in a message.
const mostListed = 12

// Notes says how the file was understood and what was done to its lines, if played of them are sent.
func (s *Summary) Notes(played int) (notes notice.List) {
	contents := quote.Count(s.Requests, "request") + " for " + quote.Count(s.Names, "name")
	if len(s.clients) > 0 {
		contents += " from " + quote.Count(len(s.clients), "client")
	}
	if s.Timed {
		contents += ", spanning " + readable(s.clock.last.at)
		if s.clock.speed != 1 {
			contents += ", at a speed of " + units.FormatNumber(s.clock.speed)
		}
	} else {
		contents += ", without times and so sent at " + s.format.keys.section + ".rate"
	}
	notes.Note("%s is read as %s: %s; %s will be played", s.Name(), s.format.describe(), contents, Share(played, s.Requests))
	var changes []string
	if n := s.virtualHosts; n > 0 {
		changes = append(changes, fmt.Sprintf("joined the virtual host at the start of a line to its URL (%s in all)", quote.Count(n, "virtual host")))
	}
	if n := s.skips.comments; n > 0 {
		changes = append(changes, fmt.Sprintf("skipped %s starting with # among the requests", quote.Count(n, "line")))
	}
	if n, what := s.skips.others, s.format.notReads(); n > 0 {
		if s.skips.operations != nil {
			what += ", such as " + listed(s.skips.operations)
		}
		changes = append(changes, fmt.Sprintf("skipped %s %s (%s.methods: all plays them)", quote.Count(n, "request"), what, s.format.keys.key()))
	}
	if n := len(s.sorted); n > 0 {
		changes = append(changes, fmt.Sprintf("sorted %s by time, which takes up to %s of memory throughout the runs (%s.sort)",
			quote.Count(n, "line"), units.FormatBytes(float64(n)*sortedBytes), s.format.keys.key()))
	}
	if s.late > 0 {
		changes = append(changes, fmt.Sprintf("put in order %s that stepped back in time by up to %s, within the window of %s (%s.reorder)",
			quote.Count(s.late, "line"), readable(s.stepBack), readable(s.window()), s.format.keys.key()))
	}
	if step := s.clock.resolution(); s.Timed && s.clock.tied > 0 && step > 0 {
		changes = append(changes, fmt.Sprintf("spread %d requests that share a time, in order, over the clock's resolution of %s (%s.resolution)",
			s.clock.tied, readable(max(step, leastSpread)), s.format.keys.key()))
	}
	if len(changes) > 0 {
		notes.Note("%s: %s", s.Name(), strings.Join(changes, "; "))
	}
	return notes
}

// Warnings says what may have been misread.
func (s *Summary) Warnings() notice.List {
	var warnings notice.List
	if n := s.skips.malformed; n > 0 {
		warnings.Warn("skipped %s (%s) that could not be read in the format %s, starting with line %d",
			quote.Count(n, "malformed line"), Share(n, n+s.skips.others+s.Requests), s.format.log.name, s.skips.firstMalformed)
	}
	// An attack may well go through the ranks in order, and ask for each once.
	switch attack := s.asRanks.of != nil; {
	case attack:
	case s.Names == 1 && s.Requests > 1:
		warnings.Warn("every request is for one name; if that is not meant, choose the column of names with %s.name", s.format.keys.key())
	case s.namesAscend && s.Names > 2 && (!s.Timed || s.Names == s.Requests):
		warnings.Warn("the names only go up, as times or line numbers do; if they are not names, choose their column with %s.name", s.format.keys.key())
	case s.Names == s.Requests && s.Requests >= formatLines:
		warnings.Warn("no name is requested twice, so no cache can hit; check that the names do not include a time or a request's number")
	}
	keys := s.format.keys
	if _, ok := compactDate(s.firstText); ok && s.first.kind == aNumber && keys.TimeUnit != "s" {
		warnings.Warn("the times are read as numbers in %s, but %s may be a date; if so, write them as in 2024-03-11 09:30:00", s.format.unit(), quote.Short(s.firstText))
	}
	if s.format.table != nil {
		if ignored := s.format.table.ignored(keys); len(ignored) == 1 {
			warnings.Warn("the column %s is ignored", listed(ignored))
		} else if len(ignored) > 1 {
			warnings.Warn("the columns %s are ignored", listed(ignored))
		}
	}
	if !s.Timed && (keys.TimeUnit != "" || keys.Resolution != nil || keys.Reorder != nil || keys.sorts() || keys.Speed != nil) {
		warnings.Warn("%s.time_unit, resolution, reorder, sort and speed have no effect, since no times are read; choose their column with %[1]s.time", s.format.keys.key())
	}
	if s.Timed && keys.TimeUnit != "" && s.first.kind != aNumber {
		warnings.Warn("%[2]s.time_unit has no effect, since each time is %[1]s; to change the pace, give %[2]s.speed", s.first.kind, s.format.keys.key())
	}
	if keys.Methods != "" && s.format.notReads() == "" {
		warnings.Warn("%s.methods has no effect, since every request of such a file is played", s.format.keys.key())
	}
	return warnings.About(s.Name())
}

func (r *fileFormat) describe() string {
	l := r.table
	switch {
	case l == nil:
		return r.log.description
	case l.width == 1 && l.titles == nil:
		return "a list with a name on each line"
	}
	column := func(i int) string {
		if l.titles == nil {
			return fmt.Sprint("column ", i+1)
		}
		return fmt.Sprintf("column %d (%s)", i+1, quote.Short(l.titles[i]))
	}
	text := "a table with names in " + column(l.name)
	for _, i := range l.nameParts {
		text += " and " + column(i)
	}
	switch {
	case !r.timed():
	case l.date >= 0:
		text += ", times in " + column(l.date) + " and " + column(l.time)
	case r.unit() != "s":
		text += ", times in " + r.unit() + " in " + column(l.time)
	default:
		text += ", times in " + column(l.time)
	}
	if l.client >= 0 {
		text += ", clients in " + column(l.client)
	}
	if isColumn(r.keys.Count) {
		text += ", counts in " + column(l.count)
	}
	return text
}

// Share writes a part of a whole as a percentage that is 0 or 100 only if it is exactly that.
func Share(part, whole int) string {
	switch percent := 100 * float64(part) / float64(whole); {
	case part > 0 && percent < 0.1:
		return "under 0.1%"
	case part < whole && percent > 99.9:
		return "over 99.9%"
	default:
		return strings.TrimSuffix(fmt.Sprintf("%.1f", percent), ".0") + "%"
	}
}

func readable(d time.Duration) string {
	if d < time.Millisecond && d > 0 || d >= time.Hour {
		return strings.Replace(d.String(), "µ", "u", 1)
	}
	return units.FormatDuration(d)
}

func listed(titles []string) string {
	var quoted []string
	for _, title := range titles {
		quoted = append(quoted, quote.Short(title))
	}
	return quote.List(quoted, mostListed)
}
