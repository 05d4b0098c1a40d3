// Package transcript owns the output of someone else's program: it is kept up to a
// limit, and its end is shown when the program fails.
package transcript

import (
	"io"
	"strings"
	"unicode"
)

const (
	maxBytes  = 64 << 20 // that are kept
	tailBytes = 2000     // and that are shown in an error
	tailLines = 12
)

// Writer passes output on. It never fails a write: a full disk stops the run when
// that is stored, and must not pass for the program's fault.
type Writer struct {
	To      io.Writer
	written int
	tail    []byte
}

func (w *Writer) Write(data []byte) (int, error) {
	if room := maxBytes - w.written; room > 0 {
		_, _ = w.To.Write(data[:min(room, len(data))])
		if len(data) >= room {
			_, _ = io.WriteString(w.To, "\n[ndnlab: the rest is left out]\n")
		}
	}
	w.written += len(data)
	w.tail = append(w.tail, data...)
	w.tail = w.tail[max(0, len(w.tail)-tailBytes):]
	return len(data), nil
}

// Ending returns the last lines, fit for a terminal, to follow an error. what names the output.
func (w *Writer) Ending(what string) string {
	text := printable(strings.TrimSpace(string(w.tail)), "\n\t")
	if text == "" {
		return ""
	}
	lines := strings.Split(text, "\n")
	return "; its " + what + " ends:\n    " + strings.Join(lines[max(0, len(lines)-tailLines):], "\n    ")
}

// FirstLine returns the first line of some output that is not blank, fit for a terminal or a CSV cell.
func FirstLine(output string) string {
	line, _, _ := strings.Cut(strings.TrimSpace(output), "\n")
	return printable(line, "")
}

// printable drops the characters that could command a terminal, apart from those in keep.
func printable(text, keep string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) || strings.ContainsRune(keep, r) {
			return r
		}
		return -1
	}, text)
}
