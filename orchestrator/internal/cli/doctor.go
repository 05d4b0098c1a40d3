package cli

import (
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"ndnlab/internal/cgroup"
	"ndnlab/internal/quote"
	"ndnlab/internal/software"
	"ndnlab/internal/version"
	"ndnlab/orchestrator/internal/backend/docker"
	"ndnlab/orchestrator/internal/backend/netns"
	"ndnlab/orchestrator/internal/backend/swarm"
)

func newDoctor() *cobra.Command {
	return &cobra.Command{
		Use:   "doctor",
		Short: "Say what this host can run, and how to enable the rest",
		Args:  arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			table := newTable(cmd.OutOrStdout())
			line := func(name, detail string, err error) {
				if err != nil {
					fmt.Fprintf(table, "%s\tno\t%v\n", name, err)
				} else {
					fmt.Fprintf(table, "%s\tyes\t%s\n", name, detail)
				}
			}
			fmt.Fprintf(table, "ndnlab %v, %s\n", version.Current(), describeCores(cgroup.Cores()))
			line(backendSim, "virtual time, without privileges", nil)
			shaper, err := netns.Probe()
			line(backendNetns, "links are shaped by tbf and "+shaper, err)
			line(backendDocker, "a container per node", docker.Probe(cmd.Context()))
			line(backendSwarm, "one experiment on several machines", swarm.Probe(cmd.Context()))
			for _, kind := range software.Kinds() {
				detail, err := describeProgram(kind.Name)
				line(kind.Name, detail, err)
			}
			return failure(table.Flush())
		},
	}
}

func describeCores(cores float64) string {
	if cores == math.Floor(cores) {
		return quote.Count(int(cores), "core")
	}
	return fmt.Sprintf("%.4g cores", cores)
}

func describeProgram(name string) (string, error) {
	path, err := software.Locate(name)
	if err != nil {
		return "", fmt.Errorf("%w; only forwarding.software: %s needs it, and that can also give its path", err, name)
	}
	found, err := software.Version(path)
	return fmt.Sprintf("version %s, at %s", found, path), err
}
