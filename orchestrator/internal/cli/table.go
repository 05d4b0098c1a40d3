package cli

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/results"
	"ndnlab/orchestrator/internal/store"
)

// formatMean gives a mean with its unit and, unless it is a count or the same in all repeats, its interval.
func formatMean(unit metric.Unit, e metric.Estimate) string {
	decimals, suffix := 1, strings.Replace(unit.Symbol(), "ms", " ms", 1)
	switch {
	case e.N == 0:
		return "-"
	case unit == metric.Count || unit == metric.Size:
		return fmt.Sprintf("%.0f", e.Mean)
	case unit == metric.Number:
		decimals = 2
	}
	if math.IsNaN(e.High) || e.Constant() {
		return fmt.Sprintf("%.*f%s", decimals, unit.Shown(e.Mean), suffix)
	}
	half := max(unit.Shown(e.High-e.Mean), math.Pow10(-decimals)) // rounding must not make an uncertain value look exact
	return fmt.Sprintf("%.*f ± %.*f%s", decimals, unit.Shown(e.Mean), decimals, half, suffix)
}

// printComparison writes a row per cell of a sweep.
func printComparison(out io.Writer, o *results.Overview) error {
	settings := make([]metric.Setting, len(o.Cells))
	for i, cell := range o.Cells {
		settings[i] = cell.Setting
	}
	shown, aboutSatisfaction := metric.Shown(metric.Terminal, settings), slices.ContainsFunc(settings, metric.Setting.AboutSatisfaction)
	// Unless satisfaction is the point, the few requests that were lost say more than the many that were not.
	asLoss := func(m metric.Metric) bool { return m.Name == "satisfaction" && !aboutSatisfaction }
	table := newTable(out)
	row := slices.Clone(o.Keys)
	for _, m := range shown {
		if asLoss(m) {
			m.Heading = "lost"
		}
		row = append(row, m.Heading)
	}
	printRow(table, append(row, "status")...)
	intervals := false
	for _, cell := range o.Cells {
		row = slices.Clone(cell.Values)
		for _, m := range shown {
			e := cell.Tallies[m.Name].Estimate()
			if asLoss(m) {
				e.Mean, e.Low, e.High = 1-e.Mean, 1-e.High, 1-e.Low
			}
			row, intervals = append(row, formatMean(m.Unit, e)), intervals || e.N > 1 && !e.Constant()
		}
		printRow(table, append(row, statuses(cell.Runs))...)
	}
	printGroups(table, o)
	if intervals {
		fmt.Fprintln(table, "Means over repeats, with 95% confidence intervals.")
	}
	if note := metric.IdenticalNote(settings); note != "" {
		fmt.Fprintln(table, note)
	}
	if slices.Contains(metric.Names(shown), "pollution_worst") {
		fmt.Fprintln(table, "Pollution is the share of a cache that attackers fetched, averaged over the routers. It does not measure harm.")
	}
	if slices.ContainsFunc(o.Cells, func(cell results.Cell) bool { return cell.Tallies["forgeries_served"].Mean() > 0 }) {
		fmt.Fprintln(table, "warning:", metric.ForgedHits)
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
		return cmp.Compare(a.Tallies["satisfaction"].Mean(), b.Tallies["satisfaction"].Mean())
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

// statuses gives "ok" if all runs are, and otherwise such as "2 ok, 1 degraded".
func statuses(c store.Counts) string {
	return strings.TrimPrefix(c.String(), fmt.Sprint(c.Total(), " "))
}
