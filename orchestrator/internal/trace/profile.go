package trace

import (
	"fmt"
	"math"
	"strings"
	"text/tabwriter"
	"time"

	"ndnlab/internal/quote"
)

// profile is what a sample shows of a column. Times are in seconds, or in whatever unit bare
// numbers have.
type profile struct {
	lines, distinct, times int
	least, most            float64
	stepBack               float64 // the furthest that a time is below an earlier one
	marked                 bool    // some time has a fraction, a unit or a date, which no ID has
}

func (l *layout) profile(s sample, column int) profile {
	p, values := profile{lines: len(s.lines), least: math.Inf(1), most: math.Inf(-1)}, map[string]bool{}
	for _, line := range s.lines {
		fields, _ := l.split(line.Text)
		text := cellAt(fields, column)
		if values[text] = true; isDateAndTime(fields, column-1) {
			text = fields[column-1] + " " + text
		}
		if value, ok := timeValue(text); ok {
			p.times, p.marked = p.times+1, p.marked || !isDigits(text)
			p.least, p.most, p.stepBack = min(p.least, value), max(p.most, value), max(p.stepBack, p.most-value)
		}
	}
	p.distinct = len(values)
	return p
}

func (p profile) mostlyTimes() bool { return 2*p.times >= p.lines }

// looksLikeTimes reports whether the values have a form that IDs seldom have.
func (p profile) looksLikeTimes() bool { return p.mostlyTimes() && (p.marked || p.unixUnits() > 0) }

// countsUp reports whether each value is above the one before.
func (p profile) countsUp() bool {
	return p.times == p.lines && p.stepBack == 0 && p.distinct == p.lines
}

// unixUnits returns the units in a second that put all values from 1990 to 2040, or 0.
func (p profile) unixUnits() float64 {
	for _, perSecond := range []float64{1, 1e3, 1e6, 1e9} {
		if p.times > 0 && 6.3e8 < p.least/perSecond && p.most/perSecond < 2.2e9 {
			return perSecond
		}
	}
	return 0
}

// rises reports whether the column could be a clock: it steps back little, if at all.
func (p profile) rises() bool {
	slack := (p.most - p.least) / 10
	if p.marked {
		slack *= 5
	}
	return p.mostlyTimes() && p.stepBack <= max(slack, p.unixUnits()*time.Hour.Seconds())
}

// determines reports whether one column determines another: some key repeats, and each key
// always has the same value.
func (l *layout) determines(s sample, keys, values int) bool {
	valueOf, repeats := map[string]string{}, false
	for _, line := range s.lines {
		fields, _ := l.split(line.Text)
		value, seen := valueOf[cellAt(fields, keys)]
		if seen && value != cellAt(fields, values) {
			return false
		}
		valueOf[cellAt(fields, keys)], repeats = cellAt(fields, values), repeats || seen
	}
	return repeats
}

// ask refuses a table, and shows its columns so that the user can choose.
func (l *layout) ask(s sample, format string, args ...any) error {
	const shownColumns, shownRows = 40, 3
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for i := range min(l.width, shownColumns) {
		row := fmt.Sprint("\n  column ", i+1)
		if l.titles != nil {
			row += fmt.Sprintf(" %.24q", l.titles[i])
		}
		row += fmt.Sprintf("\t%d distinct", l.profile(s, i).distinct)
		for _, line := range s.first(shownRows) {
			fields, _ := l.split(line.Text)
			row += fmt.Sprintf("\t%.24q", cellAt(fields, i))
		}
		_, _ = table.Write([]byte(row)) // a Builder cannot fail
	}
	_ = table.Flush()
	return fmt.Errorf("%w. In the first %s:%s", fmt.Errorf(format, args...), quote.Count(len(s.lines), "row"), &text)
}
