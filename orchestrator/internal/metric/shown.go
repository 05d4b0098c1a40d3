package metric

import (
	"fmt"
	"math"
	"slices"
)

// Setting gathers the repeats of one cell of a sweep. It holds only what the CSVs do, so that
// a report built from those alone agrees with the terminal.
type Setting struct {
	Tallies map[string]Tally // by metric
	Flooded bool             // a run had Interest flooding
}

// Add takes in one run's value of a metric.
func (s *Setting) Add(metric string, x float64) {
	if s.Tallies == nil {
		s.Tallies = make(map[string]Tally)
	}
	t := s.Tallies[metric]
	t.Add(x)
	s.Tallies[metric] = t
}

// AboutSatisfaction reports whether the cell is judged by the share of requests that were satisfied. That is
// so under Interest flooding, and where guards dropped Interests or consumers retransmitted.
func (s Setting) AboutSatisfaction() bool {
	return s.Flooded || s.Tallies["guard_drops"].Mean() > 0 || s.retransmitted()
}

func (s Setting) retransmitted() bool { return s.Tallies["retransmissions"].Mean() > 0 }

// Among gives the metric the titles that are true of it in some cells.
func (m Metric) Among(cells []Setting) Metric {
	if m.firstAttempts && slices.ContainsFunc(cells, Setting.retransmitted) {
		m.Title, m.Heading = m.Title+" of first attempts", m.Heading+" (first attempts)"
	}
	return m
}

// Identical reports whether the cell has several repeats that agree in all that a report shows, as those of a timed trace under LRU do.
func (s Setting) Identical() bool {
	repeated := false
	for _, m := range In(Report) {
		t := s.Tallies[m.Name]
		if repeated = repeated || t.n > 1; t.squares > 0 {
			return false
		}
	}
	return repeated
}

// IdenticalNote is a sentence on the cells whose repeats are identical; "" if there are none.
func IdenticalNote(cells []Setting) string {
	n := len(slices.DeleteFunc(slices.Clone(cells), func(s Setting) bool { return !s.Identical() }))
	switch n {
	case 0:
		return ""
	case len(cells):
		return "The repeats are identical, so they give no confidence intervals."
	}
	return fmt.Sprintf("In %d of the %d settings the repeats are identical, so they give no confidence intervals.", n, len(cells))
}

// Shown lists the metrics of a table that have something to show in any of the cells.
func Shown(table Place, cells []Setting) (shown []Metric) {
	for _, m := range In(table) {
		if slices.ContainsFunc(cells, func(s Setting) bool {
			mean := s.Tallies[m.Name].Mean()
			return !math.IsNaN(mean) && (m.show == nil || m.show(s, mean))
		}) {
			shown = append(shown, m.Among(cells))
		}
	}
	return shown
}

// ifHitsMislead holds where a request can miss and still be answered by a cache, or hit and get a forgery.
func ifHitsMislead(s Setting, _ float64) bool {
	return s.retransmitted() || s.Tallies["forged_received"].Mean() > 0
}

func ifAny(_ Setting, mean float64) bool { return mean > 0 }

// ifSatisfactionMatters shows even 100% where that is a finding.
func ifSatisfactionMatters(s Setting, mean float64) bool {
	const noise = 0.0005 // too small to show at one decimal of per cent
	return s.AboutSatisfaction() || 1-mean >= noise
}

// ifOnlyFinalPollution holds where the pollution at the end is all that is known of it in some runs, as with a real forwarder.
func ifOnlyFinalPollution(s Setting, _ float64) bool {
	return s.Tallies["pollution_final"].N() > s.Tallies["pollution"].N()
}
