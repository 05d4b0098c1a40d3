package textfile

import (
	"bufio"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"
)

// Limits on a compressed file.
const (
	// maxWindow is the most past text that a decompressor may keep. It is what the
	// highest levels of xz and zstd need.
	maxWindow = 128 << 20
	// Past freeExpansion bytes, the text may be at most maxRatio times the bytes that it came from.
	freeExpansion = 128 << 20
	maxRatio      = 200
)

// pastLimit is the error of a file that is too much for us, but not damaged.
type pastLimit struct{ error }

// explainWindow words each decompressor's refusal of a window in the same way.
func explainWindow(err error) error {
	if errors.Is(err, xz.ErrMemlimit) || errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded) {
		return pastLimit{fmt.Errorf("needs more than the limit of %s of memory to unpack; unpack it, or compress it with a smaller window or dictionary", size(maxWindow))}
	}
	return err
}

// compression returns how to unpack a file that starts with these bytes, or nil.
func compression(start string) (name string, open func(io.Reader) (io.Reader, error)) {
	switch {
	case strings.HasPrefix(start, "\x1f\x8b"):
		return "gzip", openGzip
	case strings.HasPrefix(start, "\xfd7zXZ"):
		return "xz", func(r io.Reader) (io.Reader, error) { return xz.NewReader(r, maxWindow) }
	// pzstd starts with a frame that is to be skipped.
	case strings.HasPrefix(start, "\x28\xb5\x2f\xfd"), strings.HasPrefix(start, "\x50\x2a\x4d\x18"):
		return "zstd", func(r io.Reader) (io.Reader, error) {
			// With a concurrency of 1 it starts no goroutine, and need not be closed.
			return zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
		}
	case strings.HasPrefix(start, "BZh") && len(start) > 4 && strings.HasPrefix(start[4:], "1AY&SY"):
		return "bzip2", func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }
	}
	return "", nil
}

// gzipMembers reads joined gzip files, and skips the zeros with which a tape or a block device pads them.
type gzipMembers struct {
	in     *bufio.Reader
	member gzip.Reader
}

func openGzip(r io.Reader) (io.Reader, error) {
	g := &gzipMembers{in: bufio.NewReader(r)}
	return g, g.next()
}

// next starts a member, or returns [io.EOF].
func (g *gzipMembers) next() error {
	for {
		if b, err := g.in.ReadByte(); err != nil {
			return err
		} else if b != 0 {
			break
		}
	}
	_ = g.in.UnreadByte() // cannot fail after a read
	err := g.member.Reset(g.in)
	g.member.Multistream(false)
	return err
}

func (g *gzipMembers) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		if n, err = g.member.Read(p); errors.Is(err, io.EOF) {
			err = g.next()
		}
	}
	return n, err
}

// unpack returns the contents of a compressed file, and nil for any other.
func unpack(name string, in *bufio.Reader) (io.Reader, error) {
	format, open := compression(string(head(in)))
	if open == nil {
		return nil, nil
	}
	packed := &counter{in: in}
	text, err := open(packed)
	if err = explainWindow(err); errors.As(err, new(pastLimit)) {
		return nil, Errorf(name, 0, "%w", err)
	} else if err != nil {
		return nil, Errorf(name, 0, "is damaged %s: %w", format, err)
	}
	return &expansion{packed: packed, text: counter{in: text}}, nil
}

// probe refuses a file whose first part already expands past the limit. Unpacking without
// parsing finds that much sooner than the file's reader would. Any other fault is left for
// that reader to report.
func probe(name string, file io.ReaderAt) error {
	text, _ := unpack(name, bufio.NewReader(io.NewSectionReader(file, 0, freeExpansion/maxRatio)))
	if text == nil {
		return nil
	}
	if _, err := io.Copy(io.Discard, text); errors.As(err, new(pastLimit)) {
		return Errorf(name, 0, "%w", err)
	}
	return nil
}

type counter struct {
	in    io.Reader
	bytes int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.in.Read(p)
	c.bytes += int64(n)
	return n, err
}

// expansion reads from a decompressor within the limits, and repeats its first error.
type expansion struct {
	packed *counter
	text   counter
	err    error
}

func (e *expansion) Read(p []byte) (n int, _ error) {
	if e.err != nil {
		return 0, e.err
	}
	n, e.err = e.text.Read(p)
	if e.err = explainWindow(e.err); e.text.bytes > max(freeExpansion, maxRatio*e.packed.bytes) {
		e.err = pastLimit{fmt.Errorf("expands past %s and past the limit of %d times its own size; if that is meant, unpack it first", size(freeExpansion), maxRatio)}
	}
	return n, e.err
}
