package results

import (
	"strconv"
	"strings"

	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/store"
)

// WorstCaseFile has a row for each [Finding] of a search.
const WorstCaseFile = "worst-case.csv"

// Contrast is one measure on the fresh seeds, with the attackers silent and under the worst attack.
// Each tally is empty unless all of its runs were ok.
type Contrast struct{ Quiet, Worst metric.Tally }

// Finding is a row of worst-case.csv.
type Finding struct {
	Cell                   int
	Measure                store.Measure
	HitRatio, Satisfaction Contrast
	Bound                  metric.Tally // of the hit ratio
	Attack                 string
	Experiment             string // a file within the folder
	Attackers, Hosts       int
	Runs                   int
}

// Searched is the contrast of the measure that the attack was chosen by.
func (f Finding) Searched() Contrast {
	if f.Measure == store.Satisfaction {
		return f.Satisfaction
	}
	return f.HitRatio
}

// Kept is the share of that measure's quiet value that the attack leaves, or NaN.
func (f Finding) Kept() float64 {
	return metric.Ratio(f.Searched().Worst.Mean(), f.Searched().Quiet.Mean())
}

func findingColumns() []csvfile.Column[Finding] {
	half := func(t metric.Tally) float64 { return t.Estimate().High - t.Mean() }
	return []csvfile.Column[Finding]{
		csvfile.Numeric("hit_ratio_quiet", func(f Finding) float64 { return f.HitRatio.Quiet.Mean() }),
		csvfile.Numeric("hit_ratio_worst", func(f Finding) float64 { return f.HitRatio.Worst.Mean() }),
		csvfile.Numeric("kept", Finding.Kept),
		csvfile.Textual("attack", func(f Finding) string { return f.Attack }),
		csvfile.Textual("experiment", func(f Finding) string { return f.Experiment }),
		csvfile.Numeric("hit_ratio_quiet_ci95", func(f Finding) float64 { return half(f.HitRatio.Quiet) }),
		csvfile.Numeric("hit_ratio_worst_ci95", func(f Finding) float64 { return half(f.HitRatio.Worst) }),
		csvfile.Numeric("hit_ratio_bound", func(f Finding) float64 { return f.Bound.Mean() }),
		csvfile.Numeric("attackers", func(f Finding) int { return f.Attackers }),
		csvfile.Numeric("hosts", func(f Finding) int { return f.Hosts }),
		csvfile.Numeric("runs", func(f Finding) int { return f.Runs }),
		csvfile.Textual("measure", func(f Finding) string { return string(f.Measure) }),
		csvfile.Numeric("satisfaction_quiet", func(f Finding) float64 { return f.Satisfaction.Quiet.Mean() }),
		csvfile.Numeric("satisfaction_worst", func(f Finding) float64 { return f.Satisfaction.Worst.Mean() }),
		csvfile.Numeric("satisfaction_quiet_ci95", func(f Finding) float64 { return half(f.Satisfaction.Quiet) }),
		csvfile.Numeric("satisfaction_worst_ci95", func(f Finding) float64 { return half(f.Satisfaction.Worst) }),
	}
}

// WriteFindings replaces worst-case.csv. Cells that are not done have no row.
func WriteFindings(f *store.SearchFolder, findings []Finding) error {
	return writeRows(f.Set(), WorstCaseFile, findingColumns(), findings, func(f Finding) int { return f.Cell })
}

// Trial is one run of a search.
type Trial struct {
	Cell          int
	Stage, Attack string
	Seed          int64
	Repeat        int
	Verdict       store.Verdict
	Reading       store.Reading // only if the status is ok
	ID            string        // equal for runs that must give equal results
}

func trialColumns() []csvfile.Column[Trial] {
	inFull := func(m metric.Metric) csvfile.Column[Trial] {
		return csvfile.Textual(m.Name, func(t Trial) string {
			if t.Verdict.Status != store.OK {
				return ""
			}
			return units.FormatNumber(t.Reading[m.Name])
		})
	}
	return withMetrics(metric.PerTrial, inFull,
		csvfile.Textual("stage", func(t Trial) string { return t.Stage }),
		csvfile.Textual("attack", func(t Trial) string { return t.Attack }),
		csvfile.Textual("run_seed", func(t Trial) string { return strconv.FormatInt(t.Seed, 10) }),
		csvfile.Numeric("repeat", func(t Trial) int { return t.Repeat }),
		csvfile.Textual("status", func(t Trial) string { return string(t.Verdict.Status) }),
		csvfile.Textual("error", func(t Trial) string { line, _, _ := strings.Cut(t.Verdict.Error, "\n"); return line }),
		csvfile.Textual("id", func(t Trial) string { return t.ID }))
}

// WriteTrials replaces tried.csv.
func WriteTrials(f *store.SearchFolder, trials []Trial) error {
	return writeRows(f.Set(), "tried.csv", trialColumns(), trials, func(t Trial) int { return t.Cell })
}

// writeRows replaces a CSV file whose rows each begin with the swept values of their cell.
func writeRows[R any](s *store.Set, file string, columns []csvfile.Column[R], rows []R, cellOf func(R) int) error {
	return csvfile.WriteTable(s.Dir(), file, s.Design().Keys, columns, func(t *csvfile.Table[R]) {
		for _, row := range rows {
			t.Add(csvfile.EscapeAll(s.Design().Cells[cellOf(row)]), row)
		}
	})
}
