package report

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/results"
)

// metric is a column as the report shows it. Fractions become per cent.
type metric struct {
	column, name, unit string
	// usual is the value at which the metric is of no interest, such as 0 forgeries. A metric
	// that has this value in every cell is not shown. With NaN, it is shown wherever it exists.
	usual float64
}

// summaryMetrics are those of summary.csv, in the order shown.
func summaryMetrics() []metric {
	always := math.NaN()
	return []metric{
		{"hit_ratio", "Hit ratio", "%", always},
		{"pollution", "Pollution", "%", always},
		{"pollution_worst", "Pollution at the worst router", "%", 0},
		{"rtt_mean_ms", "Mean RTT", "ms", always},
		{"hops_mean", "Mean hops", "", always},
		{"producer_load", "Producer load", "%", always},
		{"satisfaction", "Requests satisfied", "%", 1},
		{"detection_rate", "Detection rate", "%", always},
		{"false_alarm_rate", "False alarm rate", "%", always},
		{"verification_overhead", "Verification overhead", "%", 0},
		{"verification_efficiency", "Verification efficiency", "%", 0},
		{"forged_received", "Forgeries received", "", 0},
		{"controller_drops", "Interests dropped by the controller", "", 0},
		{"guard_drops", "Interests dropped by guards", "", 0},
		{"retransmissions", "Retransmissions", "", 0},
	}
}

// finerMetrics are those of summary.csv that get no figure of their own.
func finerMetrics() []metric {
	return []metric{
		{column: "pollution_final", name: "Final pollution", unit: "%"},
		{column: "top100_hit_ratio", name: "Top-100 hit ratio", unit: "%"},
		{column: "top50_hit_ratio", name: "Top-50 hit ratio", unit: "%"},
		{column: "rtt_p50_ms", name: "Median RTT", unit: "ms"},
		{column: "rtt_p99_ms", name: "99th percentile of RTT", unit: "ms"},
	}
}

// metricOf describes any column. One that the report does not know is shown under its own name.
func metricOf(column string) metric {
	for _, known := range [][]metric{summaryMetrics(), finerMetrics()} {
		if i := slices.IndexFunc(known, func(m metric) bool { return m.column == column }); i >= 0 {
			return known[i]
		}
	}
	return metric{column: column, name: column}
}

func (m metric) label() string {
	if m.unit == "" {
		return m.name
	}
	return m.name + " (" + m.unit + ")"
}

// inline is the name as it stands within a sentence.
func (m metric) inline() string { return lowerFirst(m.name) }

// bounded reports whether the metric is a share of a whole. Overhead is not:
// one arriving Data may be checked more than once.
func (m metric) bounded() bool { return m.unit == "%" && m.column != "verification_overhead" }

// ofSatisfied reports whether the metric covers only the requests that were answered.
func (m metric) ofSatisfied() bool { return m.unit == "ms" || m.column == "hops_mean" }

// sizesGroup reports whether the metric only says how large a group is.
func (m metric) sizesGroup() bool { return m.column == "hosts" || m.column == "requests" }

func (m metric) axis() chart.Axis {
	a := chart.Axis{Label: m.label(), Zero: true}
	if m.bounded() {
		a.Limit = 100
	}
	return a
}

// shown converts a value of the column to the unit shown.
func (m metric) shown(x float64) float64 {
	if m.unit == "%" {
		return 100 * x
	}
	return x
}

// format shows x as precisely as suits values up to largest, so that a column lines up.
func (m metric) format(x, largest float64) string {
	if math.IsNaN(x) {
		return "–"
	}
	if m.sizesGroup() {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(m.shown(x), 'f', chart.Decimals(m.shown(largest)), 64)
}

// signed is format for a difference.
func (m metric) signed(x, largest float64) string {
	if x > 0 {
		return "+" + m.format(x, largest)
	}
	return strings.Replace(m.format(x, largest), "-", "−", 1)
}

// margin is half the interval, as "± 0.4", or empty.
func (m metric) margin(e results.Estimate, largest float64) string {
	if e.N < 2 || m.sizesGroup() {
		return ""
	}
	half := e.High - e.Mean
	if half > 0 { // rounding must not make an uncertain value look exact
		half = max(half, math.Pow10(-chart.Decimals(m.shown(largest)))/m.shown(1))
	}
	return "± " + m.format(half, largest)
}

func (m metric) point(x float64, e results.Estimate, setting string) chart.Point {
	tip := strings.TrimSpace(m.format(e.Mean, e.Mean)+" "+m.margin(e, e.Mean)) + " " + m.unit + " from " + quote.Count(e.N, "run") + ". " + setting
	return chart.Point{X: x, Y: m.shown(e.Mean), Low: m.shown(e.Low), High: m.shown(e.High), Tip: tip}
}
