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
	return &Overview{Keys: s.Design().Keys, Cells: e.cells, Runs: e.manifest.Runs, Warnings: slices.Concat(e.manifest.Changes(), noEffect)}, nil
}

type exporter struct {
	*csvfile.Files
	set      *store.Set
	manifest *store.Manifest
	cells    []Cell

	summary              *csvfile.Table[runRow]
	routers              *csvfile.Table[metric.Routers]
	consumers            *csvfile.Table[hostRow]
	groups               *csvfile.Table[*metric.Group]
	links                *csvfile.Table[metric.Direction]
	timeseries           *csvfile.Table[timeseriesRow]
	contents             *csvfile.Table[*pb.RankTotals]
	rtt                  *csvfile.Table[rttPoint]
	reputation           *csvfile.Table[metric.Score]
	nodes                *csvfile.Table[placement]
	events               *csvfile.Table[event]
	aggregate, published *csvfile.Table[statistic]
}

func newExporter(s *store.Set) *exporter {
	files, keys := csvfile.NewFiles(s.Dir()), s.Design().Keys
	lead := slices.Concat([]string{"run"}, keys, []string{"repeat"})
	return &exporter{
		Files:      files,
		set:        s,
		manifest:   s.NewManifest(),
		routers:    csvfile.NewTable(files, "routers.csv", lead, routerColumns()),
		consumers:  csvfile.NewTable(files, "consumers.csv", lead, hostColumns()),
		groups:     csvfile.NewTable(files, "groups.csv", lead, groupColumns()),
		links:      csvfile.NewTable(files, "links.csv", lead, linkColumns()),
		timeseries: csvfile.NewTable(files, "timeseries.csv", lead, timeseriesColumns()),
		contents:   csvfile.NewTable(files, "contents.csv", lead, contentColumns()),
		rtt:        csvfile.NewTable(files, "rtt.csv", lead, rttColumns()),
		reputation: csvfile.NewTable(files, "reputation.csv", lead, reputationColumns()),
		nodes:      csvfile.NewTable(files, "nodes.csv", lead, nodeColumns()),
		events:     csvfile.NewTable(files, "events.csv", lead, eventColumns()),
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
	if a.Runs.Missing < a.Runs.Total() {
		e.aggregate.Add(values, statistics(a.metrics)...)
		e.published.Add(values, statistics(a.published)...)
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
		e.manifest.Note(run, r.Environment, row.Plan)
		err = e.exportDetails(r, row.Run, lead)
	}
	e.summary.Add(lead, row)
	return row, err
}

// exportDetails adds a run's rows to the tables. The time series is about as long
// as the others together, so it is written beside them.
func (e *exporter) exportDetails(r *store.Run, m *metric.Run, lead []string) error {
	var timeseries errgroup.Group
	timeseries.Go(func() error {
		var rows []timeseriesRow
		return r.EachSample(func(s *pb.Sample) (err error) {
			rows, err = timeseriesRows(m, rows[:0], s)
			e.timeseries.Add(lead, rows...)
			return err
		})
	})
	for r := range slices.Chunk(m.Routers, 1) {
		e.routers.Add(lead, r)
	}
	for h, alone := range m.EachHost() {
		e.consumers.Add(lead, hostRow{h, alone})
	}
	e.groups.Add(lead, m.Groups...)
	e.links.Add(lead, m.Directions...)
	e.contents.Add(lead, m.Ranks...)
	e.rtt.Add(lead, rttPoints(m)...)
	e.reputation.Add(lead, m.Scores...)
	e.nodes.Add(lead, placements(m.Plan, r.Machines)...)
	e.events.Add(lead, events(m)...)
	return timeseries.Wait()
}
