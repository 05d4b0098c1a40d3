package cli

import (
	"fmt"
	"math"
	"path/filepath"

	"github.com/spf13/cobra"

	"ndnlab/internal/core/policies"
	"ndnlab/orchestrator/internal/report"
	"ndnlab/orchestrator/internal/results"
)

func newReport() *cobra.Command {
	var curves report.Curves
	cmd := &cobra.Command{
		Use:   "report DIR",
		Short: "Rebuild report.html and the figures from a result set's CSVs",
		Args:  arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := rebuild(args[0], curves); err != nil {
				return failure(err)
			}
			fmt.Fprintln(cmd.OutOrStdout(), filepath.Join(args[0], "report.html"))
			return nil
		},
	}
	curveFlags(cmd, &curves)
	return cmd
}

func rebuild(dir string, curves report.Curves) error {
	switch {
	case !report.IsWorstCase(dir):
		return report.Write(dir, curves)
	case curves.By != "" || len(curves.Only)+len(curves.Renames) > 0:
		return results.Refuse("the report of a worst-case search has no curves to choose or rename; edit the rows of a copy of its worst-case.csv instead")
	}
	return report.WriteWorstCase(dir)
}

func curveFlags(cmd *cobra.Command, curves *report.Curves) {
	flags := cmd.Flags()
	flags.StringArrayVar(&curves.Only, "curve", nil, "show the curve of this `NAME`, and none that is not named (repeatable; sets the order)")
	flags.StringArrayVar(&curves.Renames, "rename", nil, "give a curve another name, as `OLD=NEW` (repeatable)")
	flags.StringVar(&curves.By, "curves-by", "", "the swept `KEY` whose values are the curves (default a cache policy, if one is swept)")
}

func newMerge(registry *policies.Registry) *cobra.Command {
	var f reuseFlags
	cmd := &cobra.Command{
		Use:   "merge OUT DIR...",
		Short: "Join the shards of a sweep into one result set",
		Args:  arguments(2, math.MaxInt),
		RunE: func(cmd *cobra.Command, args []string) error {
			overview, err := results.Merge(args[0], args[1:], f.reuse(cmd, registry))
			if err != nil {
				return failure(err)
			}
			return printResults(cmd, args[0], overview)
		},
	}
	f.register(cmd)
	return cmd
}

// printResults prints a result set's comparison and writes its report.
func printResults(cmd *cobra.Command, dir string, overview *results.Overview) error {
	if err := printComparison(cmd.OutOrStdout(), overview); err != nil {
		return failure(err)
	}
	return printLocation(cmd, dir, report.Write(dir, report.Curves{}))
}

// printLocation says where the results are. err is that of writing their report.
func printLocation(cmd *cobra.Command, dir string, err error) error {
	if err != nil {
		return &exitError{exitFailed, fmt.Errorf("the CSVs are in %s, but writing the report failed: %w; `ndnlab report` tries again", dir, err)}
	}
	fmt.Fprintf(cmd.OutOrStdout(), "\nCSVs and report.html are in %s\n", dir)
	return nil
}
