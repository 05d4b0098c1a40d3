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
)

// Finish derives the CSVs and the manifest from the stored runs, one run at a
// time and in order, so that they depend on nothing but those. No run may be
// under way.
func Finish(s *Set) (*Overview, error) {
	// A large simulation leaves hundreds of megabytes of garbage, and a high target for the next
	// collection. Without one now, reading the runs back would add to the peak of memory.
	runtime.GC()
	e := newExporter(s)
	defer e.discard()
	err := e.err
	if err == nil {
		err = e.export()
	}
	if err == nil {
		err = e.commit()
	}
	var noEffect []string
	if s.Design().Shard.Count <= 1 { // a shard sees too few cells to tell
		noEffect = noEffectWarnings(s.Design().Keys, e.cells, s.Design().Warnings)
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
	*csvFiles
	set      *Set
	manifest *Manifest
	cells    []Cell

	summary              *table[runRow]
	routers              *table[Routers]
	consumers            *table[hostRow]
	groups               *table[*group]
	links                *table[direction]
	timeseries           *table[timeseriesRow]
	contents             *table[*pb.RankTotals]
	rtt                  *table[rttPoint]
	reputation           *table[score]
	nodes                *table[placement]
	events               *table[event]
	aggregate, published *table[statistic]
}

func newExporter(s *Set) *exporter {
	files, keys := newFiles(s.Dir()), s.Design().Keys
	lead := slices.Concat([]string{"run"}, keys, []string{"repeat"})
	return &exporter{
		csvFiles:   files,
		set:        s,
		manifest:   s.newManifest(),
		routers:    newTable(files, "routers.csv", lead, routerColumns()),
		consumers:  newTable(files, "consumers.csv", lead, hostColumns()),
		groups:     newTable(files, "groups.csv", lead, groupColumns()),
		links:      newTable(files, "links.csv", lead, linkColumns()),
		timeseries: newTable(files, "timeseries.csv", lead, timeseriesColumns()),
		contents:   newTable(files, "contents.csv", lead, contentColumns()),
		rtt:        newTable(files, "rtt.csv", lead, rttColumns()),
		reputation: newTable(files, "reputation.csv", lead, reputationColumns()),
		nodes:      newTable(files, "nodes.csv", lead, nodeColumns()),
		events:     newTable(files, "events.csv", lead, eventColumns()),
		aggregate:  newTable(files, "aggregate.csv", keys, aggregateColumns()),
		published:  newTable(files, "published.csv", keys, publishedColumns()),
		// Last to be put in place: whoever finds it finds the others.
		summary: newTable(files, "summary.csv", lead, summaryColumns()),
	}
}

func (e *exporter) export() error {
	for cell, values := range e.set.Design().Cells {
		if err := e.exportCell(cell, newAggregator(values, e.set.Design().publishedFor(values))); err != nil {
			return err
		}
	}
	return nil
}

func (e *exporter) exportCell(cell int, a *aggregator) error {
	d := e.set.Design()
	values := escapeAll(a.Values)
	for repeat := range d.Repeats {
		run := cell*d.Repeats + repeat
		if !d.Shard.Holds(run) {
			continue
		}
		lead := slices.Concat([]string{strconv.Itoa(run + 1)}, values, []string{strconv.Itoa(repeat + 1)})
		row, err := e.exportRun(run, lead)
		if err != nil {
			return fmt.Errorf("%s cannot be read: %w", e.set.runPath(run), err)
		}
		a.add(row)
		e.manifest.Runs.Add(row.Status)
	}
	if a.Runs.Total() == 0 {
		return nil
	}
	if a.Runs.Missing < a.Runs.Total() {
		e.aggregate.add(values, statistics(a.metrics)...)
		e.published.add(values, statistics(a.published)...)
	}
	a.Tallies = make(map[string]Tally, len(a.metrics))
	for _, s := range a.metrics {
		a.Tallies[s.metric] = s.tally
	}
	e.cells = append(e.cells, a.Cell)
	return nil
}

// exportRun returns a row without a status for a run that was never stored.
func (e *exporter) exportRun(run int, lead []string) (runRow, error) {
	r, err := e.set.openRun(run)
	if errors.Is(err, fs.ErrNotExist) {
		return runRow{}, nil
	} else if err != nil {
		return runRow{}, err
	}
	defer r.Close()
	row := runRow{runRecord: r.runRecord, backend: e.set.Design().Backend}
	if r.Status.Measured() {
		if row.measurements, err = r.measurements(); err != nil {
			return runRow{}, err
		}
		e.manifest.Note(run, r.Environment, row.plan)
		err = e.exportDetails(r, row.measurements, lead)
	}
	e.summary.add(lead, row)
	return row, err
}

// exportDetails adds a run's rows to the tables. The time series is about as long
// as the others together, so it is written beside them.
func (e *exporter) exportDetails(r *storedRun, m *measurements, lead []string) error {
	var timeseries errgroup.Group
	timeseries.Go(func() error {
		var rows []timeseriesRow
		return r.eachSample(func(s *pb.Sample) (err error) {
			rows, err = timeseriesRows(m, rows[:0], s)
			e.timeseries.add(lead, rows...)
			return err
		})
	})
	for r := range slices.Chunk(m.routers, 1) {
		e.routers.add(lead, r)
	}
	for h, alone := range m.EachHost() {
		e.consumers.add(lead, hostRow{h, alone})
	}
	e.groups.add(lead, m.groups...)
	e.links.add(lead, m.directions...)
	e.contents.add(lead, m.ranks...)
	e.rtt.add(lead, rttPoints(m)...)
	e.reputation.add(lead, m.scores...)
	e.nodes.add(lead, placements(m.plan, r.Machines)...)
	e.events.add(lead, events(m)...)
	return timeseries.Wait()
}
