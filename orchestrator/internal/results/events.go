package results

// event is a row of events.csv. A change has no end.
type event struct {
	kind, label string
	start, end  float64 // seconds
	group       string  // of an attack
}

func eventColumns() []column[event] {
	return []column[event]{
		textual("kind", func(e event) string { return e.kind }),
		numeric("start_s", func(e event) float64 { return e.start }),
		numeric("end_s", func(e event) float64 { return e.end }),
		textual("label", func(e event) string { return e.label }),
		textual("group", func(e event) string { return e.group }),
	}
}

func events(m *measurements) (all []event) {
	plan := m.plan
	if plan.WarmupNs > 0 {
		all = append(all, event{"warmup", "warm-up", 0, seconds(plan.WarmupNs), ""})
	}
	for _, g := range m.groups {
		for _, spell := range g.spells() {
			all = append(all, event{"attack", g.attack.Kind.Label(), seconds(spell.StartNs), seconds(spell.EndNs), g.name})
		}
	}
	for _, c := range plan.Changes {
		all = append(all, event{"change", c.Label, seconds(c.AtNs), absent(), ""})
	}
	return all
}
