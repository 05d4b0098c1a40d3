package results

import (
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/metric"
)

// DifferencesFile is the CSV file of a comparison of result sets.
const DifferencesFile = "differences.csv"

// Difference is a row of [DifferencesFile]: one metric of a cell, less the baseline's.
type Difference struct {
	Set, Baseline          string
	Values, BaselineValues []string // by swept key; nil for the side that has no such cell
	Metric                 string
	Ours, Theirs           metric.Tally // of the runs that count
	Estimate               metric.Estimate
	Method, Reason         string
	Degraded               int    // runs of the two cells
	Settings               string // those that differ between the two cells
}

func differenceColumns(keys []string) []csvfile.Column[Difference] {
	side := func(title, prefix string, read func(Difference) (string, []string)) []csvfile.Column[Difference] {
		columns := []csvfile.Column[Difference]{csvfile.Textual(title, func(d Difference) string { name, _ := read(d); return name })}
		for i, key := range keys {
			columns = append(columns, csvfile.Textual(prefix+key, func(d Difference) string {
				if _, values := read(d); values != nil {
					return values[i]
				}
				return ""
			}))
		}
		return columns
	}
	return append(append(
		side("set", "", func(d Difference) (string, []string) { return d.Set, d.Values }),
		side("baseline", "baseline_", func(d Difference) (string, []string) { return d.Baseline, d.BaselineValues })...),
		csvfile.Textual("metric", func(d Difference) string { return d.Metric }),
		csvfile.Numeric("n", func(d Difference) int { return d.Ours.N() }),
		csvfile.Numeric("mean", func(d Difference) float64 { return d.Ours.Mean() }),
		csvfile.Numeric("baseline_n", func(d Difference) int { return d.Theirs.N() }),
		csvfile.Numeric("baseline_mean", func(d Difference) float64 { return d.Theirs.Mean() }),
		csvfile.Numeric("difference", func(d Difference) float64 { return d.Estimate.Mean }),
		csvfile.Numeric("ci95_low", func(d Difference) float64 { return d.Estimate.Low }),
		csvfile.Numeric("ci95_high", func(d Difference) float64 { return d.Estimate.High }),
		csvfile.Textual("method", func(d Difference) string { return d.Method }),
		csvfile.Textual("reason", func(d Difference) string { return d.Reason }),
		csvfile.Numeric("degraded", func(d Difference) int { return d.Degraded }),
		csvfile.Textual("differs_in", func(d Difference) string { return d.Settings }))
}

// WriteDifferences writes [DifferencesFile] in a folder, from the rows of each pair of
// cells. The keys are those that any of the sets sweeps.
func WriteDifferences(dir string, keys []string, pairs [][]Difference) error {
	return csvfile.WriteTable(dir, DifferencesFile, nil, differenceColumns(keys), func(t *csvfile.Table[Difference]) {
		for _, rows := range pairs {
			t.Add(nil, rows...)
		}
	})
}
