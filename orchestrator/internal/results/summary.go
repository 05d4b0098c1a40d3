package results

import (
	"strings"
	"time"

	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/store"
)

// WarningSeparator stands between the messages in the warnings column. A run that lost at least
// [metric.NotableLoss] of its requests has the message about that first.
const WarningSeparator = " | "

// runRow is a row of summary.csv. Its measurements are nil unless its status is
// ok or degraded: half a run's numbers would look like a whole one's.
type runRow struct {
	store.Record
	*metric.Run
	backend string
}

// warnings lists those about lost requests and forged hits, and then those that were given before the run.
func (r runRow) warnings() (warnings []string) {
	if r.Run == nil {
		return r.Warnings
	}
	if loss := r.Loss(); loss != "" {
		warnings = append(warnings, loss)
	}
	if metric.Sum(r.Routers, metric.Router.GetForgeriesServed) > 0 {
		warnings = append(warnings, metric.ForgedHits)
	}
	return append(warnings, r.Warnings...)
}

// value is absent for a run without measurements.
func (r runRow) value(read func(*metric.Run) float64) float64 {
	if r.Run == nil {
		return metric.Absent()
	}
	return read(r.Run)
}

// summaryColumns adds to the metrics, which describe the experiment, what describes the host that ran it.
func summaryColumns() []csvfile.Column[runRow] {
	measured := func(name string, read func(*metric.Run) float64) csvfile.Column[runRow] {
		return csvfile.Numeric(name, func(r runRow) float64 { return r.value(read) })
	}
	wall := func(name string, get func(runRow) time.Duration) csvfile.Column[runRow] {
		return csvfile.Numeric(name, func(r runRow) float64 {
			return metric.Optional(metric.Seconds(get(r)), r.Setup+r.Traffic+r.Teardown > 0)
		})
	}
	return withMetrics(metric.Summary, func(m metric.Metric) csvfile.Column[runRow] { return measured(m.Name, m.Of) },
		csvfile.Textual("status", func(r runRow) string { return string(r.Status) }),
		csvfile.Textual("backend", func(r runRow) string { return r.backend }),
		measured("late_p99_ms", func(m *metric.Run) float64 { return metric.Quantile(&m.Lateness, 0.99) }),
		measured("host_drops", metric.OverLinks(metric.Direction.GetHostDrops)),
		csvfile.Numeric("time_scale", func(r runRow) float64 { return metric.Optional(r.TimeScale, r.TimeScale > 0) }),
		csvfile.Numeric("attempts", func(r runRow) int { return max(1, r.Attempts) }),
		wall("setup_s", func(r runRow) time.Duration { return r.Setup }),
		wall("run_s", func(r runRow) time.Duration { return r.Traffic }),
		wall("teardown_s", func(r runRow) time.Duration { return r.Teardown }),
		csvfile.Textual("error", func(r runRow) string { return r.Error }),
		csvfile.Textual("warnings", func(r runRow) string { return strings.Join(r.warnings(), WarningSeparator) }))
}
