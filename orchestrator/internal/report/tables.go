package report

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/view"
	"ndnlab/orchestrator/internal/store"
)

// KeyHeads heads the columns of the swept keys.
func KeyHeads(s *resultset.Sweep) (heads []page.Entry) {
	for _, k := range s.Keys {
		heads = append(heads, page.Entry{Text: k.Name})
	}
	return heads
}

// Comparison has a row for each cell, which ends with how its runs went.
func Comparison(s *resultset.Sweep, metrics []view.Scale) page.Table {
	return means(s, metrics, runsOf)
}

// comparisonNote explains the table of [Comparison].
func comparisonNote(s *resultset.Sweep, shown []view.Scale) string {
	note := "Consumers' requests after the warm-up. Hops are the links that Data crossed. Producer load is the Interests that reached a producer, as a share of the requests."
	if slices.ContainsFunc(shown, func(m view.Scale) bool { return m.Name == "from_cache" }) {
		note += " A request is answered from a cache if the valid Data that satisfied it came from one, at any attempt."
	}
	if s.AboutPollution() {
		note += " Pollution is the share of cache slots holding content that an attacker brought in. It says who fetched a content, not that it did harm."
	}
	if s.Repeated() {
		note += " ± gives the 95% confidence interval of the mean, unless every repeat gave the same value."
	}
	return note
}

// means has a row for each cell. If runs is not nil, it fills a last column, "Runs".
func means(s *resultset.Sweep, metrics []view.Scale, runs func(*resultset.Cell) page.Entry) page.Table {
	t, repeated := page.Table{Head: KeyHeads(s)}, s.Repeated()
	largest := make([]float64, len(metrics))
	for i, m := range metrics {
		t.Head, largest[i] = append(t.Head, page.Number(m.Label())), s.Largest(m.Name)
	}
	if runs != nil {
		t.Head = append(t.Head, page.Entry{Text: "Runs"})
	}
	for _, c := range s.Cells {
		row := page.Texts(c.Values)
		for i, m := range metrics {
			estimate := c.Estimate(m.Name)
			e := page.Number(m.Format(estimate.Mean, largest[i]))
			if e.Margin = m.Margin(estimate, largest[i]); estimate.Mean > 0 && len(s.Cells) > 1 {
				e.Bar = math.Round(100 * estimate.Mean / largest[i])
			}
			if repeated && e.Margin == "" && m.Unit != metric.Size {
				e.Margin = " " // keeps the column's digits in line
			}
			row = append(row, e)
		}
		if runs != nil {
			row = append(row, runs(c))
		}
		t.Add(row)
	}
	return t
}

// statusesOf says how a cell's runs ended, and marks means that had to be taken over degraded runs.
func statusesOf(c *resultset.Cell) page.Entry {
	e := page.Entry{Text: c.Runs.String(), Class: gradeOf(c.Runs)}
	if c.Degraded() > 0 {
		e.Text += ", none ok"
	}
	return e
}

// runsOf adds what the runs measured to their statuses. A cell that lost requests is not marked as good.
func runsOf(c *resultset.Cell) page.Entry {
	e := statusesOf(c)
	if c.Identical() {
		e.Text += ", identical"
	}
	if c.Loss.Share > 0 {
		e.Margin = fmt.Sprintf("(%.1f%% lost)", 100*(1-c.Tallies["satisfaction"].Mean()))
		e.Class = AtBestDoubtful(e.Class)
	}
	return e
}

// gradeOf is a class of the style sheet.
func gradeOf(c store.Counts) string {
	switch {
	case c.Failed > 0 || c.OK+c.Degraded == 0:
		return "bad"
	case c.OK < c.Total():
		return "doubtful"
	}
	return "good"
}

// AtBestDoubtful lowers the grade "good", and leaves the others.
func AtBestDoubtful(grade string) string {
	if grade == "good" {
		return "doubtful"
	}
	return grade
}

// ProblemTable lists the runs that are not ok.
func ProblemTable(problems []resultset.Problem) page.Table {
	t := page.Table{Head: page.Texts([]string{"Run", "Status", "Setting", "Reason"})}
	for _, p := range problems {
		var one store.Counts
		one.Add(p.Status)
		t.Add([]page.Entry{{Text: p.Run}, {Text: string(p.Status), Class: gradeOf(one)}, {Text: p.Setting}, {Text: p.Reason, Class: "prose"}})
	}
	return t
}

// Provenance says what made the results.
func Provenance(m *store.Manifest) page.Table {
	var t page.Table
	add := func(name, value string) {
		if value != "" {
			t.Add([]page.Entry{{Text: name}, {Text: value, Class: "prose"}})
		}
	}
	add("Started", m.Created.Format("2006-01-02 15:04 MST"))
	add("Backend", m.Backend)
	for _, e := range append([]store.Environment{m.Environment}, m.Others...) {
		add("Build", e.Build.String())
		add("Binary SHA-256", e.Binary)
		add("Host", e.Host+", "+e.Kernel+", "+quote.Count(e.CPUs, "CPU"))
		add("Shaper", e.Shaper)
	}
	add("Repeats", strconv.Itoa(m.Repeats))
	for _, in := range m.Inputs {
		add("Input", filepath.Base(in.Path)+", SHA-256 "+in.SHA256)
	}
	add("Fingerprint", m.Fingerprint)
	return t
}
