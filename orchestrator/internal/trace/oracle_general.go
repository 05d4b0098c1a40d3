package trace

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"ndnlab/internal/textfile"
)

// oracleRecord is a request in libCacheSim's binary format oracleGeneral, which has no header.
// Its numbers are little-endian.
type oracleRecord [24]byte

func (r *oracleRecord) time() uint32 { return binary.LittleEndian.Uint32(r[0:]) }
func (r *oracleRecord) id() uint64   { return binary.LittleEndian.Uint64(r[4:]) }
func (r *oracleRecord) size() uint32 { return binary.LittleEndian.Uint32(r[12:]) }

// pointsAhead reports whether the last field can be what it should: the number of the next
// request for the object, or one of the two marks for none.
func (r *oracleRecord) pointsAhead() bool {
	const mostRequests = 1 << 36 // beyond any published trace
	next := int64(binary.LittleEndian.Uint64(r[16:]))
	return next == math.MaxInt64 || -1 <= next && next < mostRequests
}

// isOracleGeneral reports whether a file starts with such records. Text does not, nor do
// records of another length or plain arrays of numbers. Other readers report a fault.
func isOracleGeneral(path string) bool {
	file, err := textfile.OpenBytes(path, maxBytes)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // only read from
	var r oracleRecord
	start, _ := io.ReadAll(io.LimitReader(file, int64(formatLines*len(r))))
	sized := false
	for chunk := range slices.Chunk(start[:len(start)/len(r)*len(r)], len(r)) {
		if r = oracleRecord(chunk); !r.pointsAhead() {
			return false
		}
		sized = sized || r.size() > 0
	}
	return sized
}

// oracleLines streams each record as a line with its time and its ID. An error comes last.
func oracleLines(path string) iter.Seq2[textfile.Line, error] {
	return func(yield func(textfile.Line, error) bool) {
		file, err := textfile.OpenBytes(path, maxBytes)
		if err != nil {
			yield(textfile.Line{}, err)
			return
		}
		defer func() { _ = file.Close() }() // only read from
		var r oracleRecord
		var text []byte
		for in, number := bufio.NewReader(file), 1; ; number++ {
			switch _, err = io.ReadFull(in, r[:]); {
			case errors.As(err, new(*textfile.Error)):
			case errors.Is(err, io.EOF):
				return
			case err != nil:
				err = textfile.Errorf(path, 0, "ends within request %d, so it is cut short or not oracleGeneral, which has 24 bytes a request; get the file again", number)
			case !r.pointsAhead():
				err = textfile.Errorf(path, 0, "request %d is damaged, or the file is not oracleGeneral; get it again, or write it out as text with libCacheSim's tracePrint", number)
			}
			text = strconv.AppendUint(append(strconv.AppendUint(text[:0], uint64(r.time()), 10), ' '), r.id(), 10)
			if !yield(textfile.Line{Number: number, Text: string(text)}, err) || err != nil {
				return
			}
		}
	}
}

// splitOracleLine reads what [oracleLines] yields.
func splitOracleLine(text string) (f fields, ok bool) {
	f.time, f.name, _ = strings.Cut(text, " ")
	return f, f.name != ""
}
