package store

import (
	"io"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	"ndnlab/internal/pb"
	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/metric"
)

// journalFile has a line for each run that a search has measured: its reading, then its ID. It only grows.
// A resumed search trusts this and not tried.csv, which a spreadsheet may have rounded.
const journalFile = "runs/journal.txt"

// RunIDLength is the length of a run's ID, by which a line that was cut short is known.
const RunIDLength = 32

// Reading is what a search keeps of a run: the metrics of [metric.PerTrial], by name.
type Reading map[string]float64

// NewReading takes a reading of a run that has passed the trust check.
func NewReading(plan *pb.Plan, totals *pb.Totals) (Reading, error) {
	run, err := metric.Measure(plan, totals)
	if err != nil {
		return nil, err
	}
	r := make(Reading)
	for _, m := range metric.In(metric.PerTrial) {
		r[m.Name] = m.Of(run)
	}
	return r, nil
}

// parseJournalLine reads the fields NAME=VALUE. A bare value is one of the first four metrics of tried.csv, by its position.
// A metric that the line lacks is absent.
func parseJournalLine(line string, metrics []string) (id string, r Reading, ok bool) {
	fields, r := strings.Split(line, ","), make(Reading)
	for _, name := range metrics {
		r[name] = metric.Absent()
	}
	id, fields = fields[len(fields)-1], fields[:len(fields)-1]
	for i, field := range fields {
		name, number, named := strings.Cut(field, "=")
		if !named && i < len(metrics) {
			name, number = metrics[i], field
		}
		var err error
		if r[name], err = strconv.ParseFloat(number, 64); err != nil {
			return "", nil, false
		}
	}
	return id, r, len(fields) > 0 && len(id) == RunIDLength && !strings.Contains(id, "=")
}

func (f *SearchFolder) openJournal() (err error) {
	if f.journal, err = os.OpenFile(f.set.path(journalFile), os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666); err != nil {
		return err
	}
	text, err := io.ReadAll(f.journal)
	if err != nil {
		release(f.journal)
		return err
	}
	f.known = map[string]Reading{}
	metrics := metric.Names(metric.Columns(metric.PerTrial))
	for line := range strings.SplitSeq(string(text), "\n") {
		if id, r, ok := parseJournalLine(line, metrics); ok {
			f.known[id] = r
		}
	}
	return nil
}

// Known gives the reading of a run that was done before the folder was opened.
func (f *SearchFolder) Known(id string) (Reading, bool) {
	r, ok := f.known[id]
	return r, ok
}

// Remember adds a run to the journal. It may be called from several goroutines at once.
func (f *SearchFolder) Remember(id string, r Reading) error {
	line := "\n" // first, to end any line that a kill or a full disk has cut short
	for _, name := range slices.Sorted(maps.Keys(r)) {
		line += name + "=" + units.FormatNumber(r[name]) + "," // in full, or a resumed search could choose otherwise
	}
	_, err := f.journal.WriteString(line + id)
	return err
}
