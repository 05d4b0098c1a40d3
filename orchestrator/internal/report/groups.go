package report

import (
	"slices"

	"ndnlab/orchestrator/internal/metric"
)

// groupSection shows groups.csv for the cells that have named groups. Each group
// of a cell becomes a cell of its own, with the group as one more key.
func groupSection(s *sweep) (section, error) {
	metrics := scalesOf(metric.OfGroups())
	groups, named := make(map[*cell][]*cell), make(map[*cell]bool)
	err := scanCells(s.cells, "groups.csv", []string{"group", "role"}, func(c *cell, r *row) {
		name, role := r.text("group"), r.text("role")
		if name != role+"s" { // as the hosts in no group are called
			if named[c] = true; role == "attacker" {
				name += " (attackers)"
			}
		}
		i := slices.IndexFunc(groups[c], func(g *cell) bool { return g.values[len(c.values)] == name })
		if i < 0 {
			g := &cell{values: append(slices.Clone(c.values), name), runs: c.runs, firstRun: c.firstRun, loss: c.loss}
			i, groups[c] = len(groups[c]), append(groups[c], g)
		}
		for _, m := range metrics {
			groups[c][i].Add(m.Name, r.number(m.Name))
		}
	})
	var cells []*cell
	for _, c := range s.cells {
		if named[c] {
			cells = append(cells, groups[c]...)
		}
	}
	if err != nil || len(cells) == 0 {
		return section{}, err
	}
	g := newSweep(append(s.keyNames(), "group"), cells)
	copy(g.keys, s.keys) // with the order, names and colours that they have in the other figures
	group := g.keys[len(s.keys)]
	group.numbers = nil // a group may be called 1
	v := viewAlong(g, group)
	metrics = slices.DeleteFunc(metrics, func(m scale) bool { return !slices.ContainsFunc(cells, m.has) })
	sec := section{Heading: "By group", Note: sentences("Each group's requests after the warm-up.", v.omitted), Table: means(g, metrics, nil)}
	for _, m := range metrics {
		if m.Unit == metric.Size {
			continue
		}
		if fig := v.figureByKey(m); fig != nil {
			sec.Figures = append(sec.Figures, fig)
		}
	}
	return sec, nil
}
