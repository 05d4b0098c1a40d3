package cli

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/report"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/results"
)

// printResults prints a result set's comparison and writes its report.
func printResults(cmd *cobra.Command, dir string, overview *results.Overview) error {
	printing := printComparison(cmd.OutOrStdout(), overview)
	return cmp.Or(printLocation(cmd, dir, report.Write(dir, resultset.Choice{})), failure(printing))
}

// printLocation says where the results are. err is that of writing their report.
func printLocation(cmd *cobra.Command, dir string, err error) error {
	if err != nil {
		return &exitError{exitFailed, fmt.Errorf("the CSVs are in %s, but writing the report failed: %w; `ndnlab report %s` tries again", dir, err, quote.Path(dir))}
	}
	fmt.Fprintf(cmd.OutOrStdout(), "\nCSVs and report.html are in %s\n", dir)
	return nil
}
