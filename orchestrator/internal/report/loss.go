package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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
