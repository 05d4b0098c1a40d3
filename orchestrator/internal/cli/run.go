package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/cli/progress"
	"ndnlab/orchestrator/internal/results"
	"ndnlab/orchestrator/internal/store"
	"ndnlab/orchestrator/internal/sweep"
)

type runFlags struct {
	experimentFlags
	folderFlags
	shard        string
	capture      []string
	strict, hold bool
}

func newRun(registry *policies.Registry) *cobra.Command {
	f := &runFlags{experimentFlags: experimentFlags{registry: registry}}
	cmd := &cobra.Command{
		Use:   "run [EXPERIMENT]",
		Short: "Run an experiment file or a shipped experiment; quickstart if none is given",
		RunE:  f.run,
	}
	f.register(cmd)
	f.backend.register(cmd)
	f.backend.containers.register(cmd)
	mixBuildsFlag(cmd, &f.mixBuilds)
	flags := cmd.Flags()
	flags.StringVar(&f.out, "out", "", "`DIR` for the result set (default results/NAME-DATE-TIME)")
	flags.IntVar(&f.jobs, "jobs", 0, "`N` runs at once (default one per core on sim, one per machine when spread over a swarm, and otherwise one)")
	flags.BoolVar(&f.resume, "resume", false, "do the runs of the result set in --out that are missing or not ok; without EXPERIMENT, by its own experiment, backend and shard")
	flags.StringVar(&f.shard, "shard", "", "do only part `I/N` of the sweep, counted from 1")
	flags.StringArrayVar(&f.capture, "pcap", nil, "capture the packets of a `NODE` (repeatable)")
	flags.BoolVar(&f.strict, "strict", false, "exit with status 3 if a run is degraded")
	flags.BoolVar(&f.hold, "hold", false, "keep the last run's network up until Ctrl-C, for ndnlab exec")
	return cmd
}

func (f *runFlags) run(cmd *cobra.Command, args []string) error {
	var begun *store.Begun
	if f.resume && f.out != "" && len(args) == 0 {
		var err error
		if begun, err = f.adoptStoredFlags(); err != nil {
			return err
		} else if begun != nil {
			args = []string{begun.Experiment}
		}
	}
	shard, err := f.checkFlags(cmd)
	if err != nil {
		return err
	}
	prepared, err := f.prepare(cmd, args, f.checkPlan)
	if err != nil {
		return explainLost(err, begun)
	}
	design := prepared.Design(f.backend.name, shard)
	design.Reuse = reuse(cmd, f.registry, f.mixBuilds)
	if len(args) > 0 {
		design.Source = args[0]
	}
	if err := design.Check(); err != nil {
		return err
	}
	if !f.resume { // which may have no run left to do, and then starts nothing
		if err := prepared.TryForwarders(); err != nil {
			return err
		}
	}
	runner, err := f.backend.open(cmd.Context(), f.registry, design.Runs())
	if err != nil {
		return err
	}
	defer func() {
		if err := runner.Close(); err != nil {
			warn(cmd, "cleaning up: "+err.Error())
		}
	}()
	set, err := f.openSet(design)
	if err != nil {
		return err
	}
	overview, held, err := f.runPending(cmd, prepared, runner, set)
	if err = errors.Join(err, set.Close()); err != nil {
		return f.failedPartway(err)
	}
	if err := printResults(cmd, f.out, overview); err != nil {
		return err
	}
	switch runs := overview.Runs; {
	case runs.Interrupted+runs.Missing > 0 || (cmd.Context().Err() != nil && !held):
		return f.interrupted()
	case runs.Failed > 0:
		return &exitError{status: exitFailed}
	case runs.Degraded > 0 && f.strict:
		return &exitError{status: exitDegraded}
	}
	return nil
}

func (f *runFlags) checkFlags(cmd *cobra.Command) (store.Shard, error) {
	if err := checkContainerFlags(cmd, f.backend.name); err != nil {
		return store.Shard{}, err
	}
	if err := f.check(cmd); err != nil || f.shard == "" {
		return store.Shard{}, err
	}
	return store.ParseShard(f.shard)
}

func (f *runFlags) checkPlan(plan *pb.Plan) error {
	if f.backend.name == backendSim && (f.hold || len(f.capture) > 0) {
		return errors.New("--pcap and --hold need a real network; run with --backend netns")
	}
	if f.hold && f.backend.name != backendNetns {
		return errors.New("ndnlab exec cannot enter containers, so --hold needs --backend netns")
	}
	for _, name := range f.capture {
		if names := plan.NodeNames(); !slices.Contains(names, name) {
			return fmt.Errorf("--pcap: there is no node %q; %s", name, suggest.Hint(name, names))
		}
	}
	return f.backend.check(plan)
}

func (f *runFlags) openSet(design store.Design) (*store.Set, error) {
	if err := f.chooseFolder(design.Name); err != nil {
		return nil, err
	}
	if f.resume {
		return store.Resume(f.out, design)
	}
	return store.Create(f.out, design)
}

// runPending does the pending runs and writes the CSVs. held reports that Ctrl-C was
// asked for, to end a hold.
func (f *runFlags) runPending(cmd *cobra.Command, prepared *sweep.Sweep, runner backend.Backend, set *store.Set) (overview *results.Overview, held bool, err error) {
	pending := set.Pending()
	fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s to do on %s\n", prepared.Experiment.Name, quote.Count(len(pending), "run"), f.backend.name)
	display := progress.New(os.Stderr, len(pending), prepared.Label)
	options := sweep.Options{
		Backend: runner, Set: set, Observer: display, Jobs: f.jobs,
		Capture: slices.Compact(slices.Sorted(slices.Values(f.capture))),
	}
	if f.hold {
		options.Hold = func(ctx context.Context) {
			display.Say("The measurements are in, and the network stays up. Enter it with `ndnlab exec NODE -- COMMAND`; Ctrl-C removes it.")
			<-ctx.Done()
			held = true
		}
		options.HoldFailed = func(reason string) { display.Say("warning: the run is stored, but then its network failed: " + reason) }
	}
	err = prepared.Run(cmd.Context(), pending, options)
	display.Close()
	if err != nil {
		return nil, held, err
	}
	overview, err = results.Finish(set)
	return overview, held, err
}
