// Package suggest owns the remedy offered for a name that does not exist.
package suggest

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

const (
	maxListed = 20  // more names than this bury the message
	maxLength = 128 // bounds the quadratic edit distance
)

// Hint names the valid name nearest to a wrong one, and lists all if they are few:
// `did you mean "lru"? (choose from: fifo, lru)`.
func Hint(wrong string, valid []string) string {
	if len(valid) == 0 {
		return "there is none to choose from"
	}
	hint := Nearest(wrong, valid)
	if len(valid) > 1 && len(valid) <= maxListed {
		hint += " (choose from: " + strings.Join(valid, ", ") + ")"
	}
	return hint
}

// Nearest is the question of a [Hint], without the list.
func Nearest(wrong string, valid []string) string {
	wrong = strings.ToLower(wrong[:min(len(wrong), maxLength)])
	nearest, least := "", -1
	for _, name := range valid {
		if d := levenshtein.ComputeDistance(wrong, strings.ToLower(name)); least < 0 || d < least {
			nearest, least = name, d
		}
	}
	return fmt.Sprintf("did you mean %q?", nearest)
}
