package textfile

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"pgregory.net/rapid"
)

func wide(text string, order binary.AppendByteOrder, bits int) string {
	var out []byte
	for _, r := range text {
		if bits == 32 {
			out = order.AppendUint32(out, uint32(r))
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			out = order.AppendUint16(out, unit)
		}
	}
	return string(out)
}

func zipped(t *testing.T, text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := io.WriteString(w, text)
	if err = errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func decodeAll(raw io.Reader, limit int64) (string, error) {
	r, err := decode("f", raw, limit)
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(r)
	return string(text), err
}

func TestEveryWayOfSavingReadsTheSame(t *testing.T) {
	const clean = "name: Zürich\n\nsize: 100 # 𝛽 and some more plain text\n"
	for name, raw := range map[string]string{
		"clean":          clean,
		"mark":           "\ufeff" + clean,
		"two marks":      "\ufeff\ufeff" + clean,
		"CRLF":           strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":             strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16LE":       wide("\ufeff"+clean, binary.LittleEndian, 16),
		"UTF-16BE":       wide("\ufeff"+clean, binary.BigEndian, 16),
		"UTF-32LE":       wide("\ufeff"+clean, binary.LittleEndian, 32),
		"UTF-32BE":       wide("\ufeff"+clean, binary.BigEndian, 32),
		"gzip of UTF-16": zipped(t, wide("\ufeff"+clean, binary.LittleEndian, 16)),
	} {
		if got, err := decodeAll(iotest.OneByteReader(strings.NewReader(raw)), 1000); got != clean || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestLineEndsAgreeWithARegularExpression(t *testing.T) {
	ends := regexp.MustCompile(`\r\n?`)
	rapid.Check(t, func(t *rapid.T) {
		raw := rapid.StringOf(rapid.RuneFrom([]rune("a\r\n"))).Draw(t, "raw")
		r, _ := decode("f", strings.NewReader(raw), 1<<20)
		got, err := io.ReadAll(iotest.OneByteReader(r))
		if want := ends.ReplaceAllString(raw, "\n"); (err != nil) != strings.Contains(raw, "\r\r\n") || err == nil && string(got) != want {
			t.Fatalf("got %q, %v; want %q", got, err, want)
		}
	})
}

func TestWhatWouldNeedAGuessIsRefusedWithARemedy(t *testing.T) {
	for raw, want := range map[string]string{
		wide("a,b\n", binary.LittleEndian, 16): `^f:1: .*UTF-16 without a byte-order mark, save it as UTF-8`,
		wide("a,b\n", binary.BigEndian, 16):    `^f:1: .*UTF-16 without a byte-order mark, save it as UTF-8`,
		"a\r\nb\r\n\x1a":                       `^f:3: .*Ctrl-Z .* remove that character`,
		"a\r\nb\r\r\n":                         `^f:2: this line ends in CR CR LF.* remove the CRs`,
	} {
		if _, err := decodeAll(strings.NewReader(raw), 1024); !regexp.MustCompile(want).MatchString(fmt.Sprint(err)) {
			t.Errorf("%q: got %v, want %s", raw, err, want)
		}
	}
}

func TestBytesOfALegacyCodePagePassThrough(t *testing.T) {
	for _, mark := range []string{"", byteOrderMark} {
		if got, err := decodeAll(strings.NewReader(mark+"Z\xfcrich"), 1024); got != "Z\xfcrich" || err != nil {
			t.Errorf("got %q, %v", got, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	whole := zipped(t, strings.Repeat("some text\n", 50))
	for want, raw := range map[string]string{
		"f: is larger than the limit of 1 KiB": zipped(t, strings.Repeat("a", 1025)),
		"f: is damaged or cut short":           whole[:len(whole)-6],
		"f: is damaged gzip":                   "\x1f\x8bnonsense here",
		"f:2: holds binary data":               "first line\nsecond\x00",
		"f: is a zip archive":                  "PK\x03\x04...",
	} {
		if _, err := decodeAll(strings.NewReader(raw), 1024); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f")
	if _, err := Read(path, 4); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gave %v", err)
	}
	if _, err := Read(filepath.Dir(path), 4); err == nil || !strings.Contains(err.Error(), "is a folder") {
		t.Errorf("a folder gave %v", err)
	}
	if err := os.WriteFile(path, []byte("four"), 0o600); err != nil {
		t.Fatal(err)
	}
	if got, err := Read(path, 4); got != "four" || err != nil {
		t.Errorf("a file at the limit gave %q, %v", got, err)
	}
}

func TestLines(t *testing.T) {
	collect := func(text string) (lines []Line, err error) {
		for line, err := range Lines("f", strings.NewReader(text)) {
			if err != nil {
				return lines, err
			}
			lines = append(lines, line)
		}
		return lines, nil
	}
	if got, err := collect("a\n\nb"); err != nil || !slices.Equal(got, []Line{{1, "a"}, {2, ""}, {3, "b"}}) {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := collect("a\n" + strings.Repeat("b", maxLine+1)); err == nil || !strings.HasPrefix(err.Error(), "f:2: this line is longer") {
		t.Errorf("a long line gave %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb", "\xff\xfea\x00\r\x00", "\x1f\x8b\x08", "\xef\xbb\xbfa", xzBlocks, bzipped, zstdPacked(f, "a\n")} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, raw string) {
		if text, _ := decodeAll(strings.NewReader(raw), 256); len(text) > 256 || strings.ContainsAny(text, "\r\x00") {
			t.Errorf("got %q", text)
		}
	})
}
