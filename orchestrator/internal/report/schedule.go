package report

import (
	"cmp"
	"slices"

	"ndnlab/orchestrator/internal/report/chart"
)

// schedule is the events of a cell's first run.
type schedule struct {
	attacks map[string][]period // by group; the group of an attack that has none is ""
	others  []chart.Event
	changes bool // a link or router changes during the run, which is worth figures of timeouts and the PIT
}

// period is a time in which an attack is on, in seconds.
type period struct{ from, to float64 }

func (s *schedule) add(r *row) {
	e := chart.Event{Kind: chart.Instant, From: r.number("start_s"), To: r.number("end_s"), Label: r.text("label")}
	s.changes = s.changes || r.text("kind") == "change"
	switch r.text("kind") {
	case "attack":
		if s.attacks == nil {
			s.attacks = make(map[string][]period)
		}
		group := r.text("group")
		if group == "attackers" { // in no group; an earlier version has no such column
			group = ""
		}
		if e.From < e.To {
			s.attacks[group] = append(s.attacks[group], period{e.From, e.To})
		}
		return
	case "warmup":
		e.Kind = chart.Ignored
	}
	s.others = append(s.others, e)
}

// union gives the times that any of the periods covers, in order.
func union(periods []period) (merged []period) {
	for _, p := range slices.SortedFunc(slices.Values(periods), func(a, b period) int { return cmp.Compare(a.from, b.from) }) {
		if last := len(merged) - 1; last >= 0 && p.from <= merged[last].to {
			merged[last].to = max(merged[last].to, p.to)
		} else {
			merged = append(merged, p)
		}
	}
	return merged
}
