package cli

import (
	"github.com/spf13/cobra"

	"ndnlab/internal/core/policies"
	"ndnlab/orchestrator/internal/experiment"
)

func newSchema(registry *policies.Registry) *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of experiment files",
		Args:  arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			schema, err := experiment.Schema(registry)
			if err == nil {
				_, err = cmd.OutOrStdout().Write(schema)
			}
			return failure(err)
		},
	}
}
