// Package results owns the CSVs of result sets, searches and comparisons: their rows and their columns.
package results

import (
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"slices"
	"strconv"

	"golang.org/x/sync/errgroup"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/store"
)

// Finish derives the CSVs and the manifest from the stored runs, one run at a
// time and in order, so that they depend on nothing but those. No run may be
// under way.
func Finish(s *store.Set) (*Overview, error) {
	// A large simulation leaves hundreds of megabytes of garbage, and a high target for the next
	// collection. Without one now, reading the runs back would add to the peak of memory.
	runtime.GC()
	e := newExporter(s)
	defer e.Discard()
	err := e.Err
	if err == nil {
		err = e.export()
	}
	if err == nil {
		err = e.Commit()
	}
	var noEffect []string
	if s.Design().Shard.Count <= 1 { // a shard sees too few cells to tell
		noEffect = noEffectWarnings(s.Design().Keys, e.cells, s.Design().Ignored)
	}
	if err == nil {
		err = s.Seal(e.manifest, noEffect)
	}
	if err != nil {
		return nil, fmt.Errorf("writing the CSVs: %w", err)
	}
	return &Overview{Keys: s.Design().Keys, Cells: e.cells, Runs: e.manifest.Runs, Warnings: slices.Concat(e.manifest.Changes, noEffect)}, nil
}

type exporter struct {
	*csvfile.Files
	set      *store.Set
	manifest *store.Manifest
	cells    []Cell

	details              []detail
	timeseries           *csvfile.Table[timeseriesRow]
	aggregate, published *csvfile.Table[*statistic]
	summary              *csvfile.Table[runRow]
}

// detail adds a measured run's rows to one file.
type detail func(lead []string, r runRow)

func newDetail[R any](files *csvfile.Files, file string, lead []string, columns []csvfile.Column[R], rows func(runRow) []R) detail {
	table := csvfile.NewTable(files, file, lead, columns)
	return func(lead []string, r runRow) { table.Add(lead, rows(r)...) }
}

func newExporter(s *store.Set) *exporter {
	files, keys := csvfile.NewFiles(s.Dir()), s.Design().Keys
	lead := slices.Concat([]string{"run"}, keys, []string{"repeat"})
	return &exporter{
		Files:    files,
		set:      s,
		manifest: s.NewManifest(),
		details: []detail{
			newDetail(files, "routers.csv", lead, routerColumns(), func(r runRow) []metric.Routers { return slices.Collect(slices.Chunk(r.Routers, 1)) }),
			newDetail(files, "consumers.csv", lead, hostColumns(), runRow.EachHost),
			newDetail(files, "groups.csv", lead, groupColumns(), func(r runRow) []*metric.Group { return r.Groups }),
			newDetail(files, "links.csv", lead, linkColumns(), func(r runRow) []metric.Direction { return r.Directions }),
			newDetail(files, "contents.csv", lead, contentColumns(), func(r runRow) []*pb.RankTotals { return r.Ranks }),
			newDetail(files, "rtt.csv", lead, rttColumns(), rttPoints),
			newDetail(files, "reputation.csv", lead, reputationColumns(), func(r runRow) []metric.Score { return r.Scores }),
			newDetail(files, "nodes.csv", lead, nodeColumns(), placements),
			newDetail(files, "events.csv", lead, eventColumns(), events),
		},
		timeseries: csvfile.NewTable(files, "timeseries.csv", lead, timeseriesColumns()),
		aggregate:  csvfile.NewTable(files, "aggregate.csv", keys, aggregateColumns()),
		published:  csvfile.NewTable(files, "published.csv", keys, publishedColumns()),
		// Last to be put in place: whoever finds it finds the others.
		summary: csvfile.NewTable(files, "summary.csv", lead, summaryColumns()),
	}
}

func (e *exporter) export() error {
	for cell, values := range e.set.Design().Cells {
		if err := e.exportCell(cell, newAggregator(values, e.set.Design().PublishedFor(values))); err != nil {
			return err
		}
	}
	return nil
}

func (e *exporter) exportCell(cell int, a *aggregator) error {
	d := e.set.Design()
	values := csvfile.EscapeAll(a.Values)
	for repeat := range d.Repeats {
		run := cell*d.Repeats + repeat
		if !d.Shard.Holds(run) {
			continue
		}
		lead := slices.Concat([]string{strconv.Itoa(run + 1)}, values, []string{strconv.Itoa(repeat + 1)})
		row, err := e.exportRun(run, lead)
		if err != nil {
			return fmt.Errorf("%s cannot be read: %w", e.set.RunPath(run), err)
		}
		a.add(row)
		e.manifest.Runs.Add(row.Status)
	}
	if a.Runs.Total() == 0 {
		return nil
	}
	for _, s := range slices.Concat(a.metrics, a.published) {
		s.Estimate = s.tally.Estimate()
	}
	if a.Runs.Missing < a.Runs.Total() {
		e.aggregate.Add(values, a.metrics...)
		e.published.Add(values, a.published...)
	}
	a.Tallies = make(map[string]metric.Tally, len(a.metrics))
	for _, s := range a.metrics {
		a.Tallies[s.metric] = s.tally
	}
	e.cells = append(e.cells, a.Cell)
	return nil
}

// exportRun returns a row without a status for a run that was never stored.
func (e *exporter) exportRun(run int, lead []string) (runRow, error) {
	r, err := e.set.OpenRun(run)
	if errors.Is(err, fs.ErrNotExist) {
		return runRow{}, nil
	} else if err != nil {
		return runRow{}, err
	}
	defer r.Close()
	row := runRow{Record: r.Record, backend: e.set.Design().Backend}
	if r.Status.Measured() {
		if row.Run, err = r.Measurements(); err != nil {
			return runRow{}, err
		}
		e.manifest.Note(run, r.Record, row.Plan)
		err = e.exportDetails(r, row, lead)
	}
	e.summary.Add(lead, row)
	return row, err
}

// exportDetails adds a run's rows to the tables. The time series is about as long
// as the others together, so it is written beside them.
func (e *exporter) exportDetails(r *store.Run, row runRow, lead []string) error {
	var timeseries errgroup.Group
	timeseries.Go(func() error {
		var rows []timeseriesRow
		return r.EachSample(func(s *pb.Sample) (err error) {
			rows, err = timeseriesRows(row.Run, rows[:0], s)
			e.timeseries.Add(lead, rows...)
			return err
		})
	})
	for _, add := range e.details {
		add(lead, row)
	}
	return timeseries.Wait()
}
