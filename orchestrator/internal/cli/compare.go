package cli

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"ndnlab/internal/core/policies"
	"ndnlab/orchestrator/internal/report/compare"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/results"
)

func newCompare(registry *policies.Registry) *cobra.Command {
	var choice resultset.Choice
	cmd := &cobra.Command{
		Use:   "compare OUT DIR...",
		Short: "Write one report over several result sets, with their differences from the first",
		Long: "Write one report over several result sets to the folder OUT, with their differences from the first.\n" +
			"A set is called by its folder's name, unless it is given as NAME=DIR.",
		Example: "  ndnlab compare versus results/lru mine=results/try-3",
		Args:    arguments(2, math.MaxInt),
		RunE: func(cmd *cobra.Command, args []string) error {
			digest, err := compare.Write(args[0], args[1:], choice, registry)
			if err != nil {
				return failure(err)
			}
			table := newTable(cmd.OutOrStdout())
			for _, row := range slices.Concat(digest.Means, [][]string{nil}, digest.Differences) {
				fmt.Fprintln(table, strings.Join(row, "\t"))
			}
			fmt.Fprintf(table, "%s\n\nreport.html and %s are in %s\n", strings.Join(digest.Notes, "\n"), results.DifferencesFile, args[0])
			return failure(table.Flush())
		},
	}
	choiceFlags(cmd, &choice)
	return cmd
}
