package textfile

import (
	"errors"
	"io"
)

// cleaner turns CRLF and CR into LF, and refuses binary data.
type cleaner struct {
	limited
	lines   int // ended so far
	returns int // CRs just before the next byte
}

func (c *cleaner) Read(p []byte) (n int, _ error) {
	if c.err != nil {
		return 0, c.err
	}
	raw, _ := c.limited.Read(p) // which keeps its error
	for _, b := range p[:raw] {
		switch {
		case b == 0:
			c.err = Errorf(c.name, c.lines+1, "%w; check that it is the right file, and if it is UTF-16 without a byte-order mark, save it as UTF-8", ErrBinary)
			return n, c.err
		case b == '\x1a':
			c.err = Errorf(c.name, c.lines+1, "%w; if this is only the Ctrl-Z with which DOS tools end a file, remove that character", ErrBinary)
			return n, c.err
		case b == '\n' && c.returns > 1:
			// Read as two line ends, these would break up each value that YAML folds.
			c.err = Errorf(c.name, c.lines+1-c.returns, "this line ends in CR CR LF, as after two conversions; remove the CRs, as with tr -d '\\r', "+
				"or have Python's open take newline=''")
			return n, c.err
		case b == '\n' && c.returns == 1:
			c.returns = 0
			continue
		case b == '\r':
			b = '\n'
			c.returns++
		default:
			c.returns = 0
		}
		if b == '\n' {
			c.lines++
		}
		p[n] = b
		n++
	}
	return n, c.err
}

// limited refuses excess, names the file in an error, and repeats its first.
type limited struct {
	name  string
	in    io.Reader
	limit int64
	read  int64
	err   error
}

func (c *limited) Read(p []byte) (int, error) {
	if c.err != nil {
		return 0, c.err
	}
	n, err := c.in.Read(p)
	switch c.read += int64(n); {
	case c.read > c.limit:
		n, c.err = 0, Errorf(c.name, 0, "is larger than the limit of %s", size(c.limit))
	case errors.Is(err, io.EOF):
		c.err = io.EOF
	case errors.As(err, new(pastLimit)):
		n, c.err = 0, Errorf(c.name, 0, "%w", err)
	case err != nil:
		c.err = Errorf(c.name, 0, "is damaged or cut short: %w", err)
	}
	return n, c.err
}
