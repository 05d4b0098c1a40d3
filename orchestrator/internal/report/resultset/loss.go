package resultset

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/results"
)

// loss is the share of a run's requests that went unanswered, if that is notable.
type loss struct {
	Share   float64
	Warning string // with the causes; empty in a summary.csv that has no warnings
}

// note keeps the larger of l and the loss of a row of summary.csv.
func (l *loss) note(r *csvfile.Row) {
	if share := 1 - r.Number("satisfaction"); share >= metric.NotableLoss && share > l.Share {
		*l = loss{Share: share}
		// The share is rounded, so only the counts tell whether the run got the warning.
		if 1-r.Number("satisfied")/r.Number("requests") >= metric.NotableLoss {
			l.Warning, _, _ = strings.Cut(r.Text("warnings"), results.WarningSeparator)
		}
	}
}

func (l loss) Percent() string { return fmt.Sprintf("%.1f%%", 100*l.Share) }

// Lossy lists the cells that lost requests, the worst first.
func Lossy(cells []*Cell) []*Cell {
	cells = slices.DeleteFunc(slices.Clone(cells), func(c *Cell) bool { return c.Loss.Share == 0 })
	slices.SortStableFunc(cells, func(a, b *Cell) int { return cmp.Compare(b.Loss.Share, a.Loss.Share) })
	return cells
}
