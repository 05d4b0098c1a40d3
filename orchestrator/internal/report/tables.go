package report

import (
	"fmt"
	"math"
	"path/filepath"
	"strconv"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/store"
)

func keyHeads(s *sweep) (heads []entry) {
	for _, k := range s.keys {
		heads = append(heads, entry{Text: k.name})
	}
	return heads
}

// comparison has a row for each cell, which ends with how its runs went.
func comparison(s *sweep, metrics []scale) table { return means(s, metrics, runsOf) }

// means has a row for each cell. If runs is not nil, it fills a last column, "Runs".
func means(s *sweep, metrics []scale, runs func(*cell) entry) table {
	t, repeated := table{Head: keyHeads(s)}, s.repeated()
	largest := make([]float64, len(metrics))
	for i, m := range metrics {
		t.Head, largest[i] = append(t.Head, number(m.label())), s.largest(m.Name)
	}
	if runs != nil {
		t.Head = append(t.Head, entry{Text: "Runs"})
	}
	for _, c := range s.cells {
		row := texts(c.values)
		for i, m := range metrics {
			estimate := c.estimate(m.Name)
			e := number(m.format(estimate.Mean, largest[i]))
			if e.Margin = m.margin(estimate, largest[i]); estimate.Mean > 0 && len(s.cells) > 1 {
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
		t.add(row)
	}
	return t
}

// runsOf says how a cell's runs ended. A cell that lost requests is not marked as good.
func runsOf(c *cell) entry {
	e := entry{Text: c.runs.String(), Class: gradeOf(c.runs)}
	if c.loss.share > 0 {
		e.Text += fmt.Sprintf(", %.1f%% lost", 100*(1-c.Tallies["satisfaction"].Mean()))
		e.Class = atBestDoubtful(e.Class)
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

// atBestDoubtful lowers the grade "good", and leaves the others.
func atBestDoubtful(grade string) string {
	if grade == "good" {
		return "doubtful"
	}
	return grade
}

func problemTable(problems []problem) table {
	t := table{Head: texts([]string{"Run", "Status", "Setting", "Reason"})}
	for _, p := range problems {
		var one store.Counts
		one.Add(p.Status)
		t.add([]entry{{Text: p.Run}, {Text: string(p.Status), Class: gradeOf(one)}, {Text: p.Setting}, {Text: p.Reason, Class: "prose"}})
	}
	return t
}

// provenance says what made the results.
func provenance(m *store.Manifest) table {
	var t table
	add := func(name, value string) {
		if value != "" {
			t.add([]entry{{Text: name}, {Text: value, Class: "prose"}})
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
