package resultset

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/store"
)

// Read reads a result set's summary.csv.
func Read(dir string) (*Sweep, error) {
	from, err := openSource(dir)
	if err != nil {
		return nil, err
	}
	s := &Sweep{Source: from, ByValues: make(map[string]*Cell)}
	from.Stored = s.ByValues
	seen, trials := make(map[string]bool), make(map[string]bool)
	required := []string{"run", "repeat", "status", "hit_ratio", "pollution", "rtt_mean_ms"}
	file := filepath.Join(dir, "summary.csv")
	err = csvfile.Scan(file, mendIt, required, func(r *csvfile.Row) {
		if len(seen) == 0 {
			s.findKeys(r)
		}
		if seen[r.Text("run")] {
			r.Fail("run %s is there twice (`ndnlab merge` joins shards)", quote.Short(r.Text("run")))
		}
		// Without a key's column, different settings would pass for repeats of one.
		trial := Identity(append(s.ValuesIn(r), r.Text("repeat")))
		if trials[trial] {
			r.Fail("an earlier run has the same swept values and repeat, as if a swept key's column were lost")
		}
		seen[r.Text("run")], trials[trial] = true, true
		s.count(r)
	})
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s has no summary.csv: give a folder that `ndnlab run --out` wrote; if that run was killed, --resume completes it", dir)
	}
	if err != nil {
		return nil, err
	}
	s.findValues()
	// Which of a cell's runs it is to use is known only once all are counted.
	metrics := metric.In(metric.Report)
	if err := csvfile.Scan(file, mendIt, required, func(r *csvfile.Row) { s.measure(r, metrics) }); err != nil {
		return nil, err
	}
	return s, ScanOptional(dir, "events.csv", []string{"run", "kind", "start_s", "end_s"}, func(r *csvfile.Row) {
		if c := from.Measured[r.Text("run")]; c != nil {
			c.addEvent(r)
		}
	})
}

func (c *Cell) addEvent(r *csvfile.Row) {
	c.Flooded = c.Flooded || r.Text("label") == "interest-flooding"
	if r.Text("run") == c.FirstRun {
		c.Schedule.Add(r)
	}
}

// findKeys takes the columns between run and repeat.
func (s *Sweep) findKeys(r *csvfile.Row) {
	from, to := r.Column("run")+1, r.Column("repeat")
	if to < from || slices.Contains(r.Header[from:to], "status") || slices.Contains(r.Header[from:to], "hit_ratio") {
		r.Fail("the swept keys, and nothing else, must stand between the columns run and repeat")
		return
	}
	for i, name := range r.Header[from:to] {
		if r.Column(name) != from+i {
			r.Fail("two columns have the title %s, so one swept key would hide the other", quote.Short(name))
		}
		s.Keys = append(s.Keys, &Key{Name: name, Column: i})
	}
}

func statusIn(r *csvfile.Row) store.Status { return store.Status(strings.ToLower(r.Text("status"))) }

// count takes in what the verdict says of a run.
func (s *Sweep) count(r *csvfile.Row) {
	values := s.ValuesIn(r)
	c := s.Cell(values)
	if c == nil {
		c = &Cell{Source: s.Source, Values: values}
		s.Cells, s.ByValues[Identity(values)] = append(s.Cells, c), c
	}
	run, status := r.Text("run"), statusIn(r)
	c.Runs.Add(status)
	if s.Runs.Add(status); s.Runs.Missing > 0 {
		r.Fail("the status is %s, not ok, degraded, failed or interrupted", quote.Short(r.Text("status")))
	}
	s.Backend = r.Text("backend")
	if status != store.OK {
		s.Problems = append(s.Problems, Problem{run, Describe(s.Keys, values), r.Text("error"), status})
	}
	if !status.Measured() {
		return
	}
	s.WorstLateness = max(s.WorstLateness, r.Count("late_p99_ms"))
	s.HostDrops += r.Count("host_drops")
	scale := "time_scale_used" // its name where time_scale is swept
	if r.Column(scale) < 0 {
		scale = "time_scale"
	}
	s.Slowest = max(s.Slowest, r.Count(scale))
}

// measure takes in a run's values, if its cell's means cover it.
func (s *Sweep) measure(r *csvfile.Row, metrics []metric.Metric) {
	c, run := s.Cell(s.ValuesIn(r)), r.Text("run")
	if c == nil || statusIn(r) != c.Runs.Averaged() {
		return
	}
	if s.Source.Measured[run] = c; c.FirstRun == "" {
		c.FirstRun = run
	}
	for _, m := range metrics {
		c.Add(m.Name, r.Value(m.Name, m.Unit == metric.Share))
	}
	c.Loss.note(r)
	s.ForgedHits = s.ForgedHits || r.Count("forgeries_served") > 0
}

// ValuesIn gives a row's swept values.
func (s *Sweep) ValuesIn(r *csvfile.Row) []string {
	values := make([]string, len(s.Keys))
	for i, k := range s.Keys {
		values[i] = r.Text(k.Name)
	}
	return values
}
