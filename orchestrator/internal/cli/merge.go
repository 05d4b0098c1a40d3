package cli

import (
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"ndnlab/internal/core/policies"
	"ndnlab/orchestrator/internal/results"
	"ndnlab/orchestrator/internal/store"
)

func newMerge(registry *policies.Registry) *cobra.Command {
	var mixBuilds bool
	cmd := &cobra.Command{
		Use:   "merge OUT DIR...",
		Short: "Join the shards of a sweep into one result set",
		Args:  arguments(2, math.MaxInt),
		RunE: func(cmd *cobra.Command, args []string) error {
			set, err := store.Merge(args[0], args[1:], reuse(cmd, registry, mixBuilds))
			if err != nil {
				return failure(err)
			}
			overview, err := results.Finish(set)
			if err != nil {
				return failure(fmt.Errorf("%w\nThe shards are untouched. Mend that, then repeat the command", errors.Join(err, set.Close())))
			}
			if err := printResults(cmd, args[0], overview); err != nil {
				return errors.Join(err, set.Close())
			}
			return failure(errors.Join(set.EndMerge(), set.Close()))
		},
	}
	mixBuildsFlag(cmd, &mixBuilds)
	return cmd
}
