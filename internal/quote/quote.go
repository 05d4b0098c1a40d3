// Package quote owns how a user's text is shown in a message.
package quote

import (
	"fmt"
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
