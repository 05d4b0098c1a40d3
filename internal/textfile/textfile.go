// Package textfile owns the opening of users' text files, and their division into lines
// and cells. However a file was saved (gzip, xz, zstd or bzip2; UTF-8, UTF-16 or UTF-32
// with a byte-order mark; CRLF or CR), readers see UTF-8 with LF, within a size limit.
//
// Bytes of a legacy code page pass through unchanged, since nothing says which
// page it is. Each reader decides where they matter.
package textfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
)

// ErrBinary is the fault of a file that has a zero byte or a Ctrl-Z in its text.
var ErrBinary = errors.New("holds binary data, not text")

// Error is a fault in a file, at a line if one is to blame.
type Error struct {
	Path string
	Line int // from 1; 0 is the file as a whole
	Err  error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.Path, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.Path, e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// Errorf returns an [Error].
func Errorf(path string, line int, format string, args ...any) error {
	return &Error{Path: path, Line: line, Err: fmt.Errorf(format, args...)}
}

// Read returns a file's text, refusing more than limit bytes of it. The error
// for a missing file matches [fs.ErrNotExist].
func Read(path string, limit int64) (string, error) {
	f, err := Open(path, limit)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	_, err = io.Copy(&text, f)
	if err = errors.Join(err, f.Close()); err != nil {
		return "", err
	}
	return text.String(), nil
}

// Open streams a file's text. Reading fails past limit bytes, counted after
// decompression. Errors name the file.
func Open(path string, limit int64) (io.ReadCloser, error) { return open(path, limit, decode) }

// OpenBytes is [Open] for a binary file, which is only unpacked.
func OpenBytes(path string, limit int64) (io.ReadCloser, error) { return open(path, limit, unpacked) }

func open(path string, limit int64, read func(name string, raw io.Reader, limit int64) (io.Reader, error)) (io.ReadCloser, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, Errorf(path, 0, "%w; check the path", fs.ErrNotExist)
	case err == nil && info.IsDir():
		return nil, Errorf(path, 0, "is a folder; name a file")
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, Errorf(path, 0, "cannot be opened: %w", errors.Unwrap(err))
	}
	text, err := read(path, f, limit)
	if err == nil && limit > freeExpansion {
		err = probe(path, f)
	}
	if err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return struct {
		io.Reader
		io.Closer
	}{text, f}, nil
}
