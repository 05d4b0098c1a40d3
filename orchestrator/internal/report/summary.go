package report

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/store"
)

// readSweep reads a result set's summary.csv.
func readSweep(dir string) (*sweep, error) {
	from, err := openSource(dir)
	if err != nil {
		return nil, err
	}
	s := &sweep{source: from, byValues: make(map[string]*cell)}
	from.stored = s.byValues
	metrics, seen, trials := metric.In(metric.Report), make(map[string]bool), make(map[string]bool)
	required := []string{"run", "repeat", "status", "hit_ratio", "pollution", "rtt_mean_ms"}
	err = scan(filepath.Join(dir, "summary.csv"), mendIt, required, func(r *row) {
		if len(seen) == 0 {
			s.findKeys(r)
		}
		if seen[r.text("run")] {
			r.fail("run %s is there twice (`ndnlab merge` joins shards)", quote.Short(r.text("run")))
		}
		// Without a key's column, different settings would pass for repeats of one.
		trial := identity(append(s.valuesIn(r), r.text("repeat")))
		if trials[trial] {
			r.fail("an earlier run has the same swept values and repeat, as if a swept key's column were lost")
		}
		seen[r.text("run")], trials[trial] = true, true
		s.add(r, metrics)
	})
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s has no summary.csv: give a folder that `ndnlab run --out` wrote; if that run was killed, --resume completes it", dir)
	}
	if err != nil {
		return nil, err
	}
	s.findValues()
	return s, scanOptional(dir, "events.csv", []string{"run", "kind", "start_s", "end_s"}, func(r *row) {
		if c := from.measured[r.text("run")]; c != nil {
			c.addEvent(r)
		}
	})
}

func (c *cell) addEvent(r *row) {
	c.Flooded = c.Flooded || r.text("label") == "interest-flooding"
	if r.text("run") == c.firstRun {
		c.schedule.add(r)
	}
}

// findKeys takes the columns between run and repeat.
func (s *sweep) findKeys(r *row) {
	from, to := r.column("run")+1, r.column("repeat")
	if to < from || slices.Contains(r.header[from:to], "status") || slices.Contains(r.header[from:to], "hit_ratio") {
		r.fail("the swept keys, and nothing else, must stand between the columns run and repeat")
		return
	}
	for i, name := range r.header[from:to] {
		s.keys = append(s.keys, &key{name: name, column: i})
	}
}

func (s *sweep) add(r *row, metrics []metric.Metric) {
	values := s.valuesIn(r)
	c := s.cell(values)
	if c == nil {
		c = &cell{source: s.source, values: values}
		s.cells, s.byValues[identity(values)] = append(s.cells, c), c
	}
	run, status := r.text("run"), store.Status(strings.ToLower(r.text("status")))
	c.runs.Add(status)
	if s.runs.Add(status); s.runs.Missing > 0 {
		r.fail("the status is %s, not ok, degraded, failed or interrupted", quote.Short(r.text("status")))
	}
	s.backend = r.text("backend")
	if status != store.OK {
		s.problems = append(s.problems, problem{run, describe(s.keys, values), r.text("error"), status})
	}
	if !status.Measured() {
		return
	}
	if s.source.measured[run] = c; c.firstRun == "" {
		c.firstRun = run
	}
	for _, m := range metrics {
		c.Add(m.Name, r.value(m.Name, m.Unit == metric.Share))
	}
	c.loss.note(r)
	s.forgedHits = s.forgedHits || r.count("forgeries_served") > 0
	s.worstLateness = max(s.worstLateness, r.count("late_p99_ms"))
	s.hostDrops += r.count("host_drops")
	scale := "time_scale_used" // its name where time_scale is swept
	if r.column(scale) < 0 {
		scale = "time_scale"
	}
	s.slowest = max(s.slowest, r.count(scale))
}

func (s *sweep) valuesIn(r *row) []string {
	values := make([]string, len(s.keys))
	for i, k := range s.keys {
		values[i] = r.text(k.name)
	}
	return values
}
