package cli

import (
	"fmt"
	"time"

	dockerunits "github.com/docker/go-units"
	"github.com/spf13/cobra"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/backend/sim"
	"ndnlab/orchestrator/internal/store"
)

func newValidate(registry *policies.Registry) *cobra.Command {
	f := &experimentFlags{registry: registry}
	cmd := &cobra.Command{
		Use:   "validate EXPERIMENT",
		Short: "Check every run of an experiment and estimate its cost, starting none",
		RunE: func(cmd *cobra.Command, args []string) error {
			runsOnSim := true
			prepared, err := f.prepare(cmd, args, func(plan *pb.Plan) error {
				runsOnSim = runsOnSim && sim.Check(plan) == nil
				return f.backend.check(plan)
			})
			if err != nil {
				return err
			}
			design := prepared.Design(f.backend.name, store.Shard{})
			if err := design.Check(); err != nil {
				return err
			}
			cost, table := prepared.Cost, newTable(cmd.OutOrStdout())
			fmt.Fprintf(table, "%s is valid on %s.\n", design.Name, design.Backend)
			fmt.Fprintf(table, "runs\t%d (%s, %s)\n", design.Runs(), quote.Count(len(design.Cells), "setting"), quote.Count(design.Repeats, "repeat"))
			fmt.Fprintf(table, "largest network\t%s, %s\n", quote.Count(cost.Nodes, "node"), quote.Count(cost.Links, "link"))
			fmt.Fprintf(table, "requests\tabout %s\n", rounded(cost.Requests))
			fmt.Fprintf(table, "packets\tabout %s, and %s a second at the peak\n", rounded(cost.Packets), rounded(cost.PeakPackets))
			fmt.Fprintf(table, "emulated\t%v of traffic, times the time scale\n", cost.Traffic.Round(time.Millisecond))
			if runsOnSim {
				fmt.Fprintf(table, "on sim\troughly %v of one core, plus any signing\n", simTime(cost.Packets))
			}
			if cost.LogBytes > 0 {
				fmt.Fprintf(table, "logs\troughly %s on disk\n", units.FormatBytes(cost.LogBytes))
			}
			return failure(table.Flush())
		},
	}
	f.register(cmd)
	f.backend.register(cmd)
	return cmd
}

// simTime assumes two million link transmissions a second, which is within a factor
// of a few for any built-in policy and any size of network, on a current processor.
func simTime(packets float64) time.Duration {
	const longest = 1e9 // seconds; more would overflow
	return max(time.Second, time.Duration(min(packets/2e6, longest))*time.Second)
}

// rounded gives an estimate to two or three figures: "4.2 million".
func rounded(n float64) string {
	if n < 1000 {
		return fmt.Sprintf("%.0f", n)
	}
	return dockerunits.CustomSize("%.1f %s", n, 1000, []string{"", "thousand", "million", "billion"})
}
