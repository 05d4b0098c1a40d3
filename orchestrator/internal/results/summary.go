package results

import (
	"strings"
	"time"
)

// WarningSeparator stands between the messages in the warnings column. A run that lost at least
// NotableLoss of its requests has the message about that first.
const WarningSeparator = " | "

// runRow is a row of summary.csv. Its measurements are nil unless its status is
// ok or degraded: half a run's numbers would look like a whole one's.
type runRow struct {
	runRecord
	*measurements
	backend string
}

// warnings lists those about lost requests and forged hits, and then those that were given before the run.
func (r runRow) warnings() (warnings []string) {
	if r.measurements == nil {
		return r.Warnings
	}
	if loss := r.loss(); loss != "" {
		warnings = append(warnings, loss)
	}
	if sum(r.routers, router.GetForgeriesServed) > 0 {
		warnings = append(warnings, ForgedHits)
	}
	return append(warnings, r.Warnings...)
}

// value is absent for a run without measurements.
func (r runRow) value(read func(*measurements) float64) float64 {
	if r.measurements == nil {
		return absent()
	}
	return read(r.measurements)
}

// summaryColumns adds to the metrics, which describe the experiment, what describes the host that ran it.
func summaryColumns() []column[runRow] {
	measured := func(name string, read func(*measurements) float64) column[runRow] {
		return numeric(name, func(r runRow) float64 { return r.value(read) })
	}
	wall := func(name string, get func(runRow) time.Duration) column[runRow] {
		return numeric(name, func(r runRow) float64 { return optional(seconds(get(r)), r.Setup+r.Traffic+r.Teardown > 0) })
	}
	return withMetrics(Summary, func(m Metric) column[runRow] { return measured(m.Name, m.Of) },
		textual("status", func(r runRow) string { return string(r.Status) }),
		textual("backend", func(r runRow) string { return r.backend }),
		measured("late_p99_ms", func(m *measurements) float64 { return quantile(&m.lateness, 0.99) }),
		measured("host_drops", overLinks(direction.GetHostDrops)),
		numeric("time_scale", func(r runRow) float64 { return optional(r.TimeScale, r.TimeScale > 0) }),
		numeric("attempts", func(r runRow) int { return max(1, r.Attempts) }),
		wall("setup_s", func(r runRow) time.Duration { return r.Setup }),
		wall("run_s", func(r runRow) time.Duration { return r.Traffic }),
		wall("teardown_s", func(r runRow) time.Duration { return r.Teardown }),
		textual("error", func(r runRow) string { return r.Error }),
		textual("warnings", func(r runRow) string { return strings.Join(r.warnings(), WarningSeparator) }))
}
