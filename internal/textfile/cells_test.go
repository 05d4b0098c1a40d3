package textfile

import (
	"fmt"
	"strings"
	"testing"
)

func TestSplits(t *testing.T) {
	for line, want := range map[string]string{
		"alone":             ``,
		"a,b,":              `',' ["a" "b" ""]`,
		"1,5;2,5":           `';' ["1,5" "2,5"], ',' ["1" "5;2" "5"]`,
		"a | b":             `'|' ["a" "b"], ' ' ["a" "|" "b"]`,
		"\ta\tb":            `'\t' ["" "a" "b"], ' ' ["a" "b"]`,
		`"a;b","say ""x"""`: `',' ["a;b" "say \"x\""]`,
		`"New York"  Bonn`:  `' ' ["New York" "Bonn"]`,
		`"open,b`:           ``,
	} {
		var got []string
		for separator, cells := range Splits(line) {
			got = append(got, fmt.Sprintf("%q %q", separator, cells))
		}
		if got := strings.Join(got, ", "); got != want {
			t.Errorf("%q: got %s, want %s", line, got, want)
		}
	}
}
