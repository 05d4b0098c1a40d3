package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/chart"
)

// leaderboard has a row for each defence, and a panel for each combination of the other keys.
func leaderboard(keys []string, findings []finding, terms searchTerms, warning string) section {
	s, found := byDefence(keys, findings)
	defences := s.keys[len(s.keys)-1]
	rank(defences, s.cells, found)
	v, m := newView(s, defences, nil, s.cells, maxPanels), terms.metric
	title := terms.title + " of each defence under the worst attack found against it"
	board := chart.Ranking{
		Heading: chart.Heading{Title: title, Columns: v.columns, Warning: warning}, Rows: v.values, Value: m.axis(),
		BarName: "Under the worst attack found", BehindName: "Attackers silent",
		RuleLegend: "Bound: the best use of the consumers' share of one cache", RuleName: "bound",
	}
	for _, f := range v.facets {
		panel := chart.RankingPanel{Title: f.title}
		for _, defence := range v.values {
			bar := chart.RankedBar{Point: chart.Point{Y: math.NaN()}, Behind: math.NaN(), Rule: math.NaN()}
			if r, ok := found[v.cell(f, chart.Entry{}, defence)]; ok {
				bar = chart.RankedBar{Point: m.point(0, r.worst, ""), Behind: m.Unit.Shown(r.quiet.Mean), Rule: m.Unit.Shown(r.bound)}
				bar.Tip = r.attack
			}
			panel.Bars = append(panel.Bars, bar)
		}
		board.Panels = append(board.Panels, panel)
	}
	return section{Heading: "Leaderboard", Note: strings.TrimSpace(terms.note + " " + v.omitted), Figures: []*captionedFigure{
		{Name: "leaderboard", Caption: title + ", best first by the mean over the panels", figure: board.Draw()},
	}}
}

// byDefence arranges the findings as a sweep whose last key is the defence: the values of
// all the policy keys, joined. If no policy is swept, it joins the values of all the keys.
func byDefence(keys []string, findings []finding) (*sweep, map[*cell]finding) {
	ofPanel := func(name string) bool {
		return !experiment.IsPolicyKey(name) && slices.ContainsFunc(keys, experiment.IsPolicyKey)
	}
	var cells []*cell
	found := make(map[*cell]finding)
	for _, f := range findings {
		c, parts := &cell{firstRun: "1"}, []string(nil) // a view shows only cells that have a run
		for i, name := range keys {
			switch {
			case ofPanel(name):
				c.values = append(c.values, f.values[i])
			case experiment.IsPolicyKey(name) && strings.Count(name, ".") < 2: // the value names a policy
				parts = append(parts, f.values[i])
			default:
				parts = append(parts, describe([]*key{{name: name, column: i}}, f.values))
			}
		}
		c.values = append(c.values, cmp.Or(strings.Join(parts, ", "), "The experiment"))
		cells, found[c] = append(cells, c), f
	}
	names := slices.DeleteFunc(slices.Clone(keys), func(name string) bool { return !ofPanel(name) })
	return newSweep(append(names, "the defence"), cells), found
}

// rank puts the best mean first. A defence that lacks a value comes after those that
// have more, since its mean may cover only the easiest panels.
func rank(defences *key, cells []*cell, found map[*cell]finding) {
	tallies := make(map[string]*metric.Tally)
	for _, name := range defences.values {
		tallies[name] = new(metric.Tally)
	}
	for _, c := range cells {
		tallies[c.values[defences.column]].Add(found[c].worst.Mean)
	}
	defences.numbers = nil // a defence may be called 1
	slices.SortStableFunc(defences.values, func(a, b string) int {
		first, second := tallies[a].Estimate(), tallies[b].Estimate()
		return cmp.Or(cmp.Compare(second.N, first.N), cmp.Compare(second.Mean, first.Mean))
	})
}
