package cli

import (
	"github.com/spf13/cobra"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/sweep"
)

// experimentFlags are what run, worst-case and validate share.
type experimentFlags struct {
	registry *policies.Registry
	sets     []string
	backend  backendFlags
}

func (f *experimentFlags) register(cmd *cobra.Command) {
	cmd.Args = arguments(0, 1)
	cmd.ValidArgsFunction = completeExperiment
	cmd.Flags().StringArrayVar(&f.sets, "set", nil, "set `KEY=VALUE`, in place of any sweep over that key; the value is YAML (repeatable)")
}

// prepare reads the experiment, chooses the backend, and checks every cell against it.
func (f *experimentFlags) prepare(cmd *cobra.Command, args []string, check func(*pb.Plan) error) (*sweep.Sweep, error) {
	source := "quickstart"
	if len(args) > 0 {
		source = args[0]
	}
	exp, err := experiment.Load(source, f.sets, f.registry)
	if err != nil {
		return nil, err
	}
	f.backend.resolve(cmd.ErrOrStderr())
	prepared, err := sweep.Prepare(cmd.Context(), exp, f.registry, check)
	if err != nil {
		return nil, err
	}
	tell(cmd.ErrOrStderr(), prepared.Notices)
	return prepared, nil
}

// completeExperiment offers the shipped experiments, and files if none fits.
func completeExperiment(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	var names []cobra.Completion
	for _, name := range experiment.Shipped() {
		names = append(names, cobra.CompletionWithDesc(name, experiment.DescriptionOf(name)))
	}
	return names, cobra.ShellCompDirectiveDefault
}
