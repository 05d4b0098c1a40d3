package cli

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"ndnlab/orchestrator/internal/results"
)

// column is one metric in the comparison table.
type column struct {
	heading, metric, unit string
	factor                float64
	decimals              int
	optional              bool // shown only if some run has a value above zero
}

func columns() []column {
	return []column{
		{"hit ratio", "hit_ratio", "%", 100, 1, false},
		{"pollution", "pollution", "%", 100, 1, false},
		{"mean RTT", "rtt_mean_ms", " ms", 1, 1, false},
		{"detection", "detection_rate", "%", 100, 1, true},
		{"false alarms", "false_alarm_rate", "%", 100, 1, true},
		{"checks per Data", "verification_overhead", "", 1, 3, true},
		{"requests", "requests", "", 1, 0, false},
		{"timeouts", "timeouts", "", 1, 0, true},
		{"nacked", "nacked", "", 1, 0, true},
		{"forgeries", "forged_received", "", 1, 0, true},
	}
}

func (c column) format(e results.Estimate) string {
	switch {
	case e.N == 0:
		return "-"
	case math.IsNaN(e.High) || c.decimals == 0:
		return fmt.Sprintf("%.*f%s", c.decimals, e.Mean*c.factor, c.unit)
	}
	return fmt.Sprintf("%.*f ± %.*f%s", c.decimals, e.Mean*c.factor, c.decimals, (e.High-e.Mean)*c.factor, c.unit)
}

// printComparison writes a row per cell of a sweep.
func printComparison(out io.Writer, o *results.Overview) error {
	shown := slices.DeleteFunc(columns(), func(c column) bool {
		return c.optional && !slices.ContainsFunc(o.Cells, func(cell results.Cell) bool { return cell.Metrics[c.metric].Mean > 0 })
	})
	table := newTable(out)
	row := slices.Clone(o.Keys)
	for _, c := range shown {
		row = append(row, c.heading)
	}
	fmt.Fprintln(table, strings.Join(append(row, "status"), "\t"))
	intervals := false
	for _, cell := range o.Cells {
		row = slices.Clone(cell.Values)
		for _, c := range shown {
			row = append(row, c.format(cell.Metrics[c.metric]))
			intervals = intervals || cell.Metrics[c.metric].N > 1
		}
		fmt.Fprintln(table, strings.Join(append(row, statuses(cell.Runs)), "\t"))
	}
	if intervals {
		fmt.Fprintln(table, "Means over repeats, with 95% confidence intervals.")
	}
	return table.Flush()
}

func newTable(out io.Writer) *tabwriter.Writer { return tabwriter.NewWriter(out, 0, 0, 2, ' ', 0) }

// statuses gives "ok" if all runs are, and otherwise such as "2 ok, 1 degraded".
func statuses(c results.Counts) string {
	var parts []string
	for _, s := range []struct {
		name  results.Status
		count int
	}{{results.OK, c.OK}, {results.Degraded, c.Degraded}, {results.Failed, c.Failed}, {results.Interrupted, c.Interrupted}, {"not run", c.Missing}} {
		if s.count == c.Total() {
			return string(s.name)
		}
		if s.count > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", s.count, s.name))
		}
	}
	return strings.Join(parts, ", ")
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
