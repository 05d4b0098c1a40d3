package correction

import (
	"slices"

	"ndnlab/internal/pb"
)

// Run is a run that is stored, or yet to be done.
type Run struct {
	Has          []string // corrections
	Cell, Repeat int      // from 0
	Emulated     bool
	Searched     bool // it is one of a search
	Planner      *Planner
	// Stored reads the run, and gives nil for one that is damaged. It is nil itself for
	// a run that is yet to be done, and for one of a search, which keeps neither.
	Stored func() (*pb.Plan, *pb.Totals)
}

// Between describes the corrections that keep some runs apart: each touches a run that lacks it, and one that has it.
func Between(runs []Run) (what []string) {
	rows := table()
	for _, r := range runs {
		for _, name := range r.Has {
			if !slices.ContainsFunc(rows, func(c correction) bool { return c.name == name }) {
				rows = append(rows, correction{name: name, what: name + " in a newer ndnlab", touches: func(*facts) bool { return true }})
			}
		}
	}
	rows = slices.DeleteFunc(rows, func(c correction) bool {
		return !slices.ContainsFunc(runs, func(r Run) bool { return slices.Contains(r.Has, c.name) })
	})
	for _, c := range touching(touching(rows, runs, false), runs, true) {
		what = append(what, c.what)
	}
	return what
}

// touching picks the rows that touch a run which has them, or else one which lacks them. It reads a run only if it must.
func touching(rows []correction, runs []Run, corrected bool) []correction {
	touched, last := map[string]bool{}, Run{}
	for _, r := range runs {
		var f *facts
		for _, c := range rows {
			if touched[c.name] || slices.Contains(r.Has, c.name) != corrected || r.Searched && c.unsearched {
				continue
			}
			if f == nil {
				f = newFacts(r, corrected)
				f.cellSeen = r.Planner == last.Planner && r.Cell == last.Cell && slices.Equal(r.Has, last.Has)
			}
			if f.plan != nil {
				touched[c.name], last = c.touches(f), r
			}
		}
	}
	return slices.DeleteFunc(rows, func(c correction) bool { return !touched[c.name] })
}
