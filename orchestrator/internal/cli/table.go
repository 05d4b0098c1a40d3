package cli

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"ndnlab/internal/quote"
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
		{"final pollution", finalPollution, "%", 100, 1, true},
		{"worst router", "pollution_worst", "%", 100, 1, true},
		{"mean RTT", "rtt_mean_ms", " ms", 1, 1, false},
		{"hops", "hops_mean", "", 1, 2, true},
		{"producer load", "producer_load", "%", 100, 1, true},
		{"detection", "detection_rate", "%", 100, 1, true},
		{"false alarms", "false_alarm_rate", "%", 100, 1, true},
		{"checks per Data", "verification_overhead", "", 1, 3, true},
		{"requests", "requests", "", 1, 0, false},
		{"satisfied", satisfaction, "%", 100, 1, true},
		{"lost", lost, "%", 100, 1, true},
		{"timeouts", "timeouts", "", 1, 0, true},
		{"nacked", "nacked", "", 1, 0, true},
		{"retransmissions", "retransmissions", "", 1, 0, true},
		{"guard drops", "guard_drops", "", 1, 0, true},
		{"forgeries", "forged_received", "", 1, 0, true},
	}
}

// A table has at most one of these two: satisfaction where that is the point, and otherwise
// lost, which stands for the share of requests that were not satisfied.
const (
	satisfaction = "satisfaction"
	lost         = "lost"
)

// finalPollution is shown only where it is all that is known of pollution, as for a real forwarder.
const finalPollution = "pollution_final"

func (c column) isShown(cells []results.Cell) bool {
	aboutSatisfaction := slices.ContainsFunc(cells, func(cell results.Cell) bool { return results.AboutSatisfaction(cell.Flooded, cell.Estimate) })
	switch {
	case c.metric == satisfaction:
		return aboutSatisfaction
	case c.metric == lost && aboutSatisfaction:
		return false
	case c.metric == finalPollution:
		return slices.ContainsFunc(cells, func(cell results.Cell) bool { return results.OnlyFinalPollution(cell.Estimate) })
	}
	return !c.optional || slices.ContainsFunc(cells, func(cell results.Cell) bool { return c.of(cell).Mean > 0 })
}

func (c column) of(cell results.Cell) results.Estimate {
	if c.metric != lost {
		return cell.Metrics[c.metric]
	}
	e := cell.Metrics[satisfaction]
	e.Mean, e.Low, e.High = 1-e.Mean, 1-e.High, 1-e.Low
	return e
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
	shown := slices.DeleteFunc(columns(), func(c column) bool { return !c.isShown(o.Cells) })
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
			row = append(row, c.format(c.of(cell)))
			intervals = intervals || c.of(cell).N > 1
		}
		fmt.Fprintln(table, strings.Join(append(row, statuses(cell.Runs)), "\t"))
	}
	printGroups(table, o)
	if intervals {
		fmt.Fprintln(table, "Means over repeats, with 95% confidence intervals.")
	}
	if slices.ContainsFunc(shown, func(c column) bool { return c.metric == "pollution_worst" }) {
		fmt.Fprintln(table, "Pollution is the share of a cache that attackers fetched, averaged over the routers. It does not measure harm.")
	}
	if slices.ContainsFunc(o.Cells, func(cell results.Cell) bool { return cell.Metrics["forgeries_served"].Mean > 0 }) {
		fmt.Fprintln(table, "warning:", results.ForgedHits)
	}
	printLosses(table, o)
	for _, warning := range o.Warnings {
		fmt.Fprintln(table, "warning:", warning)
	}
	return table.Flush()
}

// printLosses says where the cells that lost most requests lost them.
func printLosses(out io.Writer, o *results.Overview) {
	const shown = 3
	lossy := slices.DeleteFunc(slices.Clone(o.Cells), func(cell results.Cell) bool { return cell.Loss == "" })
	slices.SortStableFunc(lossy, func(a, b results.Cell) int {
		return cmp.Compare(a.Metrics[satisfaction].Mean, b.Metrics[satisfaction].Mean)
	})
	for _, cell := range lossy[:min(len(lossy), shown)] {
		var setting string
		for i, key := range o.Keys {
			setting += " " + key + "=" + cell.Values[i]
		}
		if setting != "" {
			setting = "with" + setting + ", "
		}
		if cell.Runs.Total() > 1 {
			setting += "in the worst repeat, "
		}
		fmt.Fprintf(out, "warning: %s%s\n", setting, cell.Loss)
	}
	if more := len(lossy) - shown; more > 0 {
		fmt.Fprintf(out, "warning: requests were also lost in %s; see the warnings in summary.csv\n", quote.Count(more, "other setting"))
	}
}

func newTable(out io.Writer) *tabwriter.Writer { return tabwriter.NewWriter(out, 0, 0, 2, ' ', 0) }

// statuses gives "ok" if all runs are, and otherwise such as "2 ok, 1 degraded".
func statuses(c results.Counts) string {
	return strings.TrimPrefix(c.String(), fmt.Sprint(c.Total(), " "))
}
