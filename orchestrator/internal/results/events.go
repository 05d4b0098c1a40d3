package results

import (
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/metric"
)

// event is a row of events.csv. A change has no end.
type event struct {
	kind, label string
	start, end  float64 // seconds
	group       string  // of an attack
}

func eventColumns() []csvfile.Column[event] {
	return []csvfile.Column[event]{
		csvfile.Textual("kind", func(e event) string { return e.kind }),
		csvfile.Numeric("start_s", func(e event) float64 { return e.start }),
		csvfile.Numeric("end_s", func(e event) float64 { return e.end }),
		csvfile.Textual("label", func(e event) string { return e.label }),
		csvfile.Textual("group", func(e event) string { return e.group }),
	}
}

func events(m runRow) (all []event) {
	plan := m.Plan
	if plan.WarmupNs > 0 {
		all = append(all, event{"warmup", "warm-up", 0, metric.Seconds(plan.WarmupNs), ""})
	}
	for _, g := range m.Groups {
		for _, spell := range g.Spells() {
			all = append(all, event{"attack", g.Attack.Kind.Label(), metric.Seconds(spell.StartNs), metric.Seconds(spell.EndNs), g.Name})
		}
	}
	for _, c := range plan.Changes {
		all = append(all, event{"change", c.Label, metric.Seconds(c.AtNs), metric.Absent(), ""})
	}
	return all
}
