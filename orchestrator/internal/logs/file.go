package logs

import (
	"io"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/klauspost/compress/gzip"

	"ndnlab/internal/atomicfile"
	"ndnlab/orchestrator/internal/csvfile"
)

// logFile is a compressed CSV file that grows as a run goes on. A log can have a row
// for every request, so rows are appended as bytes rather than through a [csvfile.Table].
type logFile struct {
	file *atomicfile.File
	gzip *gzip.Writer
	rows []byte // not yet compressed
}

func createLog(path string, columns ...string) (*logFile, error) {
	file, err := atomicfile.Create(path)
	if err != nil {
		return nil, err
	}
	// Compressing is most of what a log of requests costs, so speed comes before size.
	compressor, _ := gzip.NewWriterLevel(file, gzip.BestSpeed) // fails only for an unknown level
	return &logFile{file: file, gzip: compressor, rows: []byte(strings.Join(columns, ",") + "\n")}, nil
}

func (l *logFile) flush() error {
	_, err := l.gzip.Write(l.rows)
	l.rows = l.rows[:0]
	return err
}

func (l *logFile) commit() error {
	if err := l.flush(); err != nil {
		return err
	}
	if err := l.gzip.Close(); err != nil {
		return err
	}
	return l.file.Commit()
}

// verifyLog reads a log to its end, where gzip keeps its length and checksum.
func verifyLog(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // only read
	rows, err := gzip.NewReader(file)
	if err == nil {
		_, err = io.Copy(io.Discard, rows)
	}
	return err
}

// textCell gives text as it stands in a CSV file.
func textCell(text string) string {
	if text = csvfile.EscapeFormula(text); strings.ContainsAny(text, ",\"\r\n") {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// appendTime writes a time exactly, in a unit that is a power of ten.
func appendTime(dst []byte, ns int64, unit time.Duration) []byte {
	dst = strconv.AppendInt(dst, ns/int64(unit), 10)
	fraction := ns % int64(unit)
	if fraction == 0 {
		return dst
	}
	// Adding the unit pads the fraction with zeros, behind a 1 that becomes the point.
	point := len(dst)
	dst = strconv.AppendInt(dst, int64(unit)+fraction, 10)
	dst[point] = '.'
	for dst[len(dst)-1] == '0' {
		dst = dst[:len(dst)-1]
	}
	return dst
}

// appendCount writes a further cell.
func appendCount[N uint32 | uint64](dst []byte, n N) []byte {
	return strconv.AppendUint(append(dst, ','), uint64(n), 10)
}

// appendRank writes a further cell, which is empty for a name without a rank.
func appendRank(dst []byte, rank uint64) []byte {
	if rank == 0 {
		return append(dst, ',')
	}
	return appendCount(dst, rank)
}

func appendCell(dst []byte, cell string) []byte { return append(append(dst, ','), cell...) }

func appendFlag(dst []byte, set bool) []byte {
	if set {
		return append(dst, ",1"...)
	}
	return append(dst, ",0"...)
}
