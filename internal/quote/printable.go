package quote

import (
	"strconv"
	"unicode/utf8"
)

// Printable spells out whatever in text could command a terminal, as in \x1b. It keeps tabs
// and line feeds.
func Printable(text string) string {
	shown := make([]byte, 0, len(text))
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 || commands(r) {
			escaped := strconv.QuoteToASCII(text[:size])
			shown = append(shown, escaped[1:len(escaped)-1]...)
		} else {
			shown = append(shown, text[:size]...)
		}
		text = text[size:]
	}
	return string(shown)
}

// commands reports whether a character is a control code, or reorders the text that follows it.
func commands(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' || r >= 0x80 && r <= 0x9f || r >= 0x202a && r <= 0x202e || r >= 0x2066 && r <= 0x2069
}
