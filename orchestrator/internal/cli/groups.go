package cli

import (
	"fmt"
	"io"
	"slices"

	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/results"
)

// printGroups writes a row for each group of each cell, if there are groups and they fit a screen.
func printGroups(out io.Writer, o *results.Overview) {
	const mostRows = 40
	shown := metric.OfGroups()
	heading := slices.Concat(o.Keys, []string{"group", "role"})
	for _, m := range shown {
		heading = append(heading, m.Heading)
	}
	var rows [][]string
	for _, cell := range o.Cells {
		for _, g := range cell.Groups {
			row := slices.Concat(cell.Values, []string{g.Name, g.Role})
			for _, m := range shown {
				row = append(row, formatMean(m.Unit, g.Tallies[m.Name].Estimate()))
			}
			rows = append(rows, row)
		}
	}
	if len(rows) > mostRows {
		fmt.Fprintln(out, "The results of each group are in groups.csv.")
	} else if len(rows) > 0 {
		for _, row := range append([][]string{nil, heading}, rows...) {
			printRow(out, row...)
		}
	}
}
