package quote

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"
)

// Shell spells text so that it can be pasted into a shell as one word. Every suggested command
// takes a user's text through it, or through [Path].
func Shell(text string) string {
	if regexp.MustCompile(`^[\w./@:,+-][\w./@:,+=%-]*$`).MatchString(text) {
		return text
	}
	if Printable(text) == text && !strings.ContainsAny(text, "\n\t\x7f") {
		return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
	}
	// What cannot be shown cannot be pasted either, so it is written by number. Octal escapes
	// have at most three digits in every shell, so a digit may follow one.
	word := []byte("$'")
	for _, b := range []byte(text) {
		if b < ' ' || b >= utf8.RuneSelf-1 || b == '\'' || b == '\\' {
			word = fmt.Appendf(word, `\%03o`, b)
		} else {
			word = append(word, b)
		}
	}
	return string(word) + "'"
}

// Path is [Shell] for a file or a folder, which must not pass for an option.
func Path(path string) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	return Shell(path)
}
