package results

import (
	"cmp"
	"slices"
	"time"

	"ndnlab/internal/core/meter"
	"ndnlab/internal/pb"
)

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

func (m *measurements) events() (all []event) {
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

// spells lists when a group attacked: as planned, or as measured where the plan cannot tell.
func (g *group) spells() (spells []*pb.Spell) {
	if kind := g.attack.GetKind(); kind == pb.AttackKind_ATTACK_KIND_TRACE || kind == pb.AttackKind_ATTACK_KIND_EXTERNAL {
		for _, a := range g.activities {
			spells = append(spells, a.Spells...)
		}
		slices.SortFunc(spells, func(a, b *pb.Spell) int { return cmp.Compare(a.StartNs, b.StartNs) })
		var joined meter.Spells
		for _, s := range spells {
			joined.Add(time.Duration(s.StartNs), time.Duration(s.EndNs))
		}
		return joined.List
	}
	if g.attack.GetRate() == 0 {
		return nil
	}
	for i := range min(g.attack.Pulses(), meter.MaxSpells) {
		if start, stop := g.attack.Pulse(i); start < stop {
			spells = append(spells, &pb.Spell{StartNs: int64(start), EndNs: int64(stop)})
		}
	}
	return spells
}
