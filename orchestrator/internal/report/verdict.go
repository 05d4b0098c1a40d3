package report

import (
	"cmp"
	"fmt"
	"slices"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/words"
	"ndnlab/orchestrator/internal/store"
)

// Judge is for a result set as it was read, before any curve is left out.
func Judge(s *resultset.Sweep) page.Verdict {
	runs, m := s.Runs, s.Source.Manifest
	if m != nil {
		runs.Missing = max(0, m.Runs.Total()-s.Runs.Total())
	}
	v := page.Verdict{Grade: gradeOf(runs), Headline: "Of " + quote.Count(runs.Total(), "run") + ": " + runs.String() + "."}
	switch {
	case runs.Total() == 0:
		v.Headline = "No run has finished."
	case runs.Total() == 1 && runs.OK == 1:
		v.Headline = "The run is ok."
	case runs.Total() == runs.OK:
		v.Headline = fmt.Sprintf("All %d runs are ok.", runs.OK)
	}
	addLosses(&v, s)
	remark := func(applies bool, text string) {
		if applies {
			v.Remarks = append(v.Remarks, text)
		}
	}
	remark(s.ForgedHits, words.UpperFirst(metric.ForgedHits)+".")
	measured := runs.OK + runs.Degraded
	remark(runs.Degraded > 0, "In a degraded run the host fell behind, which may have changed the numbers. "+
		"Means and figures use such runs only for a setting that has no ok run, and mark it. "+
		"To do them again, run the same command with --resume; if they stay degraded, use a larger time_scale.")
	remark(runs.Failed+runs.Interrupted > 0, "Failed and interrupted runs are left out of every mean and figure.")
	remark(measured < runs.Total(), "To complete the set, run the same command with --resume.")
	remark(measured > 0, timing(s))
	remark(measured > 0 && !s.Repeated(), "No mean covers two runs, so there are no confidence intervals. Set repeats to get them.")
	identical := metric.IdenticalNote(s.Settings())
	remark(identical != "", identical)
	if m != nil {
		remark(m.Shard.Count > 1, fmt.Sprintf("This is only shard %s of the sweep; ndnlab merge joins the shards.", m.Shard))
		remark(slices.ContainsFunc(m.Others, func(e store.Environment) bool { return e.Build != m.Build }),
			"The runs come from different builds, which are listed at the end.")
		remark(slices.ContainsFunc(m.Others, func(e store.Environment) bool { return e.Shaper != m.Shaper }),
			"The runs used different shapers, which are listed at the end.")
		for _, note := range m.Notes {
			remark(true, "Note: "+note)
		}
		for _, w := range m.Warnings {
			remark(true, "Warning: "+w)
		}
	}
	return v
}

func timing(s *resultset.Sweep) string {
	if s.Backend == "sim" {
		return "Simulated in virtual time, so the host's speed played no part."
	}
	speed := "in real time"
	if s.Slowest > 1 {
		speed = fmt.Sprintf("up to %g times slower than real time", s.Slowest)
	}
	return fmt.Sprintf("Emulated on %s, %s. The worst 99th percentile of lateness was %.2f ms, and the host dropped %s.",
		s.Backend, speed, s.WorstLateness, quote.Count(int(s.HostDrops), "packet"))
}

// addLosses adds lost requests to a verdict. A run that lost them can still be ok, since a status judges only the emulator.
func addLosses(v *page.Verdict, s *resultset.Sweep) {
	cells := resultset.Lossy(s.Cells)
	if len(cells) == 0 {
		return
	}
	v.Grade = AtBestDoubtful(v.Grade)
	share := cells[0].Loss.Percent()
	if len(s.Source.Measured) > 1 {
		share = "up to " + share
	}
	v.Headline += " But " + share + " of the requests were lost."
	const shown = 3
	for _, c := range cells[:min(len(cells), shown)] {
		text := cmp.Or(c.Loss.Warning, c.Loss.Percent()+" of the requests were lost, and the RTT leaves them out") + "."
		if c.Runs.Total() > 1 {
			text = "In the worst repeat, " + text
		}
		if len(s.Keys) > 0 {
			text = resultset.Describe(s.Keys, c.Values) + ". " + text
		}
		v.Remarks = append(v.Remarks, text)
	}
	if more := len(cells) - shown; more > 0 {
		v.Remarks = append(v.Remarks, "Requests were also lost in "+quote.Count(more, "other setting")+"; see the warnings in summary.csv.")
	}
}
