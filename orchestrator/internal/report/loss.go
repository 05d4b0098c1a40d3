package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/results"
)

// loss is the share of a run's requests that went unanswered, if that is notable.
type loss struct {
	share   float64
	warning string // with the causes; empty in a summary.csv that has no warnings
}

// note keeps the larger of l and the loss of a row of summary.csv.
func (l *loss) note(r *row) {
	if share := 1 - r.number("satisfaction"); share >= metric.NotableLoss && share > l.share {
		*l = loss{share: share}
		// The share is rounded, so only the counts tell whether the run got the warning.
		if 1-r.number("satisfied")/r.number("requests") >= metric.NotableLoss {
			l.warning, _, _ = strings.Cut(r.text("warnings"), results.WarningSeparator)
		}
	}
}

func (l loss) percent() string { return fmt.Sprintf("%.1f%%", 100*l.share) }

// lossy lists the cells that lost requests, the worst first.
func lossy(cells []*cell) []*cell {
	cells = slices.DeleteFunc(slices.Clone(cells), func(c *cell) bool { return c.loss.share == 0 })
	slices.SortStableFunc(cells, func(a, b *cell) int { return cmp.Compare(b.loss.share, a.loss.share) })
	return cells
}

// addLosses adds lost requests to a verdict. A run that lost them can still be ok, since a status judges only the emulator.
func (v *verdict) addLosses(s *sweep) {
	cells := lossy(s.cells)
	if len(cells) == 0 {
		return
	}
	v.Grade = atBestDoubtful(v.Grade)
	share := cells[0].loss.percent()
	if len(s.source.measured) > 1 {
		share = "up to " + share
	}
	v.Headline += " But " + share + " of the requests were lost."
	const shown = 3
	for _, c := range cells[:min(len(cells), shown)] {
		text := cmp.Or(c.loss.warning, c.loss.percent()+" of the requests were lost, and the RTT leaves them out") + "."
		if c.runs.Total() > 1 {
			text = "In the worst repeat, " + text
		}
		if len(s.keys) > 0 {
			text = describe(s.keys, c.values) + ". " + text
		}
		v.Remarks = append(v.Remarks, text)
	}
	if more := len(cells) - shown; more > 0 {
		v.Remarks = append(v.Remarks, "Requests were also lost in "+quote.Count(more, "other setting")+"; see the warnings in summary.csv.")
	}
}
