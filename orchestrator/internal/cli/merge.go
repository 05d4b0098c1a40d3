package cli

import (
	"math"

	"github.com/spf13/cobra"

	"ndnlab/internal/core/policies"
	"ndnlab/orchestrator/internal/results"
)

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
