package trace

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/units"
)

// Limits on a column of counts, which lets a short file stand for any number of requests.
const (
	maxCount    = 1_000_000     // of one line
	maxRepeated = 1_000_000_000 // requests beyond one a line
)

// isRead reports whether an operation fetches, as GET, gets, GET_LEASE, Read and R do.
func isRead(operation string) bool {
	return slices.ContainsFunc(wordsOf(operation), func(word string) bool {
		return word == "get" || word == "gets" || word == "read" || word == "r"
	})
}

// countRow returns how many requests a table's line stands for, by its operation and its count.
// Where those matter and the keys do not say how, the table is refused.
func (p *parser) countRow(f fields) (uint32, error) {
	if p.requests == 0 {
		p.firstMethod = f.method
	}
	count, err := int64(1), error(nil)
	if p.table.count >= 0 {
		count, err = units.ParseInt(f.count)
	}
	switch {
	case p.keys.Methods == "" && !strings.EqualFold(f.method, p.firstMethod), p.keys.Count == "" && err == nil && count != 1:
		return 0, p.askWhatToPlay()
	case p.keys.Methods == "get" && !isRead(f.method):
		if p.others++; len(p.operations) < mostListed && !slices.Contains(p.operations, f.method) {
			p.operations = append(p.operations, f.method)
		}
		return 0, errSkip
	case p.keys.Count == "":
		return 1, nil
	case err != nil || count < 0 || count > maxCount:
		return 0, fmt.Errorf("the count %s is not a whole number from 0 to the limit of %d; check %s.count", quote.Short(f.count), maxCount, p.keys.key())
	case count == 0:
		return 0, errSkip
	}
	if p.repeated += count - 1; p.repeated > maxRepeated {
		return 0, fmt.Errorf("the counts so far add more than the limit of %d requests; cut the trace short", maxRepeated)
	}
	return uint32(count), nil
}

func (p *parser) askWhatToPlay() error {
	var questions []string
	if i := p.table.method; i >= 0 && p.keys.Methods == "" {
		questions = append(questions, fmt.Sprintf("the column %s tells reads from other operations; add --set %s.methods=get to play only the reads, or methods=all",
			quote.Short(p.table.titles[i]), p.keys.key()))
	}
	if i := p.table.count; i >= 0 && p.keys.Count == "" {
		questions = append(questions, fmt.Sprintf("the column %s may say how many requests a line stands for; add --set %s.count=%d if it does, or count=none",
			quote.Short(p.table.titles[i]), p.keys.key(), i+1))
	}
	return errors.New(strings.Join(questions, "; and "))
}
