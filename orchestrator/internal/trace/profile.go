package trace

import (
	"math"
	"time"
)

// profile is what a sample shows of a column that may hold times. Values are in
// seconds, or in whatever unit bare numbers have.
type profile struct {
	lines, times int
	least, most  float64
	stepBack     float64 // the furthest that a value is below an earlier one
	marked       bool    // some value has a fraction, a unit or a date, which no ID has
}

func (l *layout) profile(s sample, column int) profile {
	p := profile{least: math.Inf(1), most: math.Inf(-1)}
	for _, line := range s.lines {
		p.lines++
		fields, _ := l.split(line.Text)
		if column >= len(fields) {
			continue
		}
		text := fields[column]
		if isDateAndTime(fields, column-1) {
			text = fields[column-1] + " " + text
		}
		if value, ok := timeValue(text); ok {
			p.times, p.marked = p.times+1, p.marked || !isDigits(text)
			p.least, p.most, p.stepBack = min(p.least, value), max(p.most, value), max(p.stepBack, p.most-value)
		}
	}
	return p
}

func (p profile) mostlyTimes() bool { return 2*p.times >= p.lines }

// isUnix reports whether the values are seconds or smaller units since 1970, nearly in order.
func (p profile) isUnix() bool {
	return p.inUnixRange() && p.stepBack/p.unixUnits() <= time.Hour.Seconds()
}

func (p profile) inUnixRange() bool { return p.unixUnits() > 0 }

// unixUnits returns the units in a second that put all values from 1990 to 2040, or 0.
func (p profile) unixUnits() float64 {
	for _, perSecond := range []float64{1, 1e3, 1e6, 1e9} {
		if 6.3e8 < p.least/perSecond && p.most/perSecond < 2.2e9 {
			return perSecond
		}
	}
	return 0
}

// How much a column is like a clock.
const (
	scattered = iota
	drifting  // it rises, with small steps back
	ordered
)

func (p profile) order() int {
	switch {
	case p.stepBack == 0:
		return ordered
	case p.stepBack <= (p.most-p.least)/10, p.isUnix(), p.marked && p.times == p.lines && p.stepBack <= defaultReorder.Seconds():
		return drifting
	}
	return scattered
}

// Which of two neighbouring columns holds the time.
const (
	eitherIsTime = iota
	leftIsTime
	rightIsTime
)

// whichIsTime decides between two columns of numbers, of which the other holds the
// names. sizes says that a third column looks like the sizes of the right one's objects.
//
// The first of these tests that tells the columns apart decides:
//  1. The time rises, while the other column goes up and down.
//  2. Only the time has fractions, units or dates.
//  3. Only the time looks like Unix time.
//  4. The time is the left column if the third holds sizes.
//  5. Only the time never decreases.
//
// If none does, or if the left one goes up and down although there are sizes, the file is
// refused, since a wrong guess would replay another trace.
func whichIsTime(left, right profile, sizes bool) int {
	leftIf := func(test bool) int {
		if test {
			return leftIsTime
		}
		return rightIsTime
	}
	switch l, r := left.order(), right.order(); {
	case l == scattered && (r == scattered || sizes):
		return eitherIsTime
	case l == scattered || r == scattered:
		return leftIf(r == scattered)
	case left.marked != right.marked:
		return leftIf(left.marked)
	case left.isUnix() != right.isUnix():
		return leftIf(left.isUnix())
	case sizes:
		return leftIsTime
	case l != r:
		return leftIf(l > r)
	}
	return eitherIsTime
}

// holdsSizes reports whether three columns are time, ID and size. The evidence is that IDs
// repeat, always with the same size, while no value of the first column repeats, as some would
// if they were names.
func (l *layout) holdsSizes(s sample, times, ids, sizes int) bool {
	seen, kinds := map[string]bool{}, map[string]bool{}
	for _, line := range s.lines {
		fields, _ := l.split(line.Text)
		if len(fields) <= sizes || seen[fields[times]] || !isDigits(fields[sizes]) {
			return false
		}
		seen[fields[times]], kinds[fields[sizes]] = true, true
	}
	return len(kinds) > 1 && l.determines(s, ids, sizes)
}

// determines reports whether one column determines another: some key repeats, and each key
// always has the same value.
func (l *layout) determines(s sample, keys, values int) bool {
	valueOf, repeats := map[string]string{}, false
	for _, line := range s.lines {
		fields, _ := l.split(line.Text)
		if len(fields) <= max(keys, values) {
			continue
		}
		value, seen := valueOf[fields[keys]]
		if seen && value != fields[values] {
			return false
		}
		valueOf[fields[keys]], repeats = fields[values], repeats || seen
	}
	return repeats
}
