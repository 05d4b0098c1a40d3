package report

import (
	"slices"

	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/view"
	"ndnlab/orchestrator/internal/report/words"
)

// groupSection shows groups.csv for the cells that have named groups. Each group
// of a cell becomes a cell of its own, with the group as one more key.
func groupSection(s *resultset.Sweep) (page.Section, error) {
	metrics := view.ScalesOf(metric.OfGroups())
	groups, named := make(map[*resultset.Cell][]*resultset.Cell), make(map[*resultset.Cell]bool)
	err := resultset.ScanCells(s.Cells, "groups.csv", []string{"group", "role"}, func(c *resultset.Cell, r *csvfile.Row) {
		name, role := r.Text("group"), r.Text("role")
		if name != role+"s" { // as the hosts in no group are called
			if named[c] = true; role == "attacker" {
				name += " (attackers)"
			}
		}
		i := slices.IndexFunc(groups[c], func(g *resultset.Cell) bool { return g.Values[len(c.Values)] == name })
		if i < 0 {
			g := &resultset.Cell{Values: append(slices.Clone(c.Values), name), Runs: c.Runs, FirstRun: c.FirstRun, Loss: c.Loss}
			i, groups[c] = len(groups[c]), append(groups[c], g)
		}
		for _, m := range metrics {
			groups[c][i].Add(m.Name, r.Number(m.Name))
		}
	})
	var cells []*resultset.Cell
	for _, c := range s.Cells {
		if named[c] {
			cells = append(cells, groups[c]...)
		}
	}
	if err != nil || len(cells) == 0 {
		return page.Section{}, err
	}
	g := resultset.NewSweep(append(s.KeyNames(), "group"), cells)
	copy(g.Keys, s.Keys) // with the order, names and colours that they have in the other figures
	group := g.Keys[len(s.Keys)]
	group.Numbers = nil // a group may be called 1
	v := view.Along(g, group)
	metrics = slices.DeleteFunc(metrics, func(m view.Scale) bool { return !slices.ContainsFunc(cells, m.Has) })
	var runs func(*resultset.Cell) page.Entry
	if slices.ContainsFunc(cells, func(c *resultset.Cell) bool { return c.Degraded() > 0 }) {
		runs = statusesOf
	}
	sec := page.Section{Heading: "By group", Note: words.Sentences("Each group's requests after the warm-up.", v.Omitted), Table: means(g, metrics, runs)}
	for _, m := range metrics {
		if m.Unit == metric.Size {
			continue
		}
		if fig := v.FigureByKey(m); fig != nil {
			sec.Figures = append(sec.Figures, fig)
		}
	}
	return sec, nil
}
