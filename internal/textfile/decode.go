package textfile

import (
	"bufio"
	"bytes"
	"fmt"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

const (
	byteOrderMark = "\xef\xbb\xbf"
	// sniffed is how many bytes decide the format and the encoding.
	sniffed = 264
)

// contents reads a file, through its decompressor if it needs one; name stands in errors.
func contents(name string, raw io.Reader) (*bufio.Reader, error) {
	in := bufio.NewReader(raw)
	text, err := unpack(name, in)
	if text != nil {
		in = bufio.NewReader(text)
	}
	return in, err
}

// unpacked gives a file's bytes, within a limit.
func unpacked(name string, raw io.Reader, limit int64) (io.Reader, error) {
	in, err := contents(name, raw)
	return &limited{name: name, in: in, limit: limit}, err
}

// decode turns raw bytes into clean text.
func decode(name string, raw io.Reader, limit int64) (io.Reader, error) {
	in, err := contents(name, raw)
	if err != nil {
		return nil, err
	}
	if format := archive(head(in)); format != "" {
		return nil, Errorf(name, 0, "is %s, not text; unpack it or export it as text (one file in gzip, xz, zstd or bzip2 is read as it is)", format)
	}
	in = bufio.NewReader(transform.NewReader(in, byMark(head(in))))
	// A file can start with two byte-order marks, if a tool added one without checking.
	for bytes.HasPrefix(head(in), []byte(byteOrderMark)) && limit > 0 {
		_, _ = in.Discard(len(byteOrderMark)) // cannot fail: the bytes were peeked
		limit -= int64(len(byteOrderMark))
	}
	return &cleaner{limited: limited{name: name, in: in, limit: limit}}, nil
}

// head peeks at the start. Files and [expansion] repeat a read error, so it is left for Read.
func head(in *bufio.Reader) []byte {
	start, _ := in.Peek(sniffed)
	return start
}

func archive(start []byte) string {
	const tarMagicAt = 257
	if len(start) > tarMagicAt && start[tarMagicAt-1] == 0 && bytes.HasPrefix(start[tarMagicAt:], []byte("ustar")) {
		return "a tar archive"
	}
	if name, _ := compression(string(start)); name != "" {
		return "compressed twice"
	}
	for _, f := range []struct{ magic, name string }{
		{"PK\x03\x04", "a zip archive or a spreadsheet"},
		{"\xd0\xcf\x11\xe0", "a spreadsheet or an office document"},
		{"7z\xbc\xaf", "a 7z archive"},
		{"\x04\x22\x4d\x18", "lz4-compressed"},
		{"\x1f\x9d", "compressed as .Z"},
	} {
		if bytes.HasPrefix(start, []byte(f.magic)) {
			return f.name
		}
	}
	return ""
}

// byMark decodes text as its byte-order mark says, and leaves text without one alone.
func byMark(start []byte) transform.Transformer {
	// BOMOverride knows no UTF-32, and would take its little-endian mark for UTF-16's.
	if bytes.HasPrefix(start, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(start, []byte("\x00\x00\xfe\xff")) {
		return utf32.UTF32(utf32.BigEndian, utf32.ExpectBOM).NewDecoder()
	}
	return unicode.BOMOverride(transform.Nop)
}

func size(bytes int64) string {
	amount, unit := float64(bytes), "bytes"
	for _, larger := range []string{"KiB", "MiB", "GiB", "TiB"} {
		if amount >= 1000 {
			amount, unit = amount/1024, larger
		}
	}
	return fmt.Sprintf("%.3g %s", amount, unit)
}
