package units

import (
	"fmt"
	"math"
	"strings"
	"time"

	"ndnlab/internal/quote"
)

// betweenTimes is what people write between two times.
const betweenTimes = " \t\u00a0±+/-"

// ParseDuration reads a time that is not negative, with its unit: 20s, 1.5 ms,
// 30min, 1h30m, 2d. Only zero may go without one.
func ParseDuration(text string) (time.Duration, error) {
	if value, unit, ok := split(text); ok && value == 0 && unit == "" {
		return 0, nil
	}
	var total, lastUnit time.Duration
	for rest := strings.TrimSpace(text); ; {
		length, unit, after, ok := cutTime(rest)
		if !ok || total+length < total {
			return 0, refuse(text, "a time with its unit", "20s, 10ms or 5m")
		}
		rest = strings.TrimLeft(after, betweenTimes)
		// netem writes a delay and its jitter as "10ms 2ms" or "1s 200ms", whereas "1h 30m" is one time.
		isApart := rest != after && (unit < time.Minute || rest != strings.TrimSpace(after))
		if lastUnit > 0 && unit >= lastUnit || isApart && strings.IndexAny(rest, "0123456789.") == 0 {
			return 0, fmt.Errorf("%s is more than one time; write one, and give the variation of a link's delay as links.jitter", quote.Short(text))
		}
		if total, lastUnit = total+length, unit; after == "" {
			return total, nil
		}
	}
}

// cutTime reads the number and the unit that the text starts with.
func cutTime(text string) (length, unit time.Duration, rest string, ok bool) {
	value, tail, ok := split(text)
	rest = strings.TrimLeftFunc(tail, func(r rune) bool { return !strings.ContainsRune("0123456789."+betweenTimes, r) })
	unit = timeUnit(strings.TrimSuffix(tail, rest))
	ns := math.Round(value * float64(unit))
	if !ok || unit == 0 || value < 0 || ns >= 1<<63 {
		return 0, 0, "", false
	}
	if ns >= 1<<53 { // a float64 no longer holds every nanosecond
		if exact, err := time.ParseDuration(strings.ToLower(strings.ReplaceAll(strings.TrimSuffix(text, rest), " ", ""))); err == nil {
			return exact, unit, rest, true
		}
	}
	return time.Duration(ns), unit, rest, true
}

func timeUnit(name string) time.Duration {
	switch strings.ToLower(name) {
	case "ns":
		return time.Nanosecond
	case "us", "µs", "μs":
		return time.Microsecond
	case "ms", "msec":
		return time.Millisecond
	case "s", "sec", "secs", "second", "seconds":
		return time.Second
	case "m", "min", "mins", "minute", "minutes":
		return time.Minute
	case "h", "hour", "hours":
		return time.Hour
	case "d", "day", "days":
		return 24 * time.Hour
	}
	return 0
}

// FormatDuration gives one number and one ASCII unit, which read back exactly.
func FormatDuration(d time.Duration) string {
	switch {
	case d >= 1e15: // more digits than a float64 keeps
		return d.String()
	case d == 0 || d >= time.Second:
		return FormatNumber(shift(float64(d), -9)) + "s"
	default:
		return FormatNumber(shift(float64(d), -6)) + "ms"
	}
}
