package cli

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/docker/go-units"
	"github.com/spf13/cobra"

	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/docker"
	"ndnlab/orchestrator/internal/backend/swarm"
)

// containerFlags are those of the docker and swarm backends.
type containerFlags struct {
	image, memory, placement, registry string
	cpus                               float64
	mtu                                int
	engines                            []string
}

func (f *containerFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.image, "image", "", "docker, swarm: use the image `NAME` (default one made from this binary)")
	flags.Float64Var(&f.cpus, "cpus", 0, "docker: limit each node to `N` cores, such as 0.5")
	flags.StringVar(&f.memory, "memory", "", "docker: limit each node's memory to `SIZE`, such as 64MiB")
	choiceFlag(cmd, &f.placement, "placement", "swarm: each run over all machines, or each on one", swarm.Auto, swarm.Split, swarm.Spread)
	flags.StringSliceVar(&f.engines, "engines", strings.FieldsFunc(os.Getenv("NDNLAB_ENGINES"), func(r rune) bool { return r == ',' }),
		"swarm: load the image into these `ENGINES`, such as ssh://m2,ssh://m3; also $NDNLAB_ENGINES")
	flags.StringVar(&f.registry, "registry", "", "swarm: send the image through the repository `HOST[:PORT]/NAME`")
	flags.IntVar(&f.mtu, "mtu", 0, "swarm: the MTU between the machines, in `BYTES` (default 1500)")
}

// checkContainerFlags refuses a flag that the backend would ignore.
func checkContainerFlags(cmd *cobra.Command, name string) error {
	for _, use := range []struct{ flags, backends []string }{
		{[]string{"image"}, []string{backendDocker, backendSwarm}},
		{[]string{"cpus", "memory"}, []string{backendDocker}},
		{[]string{"placement", "engines", "registry", "mtu"}, []string{backendSwarm}},
	} {
		for _, flag := range use.flags {
			if cmd.Flags().Changed(flag) && !slices.Contains(use.backends, name) {
				return fmt.Errorf("--%s needs --backend %s", flag, strings.Join(use.backends, " or "))
			}
		}
	}
	return nil
}

func (f *backendFlags) openDocker(ctx context.Context) (backend.Backend, error) {
	options := docker.Options{Shaper: f.shaper, Image: f.containers.image, CPUs: f.containers.cpus}
	if size := f.containers.memory; size != "" {
		var err error
		if options.Memory, err = units.RAMInBytes(size); err != nil {
			return nil, fmt.Errorf("--memory %q is not a size such as 64MiB", size)
		}
	}
	return docker.New(ctx, options)
}

func (f *backendFlags) openSwarm(ctx context.Context, runs int) (backend.Backend, error) {
	c := f.containers
	return swarm.New(ctx, swarm.Options{
		Shaper: f.shaper, PerNode: f.agents == agentsPerNode, Placement: c.placement, Runs: runs, MTU: c.mtu,
		Image: c.image, Registry: c.registry, Engines: c.engines,
	})
}
