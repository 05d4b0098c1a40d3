// Package suggest owns the remedy offered for a name that does not exist.
package suggest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"ndnlab/internal/quote"
)

const (
	maxListed = 20  // more names than this bury the message
	maxLength = 128 // bounds the quadratic edit distance
	minStart  = 3   // letters that make a name the start of another
)

// Hint names the valid name that is close to a wrong one, and lists all if they are few:
// `did you mean "lru"? (choose from: fifo, lru)`. If none is close, it only lists them.
func Hint(wrong string, valid []string) string {
	if len(valid) == 0 {
		return "there is none to choose from"
	}
	choices := "choose from: " + quote.List(valid, maxListed)
	switch name, ok := closest(wrong, valid); {
	case !ok:
		return choices
	case len(valid) == 1 || len(valid) > maxListed:
		return question(name)
	default:
		return question(name) + " (" + choices + ")"
	}
}

// Nearest is a sentence for a message that has its own list.
func Nearest(wrong string, valid []string) string {
	if name, ok := closest(wrong, valid); ok {
		return question(name)
	}
	return "none is spelt like it."
}

func question(name string) string { return fmt.Sprintf("did you mean %q?", name) }

// closest returns the name with the fewest edits among those that a slip could have turned into the wrong one.
// Of two it takes the longer, since a letter is left out sooner than added.
func closest(wrong string, valid []string) (nearest string, ok bool) {
	wrong = strings.ToLower(wrong[:min(len(wrong), maxLength)])
	least := 0
	for _, name := range valid {
		lower := strings.ToLower(name)
		if d := edits(wrong, lower); (!ok || d < least || d == least && len(name) > len(nearest)) && isClose(wrong, lower, d) {
			nearest, least, ok = name, d, true
		}
	}
	return nearest, ok
}

// edits counts two letters that changed places as one edit.
func edits(a, b string) int {
	d := levenshtein.ComputeDistance(a, b)
	if d == 2 && slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b)))) {
		return 1
	}
	return d
}

// isClose allows one edit in three letters, or two after the same start, and a name that was cut short or carried on.
func isClose(a, b string, edits int) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	sameStart := len(a) >= minStart && a[:minStart] == b[:minStart]
	return 3*edits <= len(b) || edits == 1 && len(b) == 2 || sameStart && (edits <= 2 || strings.HasPrefix(b, a))
}
