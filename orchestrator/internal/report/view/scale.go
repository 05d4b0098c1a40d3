package view

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/words"
)

// Scale words and draws the values of a metric.
type Scale struct{ metric.Metric }

// ScaleOf is for any column of the CSVs.
func ScaleOf(column string) Scale { return Scale{metric.Named(column)} }

// ScaleIn is [ScaleOf] with the title that is true of the column in some cells.
func ScaleIn(cells []*resultset.Cell, column string) Scale {
	return Scale{metric.Named(column).Among((&resultset.Sweep{Cells: cells}).Settings())}
}

// NewScale is for a quantity that is no column of summary.csv.
func NewScale(name, title string, unit metric.Unit) Scale {
	return Scale{metric.Metric{Name: name, Title: title, Unit: unit}}
}

// ScalesOf gives the scale of each metric.
func ScalesOf(metrics []metric.Metric) []Scale {
	scales := make([]Scale, len(metrics))
	for i, m := range metrics {
		scales[i] = Scale{m}
	}
	return scales
}

// Label is the title with its unit.
func (m Scale) Label() string {
	if m.Unit.Symbol() == "" {
		return m.Title
	}
	return m.Title + " (" + m.Unit.Symbol() + ")"
}

// Inline is the name as it stands within a sentence.
func (m Scale) Inline() string { return words.LowerFirst(m.Title) }

// Axis starts at 0, and for a share ends by 100%.
func (m Scale) Axis() chart.Axis {
	a := chart.Axis{Label: m.Label(), Zero: true}
	if m.Unit == metric.Share {
		a.Limit = 100
	}
	return a
}

// Format shows x as precisely as suits values up to largest, so that a column lines up.
func (m Scale) Format(x, largest float64) string {
	if math.IsNaN(x) {
		return "–"
	}
	if m.Unit == metric.Size {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(m.Unit.Shown(x), 'f', chart.Decimals(m.Unit.Shown(largest)), 64)
}

// Signed is format for a difference.
func (m Scale) Signed(x, largest float64) string {
	if x > 0 {
		return "+" + m.Format(x, largest)
	}
	return strings.Replace(m.Format(x, largest), "-", "−", 1)
}

// Margin is half the interval, as "± 0.4". It is empty if there is none, or the repeats all gave one value.
func (m Scale) Margin(e metric.Estimate, largest float64) string {
	if e.N < 2 || e.Constant() || m.Unit == metric.Size {
		return ""
	}
	// Rounding must not make an uncertain value look exact.
	half := max(e.High-e.Mean, math.Pow10(-chart.Decimals(m.Unit.Shown(largest)))/m.Unit.Shown(1))
	return "± " + m.Format(half, largest)
}

// Point puts an estimate at x, with a tooltip that ends in the setting.
func (m Scale) Point(x float64, e metric.Estimate, setting string) chart.Point {
	tip := strings.TrimSpace(m.Format(e.Mean, e.Mean)+" "+m.Margin(e, e.Mean)) + " " + m.Unit.Symbol() + " from " + quote.Count(e.N, "run") + ". " + setting
	return chart.Point{X: x, Y: m.Unit.Shown(e.Mean), Low: m.Unit.Shown(e.Low), High: m.Unit.Shown(e.High), Tip: tip}
}

// Has reports whether a cell has a value of the metric.
func (m Scale) Has(c *resultset.Cell) bool { return c.Estimate(m.Name).N > 0 }

// ShownScales lists those that have something to show.
func ShownScales(s *resultset.Sweep) []Scale {
	polluted := s.AboutPollution()
	// With one cache the worst is the mean.
	uneven := slices.ContainsFunc(s.Cells, func(c *resultset.Cell) bool {
		return math.Abs(c.Tallies["pollution_worst"].Mean()-c.Tallies["pollution"].Mean()) > 0
	})
	return slices.DeleteFunc(ScalesOf(metric.Shown(metric.Report, s.Settings())), func(m Scale) bool {
		return strings.HasPrefix(m.Name, "pollution") && !polluted || m.Name == "pollution_worst" && !uneven
	})
}

// LeadingScales splits [ShownScales] into the few that the experiment is about, and the others.
func LeadingScales(s *resultset.Sweep) (leading, others []Scale) {
	const row = 3 // of figures on a page
	shown := ShownScales(s)
	for _, m := range shown {
		switch {
		case m.Name == "satisfaction" && shown[0].Name != "from_cache" && slices.ContainsFunc(s.Settings(), metric.Setting.AboutSatisfaction):
			leading = slices.Insert(leading, 0, m)
		case m.In&metric.Headline != 0:
			leading = append(leading, m)
		}
	}
	if len(leading) > row { // RTT mostly follows from the others
		leading = slices.DeleteFunc(leading, func(m Scale) bool { return m.Answered })
	}
	return leading, slices.DeleteFunc(shown, func(m Scale) bool {
		return slices.ContainsFunc(leading, func(l Scale) bool { return l.Name == m.Name })
	})
}
