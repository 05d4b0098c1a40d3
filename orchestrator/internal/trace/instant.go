package trace

import (
	"fmt"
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

// couldBeDays tells a number that a spreadsheet would show as a date from 1982 to 2064.
func (i instant) couldBeDays() bool {
	seconds := i.time.Sub(time.Time{}).Seconds()
	return 30_000 < seconds && seconds < 60_000
}

// timeUnit returns the unit that the last word of a column's title stands for, if any.
func timeUnit(word string) string {
	switch word {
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

// parseInstant reads a number in the unit, a number with its own unit, or a timestamp.
func parseInstant(text, unit string, separator rune) (instant, error) {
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
	var d time.Duration
	var err error
	if number != "" && strings.Trim(number, "0123456789.") == "" {
		// Exact, where a float64 would round a Unix time to a quarter of a microsecond.
		if d, err = time.ParseDuration(number + unit); err != nil && strings.Count(number, ".") < 2 && number != "." {
			return instant{}, fmt.Errorf("the time %s is too large; if it is in a smaller unit, call its column time_ms, time_us or time_ns in a header", quote.Short(text))
		}
	} else if _, err = units.ParseNumber(number); err == nil {
		d, err = units.ParseDuration(number + unit)
	} else {
		d, err = units.ParseDuration(number)
	}
	if err != nil {
		return instant{}, notATime(text)
	}
	return instant{time.Time{}.Add(d), "a number"}, nil
}

func parseTimestamp(text string) (instant, error) {
	const local, zoned = "a date without a zone", "a date with a zone"
	if len(text) > 10 && text[10] == 'T' {
		text = text[:10] + " " + text[11:]
	}
	// 01/02/2024 is missing on purpose: it is two different days.
	for _, form := range []struct{ layout, kind string }{
		{time.DateTime, local},
		{time.DateTime + "Z07:00", zoned},
		{time.DateTime + "Z0700", zoned},
		{time.DateTime + "Z07", zoned},
		{"2006/01/02 15:04:05", local},
		{"2.1.2006 15:04:05", local},
		{"2 Jan 2006 15:04:05", local},
		{time.TimeOnly, "a time of day"},
	} {
		if t, err := time.Parse(form.layout, text); err == nil {
			return instant{t, form.kind}, nil
		}
	}
	return instant{}, notATime(text)
}

func notATime(text string) error {
	return fmt.Errorf("%s is not a time; write seconds from 0 (12.5) or a date, year first (2024-03-11 09:30:00.25)", quote.Short(text))
}
