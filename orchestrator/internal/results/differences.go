package results

// DifferencesFile is the CSV file of a comparison of result sets.
const DifferencesFile = "differences.csv"

// Difference is a row of [DifferencesFile]: one metric of a cell, less the baseline's.
type Difference struct {
	Set, Baseline          string
	Values, BaselineValues []string // by swept key; nil for the side that has no such cell
	Metric                 string
	Ours, Theirs           Tally // of the runs that count
	Estimate               Estimate
	Method, Reason         string
	Degraded               int    // runs of the two cells
	Settings               string // those that differ between the two cells
}

func differenceColumns(keys []string) []column[Difference] {
	side := func(title, prefix string, read func(Difference) (string, []string)) []column[Difference] {
		columns := []column[Difference]{textual(title, func(d Difference) string { name, _ := read(d); return name })}
		for i, key := range keys {
			columns = append(columns, textual(prefix+key, func(d Difference) string {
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
		textual("metric", func(d Difference) string { return d.Metric }),
		numeric("n", func(d Difference) int { return d.Ours.N() }),
		numeric("mean", func(d Difference) float64 { return d.Ours.Mean() }),
		numeric("baseline_n", func(d Difference) int { return d.Theirs.N() }),
		numeric("baseline_mean", func(d Difference) float64 { return d.Theirs.Mean() }),
		numeric("difference", func(d Difference) float64 { return d.Estimate.Mean }),
		numeric("ci95_low", func(d Difference) float64 { return d.Estimate.Low }),
		numeric("ci95_high", func(d Difference) float64 { return d.Estimate.High }),
		textual("method", func(d Difference) string { return d.Method }),
		textual("reason", func(d Difference) string { return d.Reason }),
		numeric("degraded", func(d Difference) int { return d.Degraded }),
		textual("differs_in", func(d Difference) string { return d.Settings }))
}

// WriteDifferences writes [DifferencesFile] in a folder, from the rows of each pair of
// cells. The keys are those that any of the sets sweeps.
func WriteDifferences(dir string, keys []string, pairs [][]Difference) error {
	return writeTable(dir, DifferencesFile, nil, differenceColumns(keys), func(t *table[Difference]) {
		for _, rows := range pairs {
			t.add(nil, rows...)
		}
	})
}
