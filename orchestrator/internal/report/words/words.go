// Package words owns how a report joins words into lists and sentences, and names files.
package words

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"ndnlab/internal/quote"
)

// UpperFirst makes a text fit to begin a sentence.
func UpperFirst(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// LowerFirst leaves abbreviations and Zipf's name alone.
func LowerFirst(text string) string {
	if len(text) < 2 || text[0] >= utf8.RuneSelf || unicode.IsUpper(rune(text[1])) || strings.HasPrefix(text, "Zipf") {
		return text
	}
	return strings.ToLower(text[:1]) + text[1:]
}

// Listed joins the items with commas, and only counts those that are too many to read.
func Listed(items []string) string { return quote.List(items, 60) }

// Tails names each path by as much of its end as tells it from the others.
func Tails(paths []string) map[string]string {
	tails, users := make(map[string]string), make(map[string]int)
	paths = slices.Compact(slices.Sorted(slices.Values(paths)))
	for _, path := range paths {
		for i := range len(path) {
			if path[i] == '/' {
				users[path[i+1:]]++
			}
		}
	}
	for _, path := range paths {
		i := strings.LastIndex(path, "/")
		for i > 0 && users[path[i+1:]] > 1 {
			i = strings.LastIndex(path[:i], "/")
		}
		tails[path] = path[i+1:]
	}
	return tails
}

// Sentences joins those that are not empty.
func Sentences(all ...string) string {
	return strings.Join(strings.Fields(strings.Join(all, " ")), " ")
}
