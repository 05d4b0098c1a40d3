// Package trace owns recorded requests: it reads a trace file, ranks its names
// and replays it into a plan. The file is streamed, so memory grows with the
// number of distinct names and not with the number of requests, unless it is to be sorted.
package trace

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/cespare/xxhash/v2"
	"golang.org/x/text/unicode/norm"

	"ndnlab/internal/quote"
	"ndnlab/internal/textfile"
	"ndnlab/orchestrator/internal/experiment"
)

// Limits on a trace.
const (
	maxBytes   = 64 << 30 // after decompression
	maxNames   = 20_000_000
	maxClients = 5_000_000
)

// Summary is what one pass over a trace found. It is safe for concurrent use.
type Summary struct {
	Path     string
	Requests int
	Names    int           // distinct, and so the size of the catalogue
	Timed    bool          // the file says when each request is made
	Span     time.Duration // from the first request to the last as they are sent, if Timed

	format *fileFormat
	file   os.FileInfo // as it was when scanned
	// Names and clients are kept as 64-bit hashes, so that long ones cost no more.
	// Two of the most names allowed collide once in 100,000 traces.
	ranks   map[uint64]uint32 // from 1
	clients map[uint64]uint32 // from 0, in order of appearance

	sorted []request // every line, if the keys ask for a sort

	clock        clock
	first        instant // of the first line that is a request
	firstText    string  // that time as it is written
	virtualHosts int     // distinct, at the start of names
	skips        skips
	late         int           // lines that step back in time
	stepBack     time.Duration // the furthest of them
	namesAscend  bool          // they could all be times, in order
	asRanks      namesAsRanks
}

// Scan checks every line and ranks the names, the most requested first. Among
// equals, the one that appears first ranks first.
func Scan(keys experiment.Trace) (*Summary, error) {
	return scanInto(settings{keys, "consumers"}, nil)
}

// scanInto also keeps the names as numbers, if it is given a map for them.
func scanInto(keys settings, numbers map[uint64]uint32) (*Summary, error) {
	s := &Summary{
		Path: string(keys.File), ranks: map[uint64]uint32{}, clients: map[uint64]uint32{},
		clock: clock{given: keys.Resolution, speed: *cmp.Or(keys.Speed, new(1.0))}, namesAscend: true, asRanks: namesAsRanks{of: numbers},
	}
	s.file, _ = os.Stat(s.Path) // if this fails so does reading, with a better message
	var err error
	if s.format, err = detectFormat(keys); err != nil {
		return nil, err
	}
	s.Timed = s.format.timed()
	parser, order := s.format.parser(), sorter{path: s.Path, key: keys.key(), window: s.window()}
	in, whole := s.numbered(parser), s.Timed && keys.sorts()
	if !whole {
		in = order.sort(in)
	}
	var counts []int // by order of appearance, which ranks holds for now
	for r, err := range in {
		if err != nil {
			return nil, err
		}
		for int(r.name) >= len(counts) {
			counts = append(counts, 0)
		}
		counts[r.name] += int(r.count)
		s.Requests += int(r.count)
		if !whole {
			s.clock.add(r.at, int(r.count))
		} else if parser.requests > maxSorted {
			return nil, textfile.Errorf(s.Path, int(r.line), "more than the limit of %d lines for %s.sort; sort the file itself, and remove the key", maxSorted, keys.key())
		}
	}
	s.first, s.skips, s.late, s.stepBack = parser.first, parser.skips, order.late, order.stepBack
	s.firstText, s.virtualHosts = parser.firstText, len(parser.virtualHosts)
	switch {
	case s.Requests == 0 && s.skips.others > 0:
		return nil, textfile.Errorf(s.Path, 0, "holds only requests %s; to play them, add --set %s.methods=all", s.format.notReads(), keys.key())
	case s.Requests == 0:
		return nil, textfile.Errorf(s.Path, 0, "holds no requests; write one on each line")
	}
	if s.rank(counts); whole { // a second pass, so that memory is taken only once, and for a sound file
		if s.sorted, err = sortWhole(s.ranked(), parser.requests); err != nil {
			return nil, err
		}
		for _, r := range s.sorted {
			s.clock.add(r.at, int(r.count))
		}
	}
	if s.Timed {
		s.clock.endTick(0)
		s.Span = s.clock.timeOf(s.clock.last, s.clock.last.requests-1)
	}
	if err := s.checkUnit(); err != nil {
		return nil, textfile.Errorf(s.Path, parser.firstLine, "%w", err)
	}
	return s, nil
}

// checkUnit refuses to take times for seconds where they may well be something else.
func (s *Summary) checkUnit() error {
	keys, table := s.format.keys, s.format.table
	if !s.Timed || s.first.kind != aNumber || table == nil || table.unit+keys.TimeUnit != "" {
		return nil
	}
	if _, ok := compactDate(s.firstText); ok {
		return fmt.Errorf("the time %s may be a date; write dates as in 2024-03-11 09:30:00, or if it is in seconds add --set %s.time_unit=s", quote.Short(s.firstText), keys.key())
	}
	// A second is 0.0000116 days.
	if s.first.couldBeDays() && (table.dated || s.clock.resolution() < time.Microsecond && keys.Resolution == nil) {
		return fmt.Errorf("this time may be a spreadsheet's count of days; add --set %s.time_unit=d if it is, or time_unit=s for seconds", keys.key())
	}
	return nil
}

// window is how far a line may step back in time.
func (s *Summary) window() time.Duration {
	switch given := s.format.keys.Reorder; {
	case !s.Timed:
		return 0
	case given != nil:
		return *given
	}
	return defaultReorder
}

// numbered streams the requests, and numbers their names and clients as they appear.
func (s *Summary) numbered(p *parser) requests {
	return func(yield func(request, error) bool) {
		var lastName float64
		for r, err := range p.records() {
			if err != nil {
				yield(request{}, err)
				return
			}
			next := request{at: r.at, line: uint32(r.line), count: r.count, name: number(s.ranks, r.name)}
			if s.asRanks.add(r); r.client != "" {
				next.client = number(s.clients, foldClient(r.client))
			}
			if s.namesAscend {
				value, ok := timeValue(r.name)
				s.namesAscend, lastName = ok && (value >= lastName || p.requests == 1), value
			}
			if len(s.ranks) > maxNames || len(s.clients) > maxClients {
				err = textfile.Errorf(s.Path, r.line, "more than the limit of %d distinct names or %d clients; cut the trace short", maxNames, maxClients)
			}
			if !yield(next, err) || err != nil {
				return
			}
		}
	}
}

// Name is the file's, without its folder. Notes and warnings use it, since reports are passed on.
func (s *Summary) Name() string { return filepath.Base(s.Path) }

// HasClient reports whether some of the lines are those of a host with this name.
func (s *Summary) HasClient(host string) bool {
	_, ok := s.clientNumber(host)
	return ok
}

func (s *Summary) clientNumber(client string) (uint32, bool) {
	n, ok := s.clients[xxhash.Sum64String(foldClient(client))]
	return n, ok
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
