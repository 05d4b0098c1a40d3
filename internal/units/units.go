// Package units owns how quantities are written in users' files: numbers, shares,
// durations and bit rates. Each parser's error quotes the text and shows a good form.
package units

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"ndnlab/internal/quote"
)

// ParseNumber reads a finite decimal number, such as 120, 0.8, 1e6 or 10_000.
func ParseNumber(text string) (float64, error) {
	value, unit, ok := split(text)
	if !ok || unit != "" {
		return 0, refuse(text, "a number", "120, 0.8 or 1e6")
	}
	return value, nil
}

// ParseInt reads a whole number, such as 100, 1e6 or 10_000.
func ParseInt(text string) (int64, error) {
	if exact, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64); err == nil {
		return exact, nil
	}
	value, err := ParseNumber(text)
	switch {
	case err != nil || value != math.Trunc(value):
		return 0, refuse(text, "a whole number", "100 or 1e6")
	case math.Abs(value) >= 1<<53:
		return 0, fmt.Errorf("%s is too large", quote.Short(text))
	case looksGrouped(text):
		return 0, fmt.Errorf("%s is ambiguous; write it without a point", quote.Short(text))
	}
	return int64(value), nil
}

// looksGrouped spots "10.000", which is ten thousand in much of the world.
func looksGrouped(text string) bool { return strings.HasSuffix(strings.TrimSpace(text), ".000") }

// Share is a fraction from 0 to 1.
type Share float64

// ParseShare reads a fraction (0.1) or a percentage (10%).
func ParseShare(text string) (Share, error) {
	value, unit, ok := split(text)
	if unit == "%" {
		value = shift(value, -2)
	} else if unit != "" {
		ok = false
	}
	if !ok || value < 0 || value > 1 {
		return 0, refuse(text, "a share from 0 to 1", "0.1 or 10%")
	}
	return Share(value), nil
}

// String gives a percentage that reads back exactly.
func (s Share) String() string {
	if percent := shift(float64(s), 2); shift(percent, -2) == float64(s) {
		return FormatNumber(percent) + "%"
	}
	return FormatNumber(float64(s))
}

// FormatNumber gives the shortest plain decimal that reads back exactly.
func FormatNumber(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// shift multiplies by a power of ten in decimal, so that 7% is exactly 0.07.
func shift(value float64, places int) float64 {
	shifted, _ := strconv.ParseFloat(FormatNumber(value)+"e"+strconv.Itoa(places), 64) // overflow gives Inf, which callers refuse
	return shifted
}

// split parts a leading decimal number from its unit.
func split(text string) (value float64, unit string, ok bool) {
	text = strings.TrimSpace(text)
	end := strings.IndexFunc(text, func(r rune) bool { return !strings.ContainsRune("0123456789+-._eE", r) })
	if end < 0 {
		end = len(text)
	}
	value, err := strconv.ParseFloat(text[:end], 64)
	if value == 0 {
		value = 0 // drops the sign of -0
	}
	return value, strings.TrimSpace(text[end:]), err == nil
}

func refuse(text, what, examples string) error {
	remedy := "write it like " + examples
	if strings.Contains(text, ",") {
		remedy += ", with a point for decimals and no comma"
	}
	return fmt.Errorf("%s is not %s; %s", quote.Short(text), what, remedy)
}

// IsNumber reports whether [ParseNumber] accepts the text.
func IsNumber(text string) bool {
	_, err := ParseNumber(text)
	return err == nil
}

// FormatBytes gives an estimated size to two or three figures: "4.2 GB".
func FormatBytes(n float64) string {
	units := []string{"kB", "MB", "GB", "TB"}
	for n /= 1e3; n >= 999.5 && len(units) > 1; n /= 1e3 {
		units = units[1:]
	}
	if n < 10 {
		return fmt.Sprintf("%.1f %s", n, units[0])
	}
	return fmt.Sprintf("%.0f %s", n, units[0])
}
