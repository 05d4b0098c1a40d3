package leaderboard

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/view"
)

// board has a row for each defence, and a panel for each combination of the other keys.
func board(keys []string, findings []finding, terms searchTerms, warning string, paths resultset.Paths) page.Section {
	s, found := byDefence(keys, findings)
	paths.Rename(s)
	defences := s.Keys[len(s.Keys)-1]
	rank(defences, s.Cells, found)
	v, m := view.New(s, defences, nil, s.Cells, view.MaxPanels), terms.metric
	title := terms.title + " of each defence under the worst attack found against it"
	board := chart.Ranking{
		Heading: chart.Heading{Title: title, Columns: v.Columns, Warning: warning}, Rows: v.Values, Value: m.Axis(),
		BarName: "Under the worst attack found", BehindName: "Attackers silent",
		RuleLegend: "Bound: the best use of the consumers' share of one cache", RuleName: "bound",
	}
	for _, f := range v.Facets {
		panel := chart.RankingPanel{Title: f.Title}
		for _, defence := range v.Values {
			bar := chart.RankedBar{Point: chart.Point{Y: math.NaN()}, Behind: math.NaN(), Rule: math.NaN()}
			if r, ok := found[v.Cell(f, chart.Entry{}, defence)]; ok {
				bar = chart.RankedBar{Point: m.Point(0, r.worst, ""), Behind: m.Unit.Shown(r.quiet.Mean), Rule: m.Unit.Shown(r.bound)}
				bar.Tip = r.attack
			}
			panel.Bars = append(panel.Bars, bar)
		}
		board.Panels = append(board.Panels, panel)
	}
	return page.Section{Heading: "Leaderboard", Note: strings.TrimSpace(terms.note + " " + v.Omitted), Figures: []*page.Figure{
		{Name: "leaderboard", Caption: title + ", best first by the mean over the panels", Drawing: board.Draw()},
	}}
}

// byDefence arranges the findings as a sweep whose last key is the defence: the values of
// all the policy keys, joined. If no policy is swept, it joins the values of all the keys.
func byDefence(keys []string, findings []finding) (*resultset.Sweep, map[*resultset.Cell]finding) {
	ofPanel := func(name string) bool {
		return !experiment.IsPolicyKey(name) && slices.ContainsFunc(keys, experiment.IsPolicyKey)
	}
	var cells []*resultset.Cell
	found := make(map[*resultset.Cell]finding)
	for _, f := range findings {
		c, parts := &resultset.Cell{FirstRun: "1"}, []string(nil) // a view shows only cells that have a run
		for i, name := range keys {
			switch {
			case ofPanel(name):
				c.Values = append(c.Values, f.values[i])
			case experiment.IsPolicyKey(name) && strings.Count(name, ".") < 2: // the value names a policy
				parts = append(parts, f.values[i])
			default:
				parts = append(parts, resultset.Describe([]*resultset.Key{{Name: name, Column: i}}, f.values))
			}
		}
		c.Values = append(c.Values, cmp.Or(strings.Join(parts, ", "), "The experiment"))
		cells, found[c] = append(cells, c), f
	}
	names := slices.DeleteFunc(slices.Clone(keys), func(name string) bool { return !ofPanel(name) })
	return resultset.NewSweep(append(names, "the defence"), cells), found
}

// rank puts the best mean first. A defence that lacks a value comes after those that
// have more, since its mean may cover only the easiest panels.
func rank(defences *resultset.Key, cells []*resultset.Cell, found map[*resultset.Cell]finding) {
	tallies := make(map[string]*metric.Tally)
	for _, name := range defences.Values {
		tallies[name] = new(metric.Tally)
	}
	for _, c := range cells {
		tallies[c.Values[defences.Column]].Add(found[c].worst.Mean)
	}
	defences.Numbers = nil // a defence may be called 1
	slices.SortStableFunc(defences.Values, func(a, b string) int {
		first, second := tallies[a].Estimate(), tallies[b].Estimate()
		return cmp.Or(cmp.Compare(second.N, first.N), cmp.Compare(second.Mean, first.Mean))
	})
}
