package cli

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"ndnlab/orchestrator/internal/report"
	"ndnlab/orchestrator/internal/report/leaderboard"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/store"
)

func newReport() *cobra.Command {
	var choice resultset.Choice
	cmd := &cobra.Command{
		Use:   "report DIR",
		Short: "Rebuild report.html and the figures from a result set's CSVs",
		Args:  arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := rebuild(args[0], choice); err != nil {
				return failure(err)
			}
			fmt.Fprintln(cmd.OutOrStdout(), filepath.Join(args[0], "report.html"))
			return nil
		},
	}
	choiceFlags(cmd, &choice)
	return cmd
}

func rebuild(dir string, choice resultset.Choice) error {
	switch {
	case !resultset.IsWorstCase(dir):
		return report.Write(dir, choice)
	case choice.Router != "":
		return store.Refuse("the report of a worst-case search explains no router; give `ndnlab run` a file that its worst-case.csv names, and use --router on that result")
	case choice.By != "" || len(choice.Only)+len(choice.Renames) > 0:
		return store.Refuse("the report of a worst-case search has no curves to choose or rename; edit the rows of a copy of its worst-case.csv instead")
	}
	return leaderboard.Write(dir)
}

func choiceFlags(cmd *cobra.Command, choice *resultset.Choice) {
	flags := cmd.Flags()
	flags.StringArrayVar(&choice.Only, "curve", nil, "show the curve of this `NAME`, and none that is not named (repeatable; sets the order)")
	flags.StringArrayVar(&choice.Renames, "rename", nil, "give a curve another name, as `OLD=NEW` (repeatable)")
	flags.StringVar(&choice.By, "curves-by", "", "the swept `KEY` whose values are the curves (default a cache policy, if one is swept)")
	flags.StringVar(&choice.Router, "router", "", "explain the cache of the router of this `NAME` (default the most polluted that serves consumers)")
}
