package resultset

import (
	"cmp"
	"slices"

	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/report/chart"
)

// Schedule is the events of a cell's first run.
type Schedule struct {
	Attacks map[string][]Period // by group; the group of an attack that has none is ""
	Others  []chart.Event
	Changes bool // a link or router changes during the run, which is worth figures of timeouts and the PIT
}

// Period is a time in which an attack is on, in seconds.
type Period struct{ From, To float64 }

// Add takes in a row of events.csv.
func (s *Schedule) Add(r *csvfile.Row) {
	e := chart.Event{Kind: chart.Instant, From: r.Number("start_s"), To: r.Number("end_s"), Label: r.Text("label")}
	s.Changes = s.Changes || r.Text("kind") == "change"
	switch r.Text("kind") {
	case "attack":
		if s.Attacks == nil {
			s.Attacks = make(map[string][]Period)
		}
		group := r.Text("group")
		if group == "attackers" { // in no group; an earlier version has no such column
			group = ""
		}
		if e.From < e.To {
			s.Attacks[group] = append(s.Attacks[group], Period{e.From, e.To})
		}
		return
	case "warmup":
		e.Kind = chart.Ignored
	}
	s.Others = append(s.Others, e)
}

// Union gives the times that any of the periods covers, in order.
func Union(periods []Period) (merged []Period) {
	for _, p := range slices.SortedFunc(slices.Values(periods), func(a, b Period) int { return cmp.Compare(a.From, b.From) }) {
		if last := len(merged) - 1; last >= 0 && p.From <= merged[last].To {
			merged[last].To = max(merged[last].To, p.To)
		} else {
			merged = append(merged, p)
		}
	}
	return merged
}
