package textfile

import (
	"archive/tar"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
)

// someText as written by "xz -T2 -0 --block-size=20" and by "bzip2 -1".
const (
	someText = "some text\nsome text\nsome text\nsome text\n"
	xzBlocks = "\xfd\x37\x7a\x58\x5a\x00\x00\x04\xe6\xd6\xb4\x46\x02\xc0\x18\x14\x21\x01\x0c\x00\x4b\x1b\x06\x24\xe0\x00\x13\x00" +
		"\x10\x5d\x00\x39\x9b\xc9\xf2\xe7\x50\xb8\xc5\xe2\x5c\x9d\xbe\xa3\x72\xe0\x00\x00\xfa\x26\x37\xcc\x89\x6e\x36\x9f" +
		"\x02\xc0\x18\x14\x21\x01\x0c\x00\x4b\x1b\x06\x24\xe0\x00\x13\x00\x10\x5d\x00\x39\x9b\xc9\xf2\xe7\x50\xb8\xc5\xe2" +
		"\x5c\x9d\xbe\xa3\x72\xe0\x00\x00\xfa\x26\x37\xcc\x89\x6e\x36\x9f\x00\x02\x2c\x14\x2c\x14\x00\x00\x65\x21\x78\xe6" +
		"\xb1\xc4\x67\xfb\x02\x00\x00\x00\x00\x04\x59\x5a"
	bzipped = "\x42\x5a\x68\x31\x31\x41\x59\x26\x53\x59\x31\x3a\x8f\x35\x00\x00\x0d\xd1\x80\x00\x10\x40\x00\x02\x02\x8c\x40\x20" +
		"\x00\x31\x0c\x08\x0a\xa9\xa3\x1a\x9a\x78\xb3\xa6\x1a\x61\x08\x43\xe2\xee\x48\xa7\x0a\x12\x06\x27\x51\xe6\xa0"
)

func zstdPacked(t testing.TB, text string) string {
	w, err := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1))
	if err != nil {
		t.Fatal(err)
	}
	return string(w.EncodeAll([]byte(text), nil))
}

// xzAsking returns xzBlocks with a first block that asks for a dictionary of 2^bits bytes.
func xzAsking(bits byte) string {
	file := []byte(xzBlocks)
	header := file[12:24]
	header[6] = 2 * (bits - 12)
	binary.LittleEndian.PutUint32(header[8:], crc32.ChecksumIEEE(header[:8]))
	return string(file)
}

func TestCompressedFilesReadAsTheirText(t *testing.T) {
	var long strings.Builder
	for random := rand.New(rand.NewPCG(1, 1)); long.Len() < 300_000; {
		fmt.Fprintf(&long, "%x\n", random.Uint64())
	}
	for name, c := range map[string]struct{ raw, want string }{
		"xz in blocks":   {xzBlocks, someText},
		"xz joined":      {xzBlocks + "\x00\x00\x00\x00" + xzAsking(26), someText + someText},
		"zstd joined":    {zstdPacked(t, someText) + zstdPacked(t, long.String()), someText + long.String()},
		"zstd, parallel": {"\x50\x2a\x4d\x18\x04\x00\x00\x00abcd" + zstdPacked(t, someText), someText},
		"bzip2":          {bzipped, someText},
		"gzip, padded":   {zipped(t, someText) + strings.Repeat("\x00", 10_000), someText},
		"gzip, joined":   {zipped(t, someText) + zipped(t, "") + "\x00" + zipped(t, long.String()), someText + long.String()},
	} {
		if got, err := decodeAll(strings.NewReader(c.raw), 1<<20); got != c.want || err != nil {
			t.Errorf("%s: got %.50q, %v", name, got, err)
		}
	}
}

func TestACompressedFileThatIsCutShortIsRefused(t *testing.T) {
	for _, whole := range []string{xzBlocks, bzipped, zstdPacked(t, someText), zipped(t, someText)} {
		for length := 10; length < len(whole); length++ {
			if got, err := decodeAll(strings.NewReader(whole[:length]), 1000); err == nil {
				t.Errorf("%d of the %d bytes of %.6q gave %q", length, len(whole), whole, got)
			}
		}
	}
}

func TestAHugeWindowIsRefusedBeforeItIsAllocated(t *testing.T) {
	const zstdAsking2GiB = "\x28\xb5\x2f\xfd\x00\xa8\x11\x00\x00a\n"
	for _, raw := range []string{xzAsking(31), xzBlocks + xzAsking(28), zstdAsking2GiB} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := decodeAll(strings.NewReader(raw), 1000)
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; !strings.HasPrefix(fmt.Sprint(err), "f: needs more than the limit of 128 MiB") || allocated > 10<<20 {
			t.Errorf("%.6q: got %v after allocating %d bytes", raw, err, allocated)
		}
	}
}

// To clear a dictionary for each block would let a small file take hours.
func TestSmallXZBlocksShareOneDictionary(t *testing.T) {
	const streams, dictionary = 1000, 1 << 24
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got, err := decodeAll(strings.NewReader(strings.Repeat(xzAsking(24), streams)), 1<<20)
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; got != strings.Repeat(someText, streams) || err != nil || allocated > 2*dictionary {
		t.Errorf("got %d bytes and %v after allocating %d", len(got), err, allocated)
	}
}

func TestAFileThatExpandsWithoutEndIsRefusedWhenItIsOpened(t *testing.T) {
	path, lines := filepath.Join(t.TempDir(), "f"), strings.Repeat("a,0\n", 1<<18)
	for _, mebibyte := range []string{zipped(t, lines), zstdPacked(t, lines)} {
		if err := os.WriteFile(path, []byte(strings.Repeat(mebibyte, 4096)), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := Open(path, 1<<40); !strings.Contains(fmt.Sprint(err), "past the limit of 200 times its own size") {
			t.Errorf("%.4q: got %v", mebibyte, err)
		}
	}
}

func TestArchivesAreNamed(t *testing.T) {
	var archive bytes.Buffer
	w := tar.NewWriter(&archive)
	if err := errors.Join(w.WriteHeader(&tar.Header{Name: "trace.csv"}), w.Close()); err != nil {
		t.Fatal(err)
	}
	for want, raw := range map[string]string{"f: is a tar archive": zipped(t, archive.String()), "f: is compressed twice": zipped(t, xzBlocks)} {
		if _, err := decodeAll(strings.NewReader(raw), 1<<20); !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
