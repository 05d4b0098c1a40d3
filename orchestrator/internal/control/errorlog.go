package control

import (
	"os"

	"ndnlab/internal/transcript"
)

// errorLog takes a program's standard error.
type errorLog struct {
	path string
	file *os.File // made at the first write
	text transcript.Writer
}

func (l *errorLog) Write(data []byte) (int, error) {
	if l.text.To == nil {
		l.file, _ = os.Create(l.path)
		l.text.To = l.file
	}
	return l.text.Write(data)
}

// close returns the last lines, to follow an error.
func (l *errorLog) close() string {
	_ = l.file.Close()
	return l.text.Ending("standard error")
}
