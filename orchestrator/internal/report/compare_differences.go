package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/results"
)

const howToRead = "A difference is the set's mean less the baseline's, in percentage points for a share. ± gives its 95% confidence interval, which takes two repeats."

// shownPairs leaves out the pairs of curves that the user did not choose, and puts
// the rest in the curves' order. If the user chose none of the baseline's curves, the
// chosen ones are still compared with all of them.
func shownPairs(s *sweep, pairs []*pair) []*pair {
	place := make(map[*cell]int) // from 1
	for i, c := range s.cells {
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
		ours = p.ours.cell.values[0]
	}
	if p.theirs != nil {
		theirs = p.theirs.cell.values[0]
	}
	return ours, theirs
}

// values gives the pair's value of each key but the first, as "200 against 100" where its cells have two.
func (p *pair) values() []string {
	cells := p.cells()
	values := slices.Clone(cells[0].values[1:])
	for i, theirs := range cells[len(cells)-1].values[1:] {
		if theirs != values[i] {
			values[i] += " against " + theirs
		}
	}
	return values
}

func differenceTable(s *sweep, pairs []*pair, metrics []scale) table {
	t := table{Head: slices.Insert(keyHeads(s), 1, entry{Text: "against"})}
	metrics = slices.DeleteFunc(slices.Clone(metrics), func(m scale) bool {
		return !slices.ContainsFunc(pairs, func(p *pair) bool { return p.of(m.Name).N > 0 })
	})
	largest := make([]float64, len(metrics))
	for i, m := range metrics {
		t.Head, largest[i] = append(t.Head, number(m.label())), s.largest(m.Name)
	}
	t.Head = append(t.Head, entry{Text: "Method"}, entry{Text: "Differs in"})
	spare := 0
	for _, p := range pairs {
		if p.ours == nil { // a large baseline must not bury the differences
			if spare++; spare > 10 {
				t.Omitted++
				continue
			}
		}
		ours, theirs := p.names()
		row := append([]entry{{Text: ours, Class: "name"}, {Text: theirs, Class: "name"}}, texts(p.values())...)
		for i, m := range metrics {
			d := p.of(m.Name)
			e := number(m.signed(d.Mean, largest[i]))
			if e.Margin = m.margin(d, largest[i]); d.Low > 0 || d.High < 0 {
				e.Class += " clear"
			}
			row = append(row, e)
		}
		method := entry{Text: "unpaired"}
		switch p.method {
		case none:
			method = entry{Text: p.reason, Class: "doubtful"}
		case paired:
			method.Text = quote.Count(p.of("hit_ratio").N, "pair")
		}
		if degradedWarning(p.cells()) != "" {
			method.Text, method.Class = method.Text+", with degraded runs", "doubtful"
		}
		t.add(append(row, method, entry{Text: listed(p.differing)}))
	}
	return t
}

// reasons says for each set how its differences were taken, and why.
func reasons(pairs []*pair) []string {
	methods := map[string]string{paired: "paired by repeat (paired t)", welch: "unpaired (Welch)"}
	pairs = slices.DeleteFunc(slices.Clone(pairs), func(p *pair) bool { return p.method == none })
	return distinct(pairs, func(p *pair) string {
		return fmt.Sprintf("%s: %s where %s.", p.set.name, methods[p.method], p.reason)
	})
}

func differenceSection(s *sweep, pairs []*pair) section {
	sec := section{
		Heading: "Differences from the baseline", Table: differenceTable(s, pairs, shownScales(s)),
		Note: sentences(howToRead, "It is bold where the interval excludes 0.", sentences(reasons(pairs)...), results.DifferencesFile+" has every metric."),
	}
	// Each pair becomes a cell, whose estimates are the differences.
	var cells []*cell
	for _, p := range pairs {
		if ours, theirs := p.names(); p.method != none {
			c := &cell{values: append([]string{ours + " − " + theirs}, p.values()...), firstRun: p.ours.cell.firstRun, differences: p.of}
			c.runs.Degraded = p.ours.cell.runs.Degraded + p.theirs.cell.runs.Degraded
			c.loss = slices.MaxFunc(p.cells(), func(a, b *cell) int { return cmp.Compare(a.loss.share, b.loss.share) }).loss
			cells = append(cells, c)
		}
	}
	d := newSweep(s.keyNames(), cells)
	all := newView(d, d.keys[0], nil, cells, maxPanels)
	for _, m := range shownScales(s) {
		if v := all.having(m.has); v != nil {
			caption := "Difference in " + m.inline()
			bars := v.bars(m, v.heading(caption, m))
			bars.Signed, bars.CategoryLabel, bars.Value.Zero, bars.Value.Limit = true, "", false, 0
			for _, panel := range bars.Panels {
				for _, row := range panel.Bars {
					row[0].Style = chart.Distinct(0) // one colour, or a reader would match the colours to the curves of other figures
				}
			}
			bars.Value.Label = "Δ " + strings.Replace(lowerFirst(m.label()), "%", "points", 1)
			sec.Figures = append(sec.Figures, &captionedFigure{m.Name + "-difference", caption, bars.Draw()})
		}
	}
	sec.Note = sentences(sec.Note, all.omitted)
	return sec
}
