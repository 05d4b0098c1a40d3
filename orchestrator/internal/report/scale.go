package report

import (
	"math"
	"strconv"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/chart"
)

// scale words and draws the values of a metric.
type scale struct{ metric.Metric }

// scaleOf is for any column of the CSVs.
func scaleOf(column string) scale { return scale{metric.Named(column)} }

// newScale is for a quantity that is no column of summary.csv.
func newScale(name, title string, unit metric.Unit) scale {
	return scale{metric.Metric{Name: name, Title: title, Unit: unit}}
}

func scalesOf(metrics []metric.Metric) []scale {
	scales := make([]scale, len(metrics))
	for i, m := range metrics {
		scales[i] = scale{m}
	}
	return scales
}

func (m scale) label() string {
	if m.Unit.Symbol() == "" {
		return m.Title
	}
	return m.Title + " (" + m.Unit.Symbol() + ")"
}

// inline is the name as it stands within a sentence.
func (m scale) inline() string { return lowerFirst(m.Title) }

func (m scale) axis() chart.Axis {
	a := chart.Axis{Label: m.label(), Zero: true}
	if m.Unit == metric.Share {
		a.Limit = 100
	}
	return a
}

// format shows x as precisely as suits values up to largest, so that a column lines up.
func (m scale) format(x, largest float64) string {
	if math.IsNaN(x) {
		return "–"
	}
	if m.Unit == metric.Size {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(m.Unit.Shown(x), 'f', chart.Decimals(m.Unit.Shown(largest)), 64)
}

// signed is format for a difference.
func (m scale) signed(x, largest float64) string {
	if x > 0 {
		return "+" + m.format(x, largest)
	}
	return strings.Replace(m.format(x, largest), "-", "−", 1)
}

// margin is half the interval, as "± 0.4", or empty.
func (m scale) margin(e metric.Estimate, largest float64) string {
	if e.N < 2 || m.Unit == metric.Size {
		return ""
	}
	half := e.High - e.Mean
	if half > 0 { // rounding must not make an uncertain value look exact
		half = max(half, math.Pow10(-chart.Decimals(m.Unit.Shown(largest)))/m.Unit.Shown(1))
	}
	return "± " + m.format(half, largest)
}

func (m scale) point(x float64, e metric.Estimate, setting string) chart.Point {
	tip := strings.TrimSpace(m.format(e.Mean, e.Mean)+" "+m.margin(e, e.Mean)) + " " + m.Unit.Symbol() + " from " + quote.Count(e.N, "run") + ". " + setting
	return chart.Point{X: x, Y: m.Unit.Shown(e.Mean), Low: m.Unit.Shown(e.Low), High: m.Unit.Shown(e.High), Tip: tip}
}

// has reports whether a cell has a value of the metric.
func (m scale) has(c *cell) bool { return c.estimate(m.Name).N > 0 }

// shownScales lists those that have something to show.
func shownScales(s *sweep) []scale {
	settings := make([]metric.Setting, len(s.cells))
	for i, c := range s.cells {
		settings[i] = c.Setting
	}
	return scalesOf(metric.Shown(metric.Report, settings))
}
