package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/report"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/view"
	"ndnlab/orchestrator/internal/report/words"
	"ndnlab/orchestrator/internal/results"
)

const howToRead = "A difference is the set's mean less the baseline's, in percentage points for a share. ± gives its 95% confidence interval, which takes two repeats."

// shownPairs leaves out the pairs of curves that the user did not choose, and puts
// the rest in the curves' order. If the user chose none of the baseline's curves, the
// chosen ones are still compared with all of them.
func shownPairs(s *resultset.Sweep, pairs []*pair) []*pair {
	place := make(map[*resultset.Cell]int) // from 1
	for i, c := range s.Cells {
		place[c] = i + 1
	}
	shown := func(c *setCell) bool { return place[c.cell] > 0 }
	chosen := slices.ContainsFunc(pairs[0].baseline.cells, shown)
	pairs = slices.DeleteFunc(slices.Clone(pairs), func(p *pair) bool {
		return place[p.cells()[0]] == 0 || chosen && p.theirs != nil && !shown(p.theirs)
	})
	order := func(p *pair) int {
		if p.ours == nil {
			return math.MaxInt
		}
		return place[p.ours.cell]
	}
	slices.SortStableFunc(pairs, func(a, b *pair) int { return cmp.Compare(order(a), order(b)) })
	return pairs
}

// names gives the pair's two curves, or for an absent side its set.
func (p *pair) names() (ours, theirs string) {
	ours, theirs = p.set.name, p.baseline.name
	if p.ours != nil {
		ours = p.ours.cell.Values[0]
	}
	if p.theirs != nil {
		theirs = p.theirs.cell.Values[0]
	}
	return ours, theirs
}

// values gives the pair's value of each key but the first, as "200 against 100" where its cells have two.
func (p *pair) values() []string {
	cells := p.cells()
	values := slices.Clone(cells[0].Values[1:])
	for i, theirs := range cells[len(cells)-1].Values[1:] {
		if theirs != values[i] {
			values[i] += " against " + theirs
		}
	}
	return values
}

// identical reports whether on each side the repeats are identical.
func (p *pair) identical() bool {
	return p.method != none && p.ours.cell.Identical() && p.theirs.cell.Identical()
}

func differenceTable(s *resultset.Sweep, pairs []*pair, metrics []view.Scale) page.Table {
	t := page.Table{Head: slices.Insert(report.KeyHeads(s), 1, page.Entry{Text: "against"})}
	metrics = slices.DeleteFunc(slices.Clone(metrics), func(m view.Scale) bool {
		return !slices.ContainsFunc(pairs, func(p *pair) bool { return p.of(m.Name).N > 0 })
	})
	largest := make([]float64, len(metrics))
	for i, m := range metrics {
		t.Head, largest[i] = append(t.Head, page.Number(m.Label())), s.Largest(m.Name)
	}
	t.Head = append(t.Head, page.Entry{Text: "Method"}, page.Entry{Text: "Differs in"})
	spare := 0
	for _, p := range pairs {
		if p.ours == nil { // a large baseline must not bury the differences
			if spare++; spare > 10 {
				t.Omitted++
				continue
			}
		}
		ours, theirs := p.names()
		row := append([]page.Entry{{Text: ours, Class: "name"}, {Text: theirs, Class: "name"}}, page.Texts(p.values())...)
		for i, m := range metrics {
			d := p.of(m.Name)
			e := page.Number(m.Signed(d.Mean, largest[i]))
			if e.Margin = m.Margin(d, largest[i]); d.Low > 0 || d.High < 0 {
				e.Class += " clear"
			}
			row = append(row, e)
		}
		method := page.Entry{Text: "unpaired"}
		switch p.method {
		case none:
			method = page.Entry{Text: p.reason, Class: "doubtful"}
		case paired:
			method.Text = quote.Count(p.of("hit_ratio").N, "pair")
		}
		if p.identical() {
			method.Text += ", identical"
		}
		if view.DegradedWarning(p.cells(), "") != "" {
			method.Text, method.Class = method.Text+", with degraded runs", "doubtful"
		}
		t.Add(append(row, method, page.Entry{Text: words.Listed(p.differing)}))
	}
	return t
}

// reasons says for each set how its differences were taken, and why.
func reasons(pairs []*pair) []string {
	methods := map[string]string{paired: "paired by repeat (paired t)", welch: "unpaired (Welch)"}
	pairs = slices.DeleteFunc(slices.Clone(pairs), func(p *pair) bool { return p.method == none })
	return resultset.Distinct(pairs, func(p *pair) string {
		return fmt.Sprintf("%s: %s where %s.", p.set.name, methods[p.method], p.reason)
	})
}

// differenceSections has the table with the figures of the leading metrics, and then the other figures.
func differenceSections(s *resultset.Sweep, pairs []*pair) []page.Section {
	sec := page.Section{
		Heading: "Differences from the baseline", Table: differenceTable(s, pairs, view.ShownScales(s)),
		Note: words.Sentences(howToRead, "It is bold where the interval excludes 0.", words.Sentences(reasons(pairs)...), results.DifferencesFile+" has every metric."),
	}
	// Each pair becomes a cell, whose estimates are the differences.
	var cells []*resultset.Cell
	for _, p := range pairs {
		if ours, theirs := p.names(); p.method != none {
			c := &resultset.Cell{Values: append([]string{ours + " − " + theirs}, p.values()...), FirstRun: p.ours.cell.FirstRun, Differences: p.of}
			c.Runs.Degraded = p.ours.cell.Degraded() + p.theirs.cell.Degraded()
			c.Loss = slices.MaxFunc(p.cells(), func(a, b *resultset.Cell) int { return cmp.Compare(a.Loss.Share, b.Loss.Share) }).Loss
			cells = append(cells, c)
		}
	}
	d := resultset.NewSweep(s.KeyNames(), cells)
	all := view.New(d, d.Keys[0], nil, cells, view.MaxPanels)
	leading, others := view.LeadingScales(s)
	sec.Note, sec.Figures = words.Sentences(sec.Note, all.Omitted), differenceFigures(all, leading)
	if more := differenceFigures(all, others); len(more) > 0 {
		return []page.Section{sec, {Heading: "Differences in other measures", Figures: more, Folded: true}}
	}
	return []page.Section{sec}
}

func differenceFigures(all *view.View, metrics []view.Scale) (figures []*page.Figure) {
	for _, m := range metrics {
		if v := all.Having(m.Has); v != nil {
			caption := "Difference in " + m.Inline()
			bars := v.Bars(m, v.Heading(caption, m))
			bars.Signed, bars.CategoryLabel, bars.Value.Zero, bars.Value.Limit = true, "", false, 0
			for _, panel := range bars.Panels {
				for _, row := range panel.Bars {
					row[0].Style = chart.Distinct(0) // one colour, or a reader would match the colours to the curves of other figures
				}
			}
			bars.Value.Label = "Δ " + strings.Replace(words.LowerFirst(m.Label()), "%", "points", 1)
			figures = append(figures, &page.Figure{Name: m.Name + "-difference", Caption: caption, Drawing: bars.Draw()})
		}
	}
	return figures
}
