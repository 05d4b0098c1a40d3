package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"ndnlab/internal/core/policies"
	"ndnlab/orchestrator/internal/store"
)

// mixBuildsFlag is for run --resume and merge.
func mixBuildsFlag(cmd *cobra.Command, mixBuilds *bool) {
	cmd.Flags().BoolVar(mixBuilds, "mix-builds", false, "join runs from different binaries although the experiment has a custom policy, or runs of an edited controller or other program")
}

func reuse(cmd *cobra.Command, registry *policies.Registry, mixBuilds bool) store.Reuse {
	return store.Reuse{Registry: registry, MixBuilds: mixBuilds, Warn: func(message string) { warn(cmd, message) }}
}

// adoptStoredFlags takes the backend and the shard from the result set in --out, unless
// flags give them. It returns nil if there is no set yet.
func (f *runFlags) adoptStoredFlags() (*store.Begun, error) {
	begun, err := store.Recall(f.out)
	if err != nil || begun == nil {
		return nil, failure(err)
	}
	if f.backend.name == backendAuto {
		f.backend.name = begun.Backend
	}
	if f.shard == "" && begun.Shard != (store.Shard{}) {
		f.shard = begun.Shard.String()
	}
	return begun, nil
}

// explainLost handles an error in reading the experiment that a result set has stored. It adds
// which of that experiment's input files no longer exist.
func explainLost(err error, begun *store.Begun) error {
	if begun == nil || len(begun.Lost) == 0 {
		return err
	}
	return fmt.Errorf("%w\n%s. Put it back, or resume with an experiment file or a --set that says where it is now",
		err, strings.Join(begun.Lost, ";\n"))
}
