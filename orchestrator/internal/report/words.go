package report

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"ndnlab/internal/quote"
)

func upperFirst(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// lowerFirst leaves abbreviations and Zipf's name alone.
func lowerFirst(text string) string {
	if len(text) < 2 || text[0] >= utf8.RuneSelf || unicode.IsUpper(rune(text[1])) || strings.HasPrefix(text, "Zipf") {
		return text
	}
	return strings.ToLower(text[:1]) + text[1:]
}

// listed joins the items with commas, and only counts those that are too many to read.
func listed(items []string) string { return quote.List(items, 60) }

// sentences joins those that are not empty.
func sentences(all ...string) string {
	return strings.Join(strings.Fields(strings.Join(all, " ")), " ")
}
