package trace

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/cespare/xxhash/v2"

	"ndnlab/internal/quote"
	"ndnlab/internal/textfile"
	"ndnlab/orchestrator/internal/experiment"
)

// rankTitle heads a column of ranks in an attack's trace.
const rankTitle = "rank"

// namesAsRanks holds a trace's names read as numbers. An attack's trace may give popularity
// ranks, such as 17, in place of names.
type namesAsRanks struct {
	of      map[uint64]uint32 // by the name's hash; kept only for an attack
	highest record            // the first line with the highest rank
	most    uint32
	other   record // the first line whose name is no rank, if any
}

func (a *namesAsRanks) add(r record) {
	if a.other.line > 0 {
		return
	}
	if a.of == nil { // of the consumers' trace, it only matters whether all names are numbers
		if !isDigits(r.name) {
			a.other = r
		}
		return
	}
	rank, err := strconv.ParseUint(strings.TrimSuffix(r.name, ".0"), 10, 32) // pandas may save 17 as 17.0
	if err != nil || rank == 0 {
		a.other = r
		return
	}
	a.of[xxhash.Sum64String(r.name)] = uint32(rank)
	if uint32(rank) > a.most {
		a.most, a.highest = uint32(rank), r
	}
}

// ScanAttack is [Scan] for the trace of an attack, whose names may be ranks. section is the
// attack's dotted key, such as attackers.groups.0. named says that the consumers have a trace,
// so that a column of names can be used.
func ScanAttack(section string, given experiment.Trace, named bool) (*Summary, error) {
	keys := settings{given, section}
	if keys.Name == nil {
		byRank := keys
		byRank.Name = experiment.Columns{rankTitle}
		if _, err := detectFormat(byRank); err == nil {
			if r, err := detectFormat(keys); !named || err != nil || r.table == nil || r.table.titles == nil {
				keys = byRank
			}
		}
	}
	return scanInto(keys, map[uint64]uint32{})
}

// Catalog turns the names in attacks' traces into ranks.
type Catalog struct {
	Consumers *Summary // nil if they have no trace
	Size      int      // without the added contents
	added     map[uint64]uint32
}

// Added is the number of contents that only attacks' traces name. They follow the last rank.
func (c *Catalog) Added() int { return len(c.added) }

// Resolve returns the catalogue's rank for each of an attack's own, and says how the names were read.
func (c *Catalog) Resolve(s *Summary) (ranks []uint32, how string, _ error) {
	hashes, known := make([]uint64, s.Names), 0
	for hash, own := range s.ranks {
		if hashes[own-1] = hash; c.Consumers != nil && c.Consumers.ranks[hash] > 0 {
			known++
		}
	}
	// Beside a trace of numbered objects, a number is an object and not a rank.
	numbers := s.asRanks.other.line == 0 && known == 0 && c.Consumers != nil && c.Consumers.asRanks.other.line > 0
	if c.Consumers == nil || numbers || strings.EqualFold(strings.Join(s.format.keys.Name, " "), rankTitle) {
		for _, hash := range hashes {
			ranks = append(ranks, s.asRanks.of[hash])
		}
		return ranks, "its names are ranks", c.checkRanks(s)
	}
	if c.added == nil {
		c.added = map[uint64]uint32{}
	}
	for _, hash := range hashes {
		rank := cmp.Or(c.Consumers.ranks[hash], c.added[hash])
		if rank == 0 {
			rank = uint32(c.Size + len(c.added) + 1)
			c.added[hash] = rank
		}
		ranks = append(ranks, rank)
	}
	how = "its names are those of " + c.Consumers.Name()
	if known < s.Names {
		how = fmt.Sprintf("of its %s, %d are in %s, and the other %d become contents that no consumer wants",
			quote.Count(s.Names, "name"), known, c.Consumers.Name(), s.Names-known)
	}
	return ranks, how, nil
}

func (c *Catalog) checkRanks(s *Summary) error {
	if r := s.asRanks.other; r.line > 0 {
		return textfile.Errorf(s.Path, r.line, "%s is not a rank; write whole numbers from 1 to %d, or names beside a trace that the consumers replay",
			quote.Short(r.name), c.Size)
	}
	if r := s.asRanks.highest; int(s.asRanks.most) > c.Size {
		return textfile.Errorf(s.Path, r.line, "rank %s is past the %d contents on offer; lower it", r.name, c.Size)
	}
	return nil
}

// Begins returns how long into the run an attack's first request is due, by the file's own
// times. They count from the start of the consumers' trace if the two are in step, and
// otherwise from 0. An attack whose dates or Unix times fit neither begins at once.
func (s *Summary) Begins(consumers *Summary) time.Duration {
	if after, ok := s.InStep(consumers); ok {
		return after
	}
	if after := s.earliest().Sub(time.Unix(0, 0)); s.Timed && s.first.kind == aNumber && after < experiment.MaxDuration {
		return s.clock.played(after)
	}
	return 0
}

// InStep reports whether an attack's times can be read as if it were one log with the consumers'
// trace, which may be nil, and how long into the run it then begins.
func (s *Summary) InStep(consumers *Summary) (after time.Duration, ok bool) {
	if !s.Timed || consumers == nil || !consumers.Timed || consumers.first.kind != s.first.kind {
		return 0, false
	}
	after = consumers.clock.played(s.earliest().Sub(consumers.earliest()))
	return after, !s.earliest().Before(consumers.earliest()) && after < experiment.MaxDuration
}

func (s *Summary) earliest() time.Time { return s.first.time.Add(s.clock.origin) }
