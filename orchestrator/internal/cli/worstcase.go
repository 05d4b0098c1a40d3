package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/notice"
	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/backend/sim"
	"ndnlab/orchestrator/internal/cli/progress"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/leaderboard"
	"ndnlab/orchestrator/internal/store"
	"ndnlab/orchestrator/internal/sweep"
	"ndnlab/orchestrator/internal/worstcase"
)

type worstCaseFlags struct {
	experimentFlags
	folderFlags
	budget  int
	measure string
}

func newWorstCase(registry *policies.Registry) *cobra.Command {
	f := &worstCaseFlags{experimentFlags: experimentFlags{registry: registry, backend: backendFlags{name: backendSim}}}
	cmd := &cobra.Command{
		Use:   "worst-case EXPERIMENT",
		Short: "Search on sim for the attack that most lowers the hit ratio or satisfaction, in each cell of a sweep",
		Long: "Search on sim for the attack that most lowers the hit ratio or satisfaction, in each cell of a sweep.\n\n" +
			"The experiment gives the attackers' number, places and highest rate, and the search chooses the rest.\n" +
			"The result is the worst attack found; a worse one may exist.",
		Example: "  ndnlab worst-case quickstart --set attackers.count=3 --out worst\n  ndnlab worst-case --resume --out worst --budget 300",
		RunE:    f.run,
	}
	f.register(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.out, "out", "", "`DIR` for the results (default results/NAME-worst-case-DATE-TIME)")
	flags.IntVar(&f.budget, "budget", worstcase.DefaultBudget, fmt.Sprintf("at most `N` runs for each cell, from %d", worstcase.LeastBudget))
	measures := []string{string(store.HitRatio), string(store.Satisfaction)}
	flags.Var(choice{&f.measure, measures}, "measure", "what attacks try to lower (default satisfaction if all attackers are interest-flooding)")
	completeFlag(cmd, "measure", measures)
	flags.IntVar(&f.jobs, "jobs", 0, "`N` runs at once (default one per core)")
	flags.BoolVar(&f.resume, "resume", false, "go on with the search in --out, by its own experiment, measure and budget unless they are given")
	flags.BoolVar(&f.mixBuilds, "mix-builds", false, "resume although the binary or the controller's script has changed")
	return cmd
}

func (f *worstCaseFlags) run(cmd *cobra.Command, args []string) error {
	args, err := f.checkFlags(cmd, args)
	if err != nil {
		return err
	}
	prepared, err := f.prepare(cmd, args, checkSearchable)
	if err != nil {
		return err
	}
	search, err := worstcase.Prepare(cmd.Context(), prepared, f.budget, store.Measure(f.measure))
	if err != nil {
		return err
	}
	tell(cmd.ErrOrStderr(), search.Notices)
	design := prepared.Design(backendSim, store.Shard{})
	design.Reuse = reuse(cmd, f.registry, f.mixBuilds)
	design.Source = args[0]
	if err := design.Check(); err != nil {
		return err
	}
	if err := f.chooseFolder(design.Name + "-worst-case"); err != nil {
		return err
	}
	folder, err := store.OpenSearch(f.out, design, search.Stored, f.resume)
	if err != nil {
		return failure(err)
	}
	fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s to search on sim for the lowest %s, in up to %d runs each\n",
		design.Name, quote.Count(len(design.Cells), "cell"), search.Stored.Measure, f.budget)
	display := progress.New(os.Stderr, search.Runs(), search.Label)
	outcomes, err := search.Run(cmd.Context(), worstcase.Options{Backend: sim.New(f.registry), Folder: folder, Observer: display, Jobs: f.jobs})
	display.Close()
	interrupted := err != nil && cmd.Context().Err() != nil
	if err = errors.Join(err, folder.Close()); err != nil && !interrupted {
		return f.failedPartway(err)
	}
	if err := printOutcomes(cmd.OutOrStdout(), prepared, search.Stored.Measure, outcomes); err != nil {
		return failure(err)
	}
	switch err := printLocation(cmd, f.out, leaderboard.Write(f.out)); {
	case err != nil:
		return err
	case interrupted:
		return f.interrupted()
	case slices.ContainsFunc(outcomes, func(o worstcase.Outcome) bool { return o.Failed }):
		return &exitError{status: exitFailed}
	}
	return nil
}

// checkFlags returns the arguments, with the experiment of the search to resume if they name none.
func (f *worstCaseFlags) checkFlags(cmd *cobra.Command, args []string) ([]string, error) {
	if err := f.check(cmd); err != nil {
		return nil, err
	}
	if f.resume {
		experiment, stored, err := store.RecallSearch(f.out)
		if err != nil {
			return nil, err
		}
		if !cmd.Flags().Changed("budget") {
			f.budget = cmp.Or(stored.Budget, f.budget)
		}
		f.measure = cmp.Or(f.measure, string(stored.Measure))
		if len(args) == 0 && experiment == "" {
			return nil, fmt.Errorf("%s holds no search to resume; check --out, or name an experiment to start one there", f.out)
		} else if len(args) == 0 {
			args = []string{experiment}
		}
	}
	return args, arguments(1, 1)(cmd, args)
}

func checkSearchable(plan *pb.Plan) error {
	if n := plan.FirstWithSoftware(); n != nil {
		return fmt.Errorf("the search runs on sim, which cannot run %s; search with software: ndnlab at every router, "+
			"and then run the attack that it finds on %[1]s", n.Software.Name)
	}
	if sim.Check(plan) != nil {
		return errors.New("the search runs on sim, which cannot run external programs; leave them out with --set external=null")
	}
	return nil
}

// printOutcomes writes a row per cell of a search.
func printOutcomes(out io.Writer, prepared *sweep.Sweep, measure store.Measure, outcomes []worstcase.Outcome) error {
	exp, table := prepared.Experiment, newTable(out)
	single := func(x float64) string {
		if math.IsNaN(x) {
			return "-"
		}
		return fmt.Sprintf("%.1f%%", 100*x)
	}
	row := func(lead []string, quiet, worst, kept, bound, attack string) {
		cells := append(slices.Clone(lead), quiet, worst, kept)
		if measure == store.HitRatio {
			cells = append(cells, bound)
		}
		printRow(table, append(cells, attack)...)
	}
	row(exp.Keys, "quiet", "worst found", "kept", "bound", "attack")
	for i, o := range outcomes {
		row(exp.Cells[i].Values, formatMean(metric.Share, o.Searched().Quiet.Estimate()), formatMean(metric.Share, o.Searched().Worst.Estimate()),
			single(o.Kept()), single(o.Bound.Mean()), cmp.Or(o.Attack, "not searched to the end"))
	}
	shown := "Hit ratios"
	if measure == store.Satisfaction {
		shown = "Shares of the consumers' requests that are satisfied,"
	}
	fmt.Fprintln(table, shown, "on seeds that had no part in the search, with 95% confidence intervals.")
	fmt.Fprintln(table, "Each attack is the worst found, not the worst there is; a larger --budget may find a worse one.")
	if slices.ContainsFunc(outcomes, func(o worstcase.Outcome) bool { return o.Bound.Estimate().N > 0 }) {
		fmt.Fprintln(table, "The bound is the best single cache of the consumers' share of the slots, with no attack.")
	}
	fmt.Fprintln(table, "The folder attacks has an experiment file that repeats each.")
	if err := table.Flush(); err != nil {
		return err
	}
	for i, o := range outcomes {
		setting := prepared.Describe(exp.Cells[i])
		if setting != "" {
			setting = "with " + setting + ", "
		}
		for _, warning := range o.Notices.Texts(notice.Warning) {
			fmt.Fprintf(out, "warning: %s%s\n", setting, warning)
		}
	}
	return nil
}
