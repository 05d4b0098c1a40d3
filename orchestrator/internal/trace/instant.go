package trace

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"ndnlab/internal/quote"
	"ndnlab/internal/units"
)

// instant is a request's time. Only those of one kind can be compared.
type instant struct {
	time time.Time
	kind string
}

// The kinds of instant.
const (
	aNumber    = "a number"
	aLocalDate = "a date without a zone"
	aZonedDate = "a date with a zone"
	aTimeOfDay = "a time of day"
)

var errTooLarge = errors.New("is too large")

// couldBeDays reports whether the time is a number that a spreadsheet would show as a date
// from 1982 to 2064.
func (i instant) couldBeDays() bool {
	return i.kind == aNumber && 30_000 < i.time.Unix() && i.time.Unix() < 60_000
}

// timeUnit returns the unit that the last word of a column's title stands for, if any.
func timeUnit(word string) string {
	switch word {
	case "h", "hours":
		return "h"
	case "min", "mins", "minutes":
		return "min"
	case "s", "sec", "secs", "seconds":
		return "s"
	case "ms", "msec", "millis", "milliseconds":
		return "ms"
	case "us", "µs", "usec", "microseconds":
		return "us"
	case "ns", "nanoseconds":
		return "ns"
	}
	return ""
}

// unitLength returns the length of a value of consumers.trace.time_unit.
func unitLength(unit string) time.Duration {
	if !isDigits(unit[:1]) {
		unit = "1" + unit
	}
	length, _ := units.ParseDuration(unit) // the units are our own
	return length
}

// parseInstant reads a number in the unit, a number with its own unit, or a timestamp.
func parseInstant(text string, unit time.Duration, separator rune) (instant, error) {
	if strings.Contains(text, ":") {
		return parseTimestamp(text)
	}
	number := text
	if whole, fraction, ok := strings.Cut(text, ","); ok {
		// Semicolons come with decimal commas. Elsewhere 1,234 may be a thousand and more.
		if separator != ';' && len(fraction) == 3 && len(whole) <= 3 && whole != "0" {
			return instant{}, fmt.Errorf("the time %s is ambiguous; write it with a point for decimals and no comma", quote.Short(text))
		}
		number = whole + "." + fraction
	}
	whole, fraction, _ := strings.Cut(number, ".")
	if !isDigits(whole + fraction) {
		value, err := units.ParseNumber(number)
		if err != nil || value < 0 {
			d, err := units.ParseDuration(number)
			if err != nil {
				return instant{}, notATime(text)
			}
			return instant{time.Unix(0, int64(d)), aNumber}, nil
		}
		whole, fraction, _ = strings.Cut(strconv.FormatFloat(max(value, 0), 'f', -1, 64), ".")
	}
	t, ok := sinceZero(whole, fraction, unit)
	if ok {
		return instant{t, aNumber}, nil
	}
	if t, ok = compactDate(number); ok && unit == time.Second {
		return instant{t, aLocalDate}, nil
	}
	return instant{}, fmt.Errorf("the time %s %w", quote.Short(text), errTooLarge)
}

// compactDate reads a date from 1990 to 2039 in digits alone: from 20240311 to
// 20240311093000, which a fraction of a second may follow.
func compactDate(text string) (time.Time, bool) {
	const day, full = "20060102", "20060102150405"
	if len(text) > len(full) && isDigits(text) {
		text = text[:len(full)] + "." + text[len(full):]
	}
	t, err := time.Parse(full[:min(len(text), len(full))], text)
	return t, err == nil && len(text) >= len(day) && 1990 <= t.Year() && t.Year() < 2040
}

// sinceZero converts a number from its digits, exactly. A float64 would round a
// Unix time to a quarter of a microsecond.
func sinceZero(whole, fraction string, unit time.Duration) (time.Time, bool) {
	// Windows counts from 1601, while a Unix time in milliseconds must not pass for seconds.
	const mostSeconds = 5e10
	n, err := strconv.ParseInt("0"+whole, 10, 64)
	if err != nil || float64(n)*unit.Seconds() > mostSeconds {
		return time.Time{}, false
	}
	var nanoseconds time.Duration
	for i, place := 0, unit/10; i < len(fraction) && place > 0; i, place = i+1, place/10 {
		nanoseconds += place * time.Duration(fraction[i]-'0')
	}
	if unit >= time.Second {
		return time.Unix(n*int64(unit/time.Second), int64(nanoseconds)), true
	}
	perSecond := int64(time.Second / unit)
	return time.Unix(n/perSecond, n%perSecond*int64(unit)+int64(nanoseconds)), true
}

func parseTimestamp(text string) (instant, error) {
	const clf = "02/Jan/2006:15:04:05"
	if len(text) > 10 && text[10] == 'T' {
		text = text[:10] + " " + text[11:]
	}
	// 01/02/2024 is missing on purpose: it is two different days.
	forms := []struct{ layout, kind string }{
		{clf + " -0700", aZonedDate},
		{clf, aLocalDate},
		{"02/Jan/2006 15:04:05", aLocalDate}, // Python's http.server
		{time.DateTime, aLocalDate},
		{time.DateTime + "Z07:00", aZonedDate},
		{time.DateTime + "Z0700", aZonedDate},
		{time.DateTime + "Z07", aZonedDate},
		{"2006-01-02 15:04", aLocalDate},
		{"2006/01/02 15:04:05", aLocalDate},
		{"2.1.2006 15:04:05", aLocalDate},
		{"2 Jan 2006 15:04:05", aLocalDate},
		{time.TimeOnly, aTimeOfDay},
	}
	if len(text) < 3 || text[2] != '/' {
		forms = forms[3:] // a failed try is slow
	}
	for _, form := range forms {
		if t, err := time.Parse(form.layout, text); err == nil {
			return instant{t, form.kind}, nil
		}
	}
	return instant{}, notATime(text)
}

func notATime(text string) error {
	return fmt.Errorf("%s is not a time; write seconds from 0 (12.5) or a date, year first (2024-03-11 09:30:00.25)", quote.Short(text))
}

// timeValue returns a number of any size as it is, and any other time in seconds.
func timeValue(text string) (float64, bool) {
	if text == "" || text[0] > '9' {
		return 0, false
	}
	if value, err := units.ParseNumber(text); err == nil {
		return value, true
	}
	when, err := parseInstant(text, time.Second, ';')
	return float64(when.time.Unix()) + float64(when.time.Nanosecond())/1e9, err == nil
}

// isTime reports whether text could be a time, in some unit.
func isTime(text string) bool {
	_, ok := timeValue(text)
	return ok
}

// isDateAndTime reports whether field i is a date and the next one a time of day.
func isDateAndTime(fields []string, i int) bool {
	if i < 0 || i+1 >= len(fields) || strings.Contains(fields[i], ":") || !strings.Contains(fields[i+1], ":") {
		return false
	}
	when, err := parseTimestamp(fields[i] + " " + fields[i+1])
	return err == nil && when.kind != aTimeOfDay
}
