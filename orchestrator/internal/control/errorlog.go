package control

import (
	"os"
	"strings"
	"unicode"
)

const (
	maxLog    = 64 << 20 // bytes of standard error that are kept in the file
	tailBytes = 2000     // and that are shown in an error
	tailLines = 12
)

// errorLog takes a program's standard error. It never fails a write: a full disk
// stops the run when that is stored, and must not pass for the program's fault.
type errorLog struct {
	path    string
	file    *os.File // made at the first write
	written int
	tail    []byte
}

func (l *errorLog) Write(data []byte) (int, error) {
	if l.written == 0 {
		l.file, _ = os.Create(l.path)
	}
	if room := maxLog - l.written; room > 0 {
		_, _ = l.file.Write(data[:min(room, len(data))])
		if len(data) >= room {
			_, _ = l.file.WriteString("\n[ndnlab: the rest is left out]\n")
		}
	}
	l.written += len(data)
	l.tail = append(l.tail, data...)
	l.tail = l.tail[max(0, len(l.tail)-tailBytes):]
	return len(data), nil
}

// close returns the last lines, fit for a terminal, to follow an error.
func (l *errorLog) close() string {
	_ = l.file.Close()
	text := strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) || r == '\n' || r == '\t' {
			return r
		}
		return -1
	}, strings.TrimSpace(string(l.tail)))
	if text == "" {
		return ""
	}
	lines := strings.Split(text, "\n")
	return "; its standard error ends:\n    " + strings.Join(lines[max(0, len(lines)-tailLines):], "\n    ")
}
