// Package trace owns recorded requests: it reads a trace file, ranks its names
// and replays it into a plan. The file is streamed, so memory grows with the
// number of distinct names and not with the number of requests.
package trace

import (
	"cmp"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/cespare/xxhash/v2"
	"golang.org/x/text/unicode/norm"

	"ndnlab/internal/textfile"
)

// Limits on a trace.
const (
	maxBytes   = 64 << 30 // after decompression
	maxNames   = 20_000_000
	maxClients = 5_000_000
	// horizon is the longest run, past which requests need not be counted by second.
	horizon = 720 * time.Hour
)

// Summary is what one pass over a trace found. It is safe for concurrent use.
type Summary struct {
	Path     string
	Requests int
	Names    int           // distinct, and so the size of the catalogue
	Timed    bool          // the file says when each request is made
	Span     time.Duration // from the first request to the last, if Timed
	Ignored  []string      // the header's columns that were not understood

	file os.FileInfo // as it was when scanned
	// Names and clients are kept as 64-bit hashes, so that long ones cost no more.
	// Two of the most names allowed collide once in 100,000 traces.
	ranks   map[uint64]uint32 // from 1
	clients map[uint64]uint32 // from 0, in order of appearance
	seconds []second          // those with requests, in order
}

type second struct {
	start    time.Duration
	requests int
}

// Scan checks every line and ranks the names, the most requested first. Among
// equals, the one that appears first ranks first.
func Scan(path string) (*Summary, error) {
	s := &Summary{Path: path, ranks: map[uint64]uint32{}, clients: map[uint64]uint32{}}
	s.file, _ = os.Stat(path) // if this fails so does reading, with a better message
	var counts []int          // by order of appearance, which ranks holds for now
	for r, err := range records(path) {
		if err != nil {
			return nil, err
		}
		i := number(s.ranks, r.name)
		if int(i) == len(counts) {
			counts = append(counts, 0)
		}
		counts[i]++
		if r.client != "" {
			number(s.clients, foldClient(r.client))
		}
		if len(s.ranks) > maxNames || len(s.clients) > maxClients {
			return nil, textfile.Errorf(path, r.line, "more than the limit of %d distinct names or %d clients; cut the trace short", maxNames, maxClients)
		}
		s.count(r)
	}
	if s.Requests == 0 {
		return nil, textfile.Errorf(path, 0, "holds no requests; write one on each line")
	}
	s.rank(counts)
	return s, nil
}

// number numbers texts from 0 in order of appearance.
func number(numbers map[uint64]uint32, text string) uint32 {
	hash := xxhash.Sum64String(text)
	n, seen := numbers[hash]
	if !seen {
		n = uint32(len(numbers))
		numbers[hash] = n
	}
	return n
}

func (s *Summary) count(r record) {
	s.Requests, s.Span = s.Requests+1, r.at
	s.Timed, s.Ignored = r.layout.time >= 0, r.layout.ignored
	if !s.Timed || r.at >= horizon {
		return
	}
	if start := r.at.Truncate(time.Second); len(s.seconds) == 0 || s.seconds[len(s.seconds)-1].start != start {
		s.seconds = append(s.seconds, second{start: start})
	}
	s.seconds[len(s.seconds)-1].requests++
}

func (s *Summary) rank(counts []int) {
	order := make([]uint32, len(counts))
	for i := range order {
		order[i] = uint32(i)
	}
	slices.SortFunc(order, func(a, b uint32) int { return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b)) })
	rankOf := make([]uint32, len(counts))
	for rank, i := range order {
		rankOf[i] = uint32(rank + 1)
	}
	for hash, i := range s.ranks {
		s.ranks[hash] = rankOf[i]
	}
	s.Names = len(counts)
}

// foldClient makes one client of Zoë and ZOË, however the accent is encoded. Names
// are not folded: in NDN, and in most identifiers, letter case tells them apart.
func foldClient(client string) string { return strings.ToLower(norm.NFKC.String(client)) }

// isBlank tells a line without content, which a spreadsheet writes as bare separators.
func isBlank(text string) bool { return strings.Trim(text, " \t\u00a0,;|\"") == "" }
