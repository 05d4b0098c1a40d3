package textfile

import (
	"errors"
	"io"
)

// cleaner turns line ends into LF, and refuses binary data and excess.
type cleaner struct {
	name  string
	in    io.Reader
	limit int64
	read  int64
	lines int // ended so far
	// returns counts CRs whose meaning waits on the next byte: before an LF they
	// are part of that one line end, and otherwise each ends a line. The first is
	// passed on at once.
	returns int
	owed    int // line ends to hand out before pending
	pending []byte
	buffer  [4096]byte
	err     error
}

func (c *cleaner) Read(p []byte) (int, error) {
	n := 0
	for n < len(p) {
		if len(c.pending) == 0 {
			if n > 0 {
				break
			}
			if c.err != nil {
				return 0, c.err
			}
			c.fill()
			continue
		}
		b := c.pending[0]
		switch {
		case b == '\r' && c.returns > 0:
			c.returns, c.owed, c.pending = c.returns+1, c.owed+1, c.pending[1:]
			continue
		case b == '\n' && c.returns > 0:
			c.returns, c.owed, c.pending = 0, 0, c.pending[1:]
			continue
		case c.owed > 0:
			b, c.owed = '\n', c.owed-1
		case b == '\r':
			b, c.returns, c.pending = '\n', 1, c.pending[1:]
		case b == 0:
			c.pending, c.err = nil, Errorf(c.name, c.lines+1, "%w; check that it is the right file", ErrBinary)
			continue
		case b == '\x1a': // the end-of-file mark of DOS tools
			c.pending = c.pending[1:]
			continue
		default:
			c.returns, c.pending = 0, c.pending[1:]
		}
		if b == '\n' {
			c.lines++
		}
		p[n] = b
		n++
	}
	return n, nil
}

func (c *cleaner) fill() {
	n, err := c.in.Read(c.buffer[:])
	c.pending, c.read = c.buffer[:n], c.read+int64(n)
	switch {
	case c.read > c.limit:
		c.pending, c.err = nil, Errorf(c.name, 0, "is larger than the limit of %s", size(c.limit))
	case errors.Is(err, io.EOF):
		c.err = io.EOF
	case errors.As(err, new(pastLimit)):
		c.pending, c.err = nil, Errorf(c.name, 0, "%w", err)
	case err != nil:
		c.err = Errorf(c.name, 0, "is damaged or cut short: %w", err)
	}
}
