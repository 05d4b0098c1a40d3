package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"ndnlab/orchestrator/internal/report"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/results"
)

// printResults prints a result set's comparison and writes its report.
func printResults(cmd *cobra.Command, dir string, overview *results.Overview) error {
	if err := printComparison(cmd.OutOrStdout(), overview); err != nil {
		return failure(err)
	}
	return printLocation(cmd, dir, report.Write(dir, resultset.Curves{}))
}

// printLocation says where the results are. err is that of writing their report.
func printLocation(cmd *cobra.Command, dir string, err error) error {
	if err != nil {
		return &exitError{exitFailed, fmt.Errorf("the CSVs are in %s, but writing the report failed: %w; `ndnlab report` tries again", dir, err)}
	}
	fmt.Fprintf(cmd.OutOrStdout(), "\nCSVs and report.html are in %s\n", dir)
	return nil
}
