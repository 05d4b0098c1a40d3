package results

import (
	"strconv"
	"strings"

	"ndnlab/internal/units"
)

// WorstCaseFile has a row for each [Finding] of a search.
const WorstCaseFile = "worst-case.csv"

// Contrast is one measure on the fresh seeds, with the attackers silent and under the worst attack.
// Each tally is empty unless all of its runs were ok.
type Contrast struct{ Quiet, Worst Tally }

// Finding is a row of worst-case.csv.
type Finding struct {
	Cell                   int
	Measure                Measure
	HitRatio, Satisfaction Contrast
	Bound                  Tally // of the hit ratio
	Attack                 string
	Experiment             string // a file within the folder
	Attackers, Hosts       int
	Runs                   int
}

// Searched is the contrast of the measure that the attack was chosen by.
func (f Finding) Searched() Contrast {
	if f.Measure == Satisfaction {
		return f.Satisfaction
	}
	return f.HitRatio
}

// Kept is the share of that measure's quiet value that the attack leaves, or NaN.
func (f Finding) Kept() float64 { return ratio(f.Searched().Worst.Mean(), f.Searched().Quiet.Mean()) }

func findingColumns() []column[Finding] {
	half := func(t Tally) float64 { return t.Estimate().High - t.Mean() }
	return []column[Finding]{
		numeric("hit_ratio_quiet", func(f Finding) float64 { return f.HitRatio.Quiet.Mean() }),
		numeric("hit_ratio_worst", func(f Finding) float64 { return f.HitRatio.Worst.Mean() }),
		numeric("kept", Finding.Kept),
		textual("attack", func(f Finding) string { return f.Attack }),
		textual("experiment", func(f Finding) string { return f.Experiment }),
		numeric("hit_ratio_quiet_ci95", func(f Finding) float64 { return half(f.HitRatio.Quiet) }),
		numeric("hit_ratio_worst_ci95", func(f Finding) float64 { return half(f.HitRatio.Worst) }),
		numeric("hit_ratio_bound", func(f Finding) float64 { return f.Bound.Mean() }),
		numeric("attackers", func(f Finding) int { return f.Attackers }),
		numeric("hosts", func(f Finding) int { return f.Hosts }),
		numeric("runs", func(f Finding) int { return f.Runs }),
		textual("measure", func(f Finding) string { return string(f.Measure) }),
		numeric("satisfaction_quiet", func(f Finding) float64 { return f.Satisfaction.Quiet.Mean() }),
		numeric("satisfaction_worst", func(f Finding) float64 { return f.Satisfaction.Worst.Mean() }),
		numeric("satisfaction_quiet_ci95", func(f Finding) float64 { return half(f.Satisfaction.Quiet) }),
		numeric("satisfaction_worst_ci95", func(f Finding) float64 { return half(f.Satisfaction.Worst) }),
	}
}

// WriteFindings replaces worst-case.csv. Cells that are not done have no row.
func WriteFindings(f *SearchFolder, findings []Finding) error {
	return writeRows(f.Set(), WorstCaseFile, findingColumns(), findings, func(f Finding) int { return f.Cell })
}

// Trial is one run of a search.
type Trial struct {
	Cell          int
	Stage, Attack string
	Seed          int64
	Repeat        int
	Verdict       Verdict
	Reading       Reading // only if the status is ok
	ID            string  // equal for runs that must give equal results
}

func trialColumns() []column[Trial] {
	inFull := func(m Metric) column[Trial] {
		return textual(m.Name, func(t Trial) string {
			if t.Verdict.Status != OK {
				return ""
			}
			return units.FormatNumber(t.Reading[m.Name])
		})
	}
	return withMetrics(PerTrial, inFull,
		textual("stage", func(t Trial) string { return t.Stage }),
		textual("attack", func(t Trial) string { return t.Attack }),
		textual("run_seed", func(t Trial) string { return strconv.FormatInt(t.Seed, 10) }),
		numeric("repeat", func(t Trial) int { return t.Repeat }),
		textual("status", func(t Trial) string { return string(t.Verdict.Status) }),
		textual("error", func(t Trial) string { line, _, _ := strings.Cut(t.Verdict.Error, "\n"); return line }),
		textual("id", func(t Trial) string { return t.ID }))
}

// WriteTrials replaces tried.csv.
func WriteTrials(f *SearchFolder, trials []Trial) error {
	return writeRows(f.Set(), "tried.csv", trialColumns(), trials, func(t Trial) int { return t.Cell })
}

// writeRows replaces a CSV file whose rows each begin with the swept values of their cell.
func writeRows[R any](s *Set, file string, columns []column[R], rows []R, cellOf func(R) int) error {
	return writeTable(s.Dir(), file, s.Design().Keys, columns, func(t *table[R]) {
		for _, row := range rows {
			t.add(escapeAll(s.Design().Cells[cellOf(row)]), row)
		}
	})
}
