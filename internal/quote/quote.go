// Package quote owns how a user's text, lists and counts are shown in a message.
package quote

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Short quotes text, and cuts it short if it is long.
func Short(text string) string {
	const longest = 60
	if utf8.RuneCountInString(text) > longest {
		return fmt.Sprintf("%.*q...", longest, text)
	}
	return fmt.Sprintf("%q", text)
}

// List joins the first items with commas, and only counts the rest: "a, b and 3 more".
func List(items []string, most int) string {
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}

// Count gives a number with its noun: "1 run", "2 runs".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
