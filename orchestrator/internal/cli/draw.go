package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/notice"
	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
	"ndnlab/internal/topology"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/plan"
	"ndnlab/orchestrator/internal/report"
	"ndnlab/orchestrator/internal/report/figure"
)

type drawFlags struct {
	registry *policies.Registry
	out      string
	sets     []string
}

func newTopoDraw(registry *policies.Registry) *cobra.Command {
	f := &drawFlags{registry: registry}
	cmd := &cobra.Command{
		Use:   "draw TOPOLOGY|EXPERIMENT -o FILE.svg|FILE.pdf",
		Short: "Draw a topology, or an experiment's network with its hosts and attackers",
		Long: "Draw a topology as read, or the network of an experiment's first run.\n" +
			"A name that is both, such as simple, means the topology unless there is a --set.",
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			format := strings.ToLower(filepath.Ext(f.out))
			if format != ".svg" && format != ".pdf" {
				return errors.New("name the drawing with -o FILE.svg or -o FILE.pdf")
			}
			drawn, err := f.draw(args[0], cmd.ErrOrStderr())
			if err != nil {
				return err
			}
			if format == ".svg" {
				return os.WriteFile(f.out, drawn.SVG(), 0o644)
			}
			pdf, err := drawn.PDF()
			if err != nil {
				return failure(err)
			}
			return os.WriteFile(f.out, pdf, 0o644)
		},
	}
	cmd.Flags().StringVarP(&f.out, "out", "o", "", "the SVG or PDF `FILE` to write")
	cmd.Flags().StringArrayVar(&f.sets, "set", nil, "set an experiment's `KEY=VALUE`, as for run (repeatable)")
	return cmd
}

// draw tells a topology file from an experiment file by its content. A name that is both, such
// as simple, means the topology unless there is a --set.
func (f *drawFlags) draw(source string, notes io.Writer) (*figure.Figure, error) {
	// This comes first, because a short experiment can pass for an edge list.
	if topology.IsFile(source) && experiment.InFile(source) {
		return f.drawExperiment(source, notes)
	}
	g, err := experiment.LoadTopology(source)
	switch {
	case err == nil && len(f.sets) == 0:
		return report.DrawGraph(g).Figure(filepath.Base(g.Name)), nil
	case slices.Contains(experiment.Shipped(), source):
		return f.drawExperiment(source, notes)
	case err == nil:
		return nil, fmt.Errorf("--set changes an experiment, and %s is a topology; leave it out, "+
			"or draw an experiment that has this topology", quote.Short(source))
	case errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(source, "./:"):
		names := slices.Concat(topology.Names(), experiment.Shipped())
		return nil, fmt.Errorf("%s is not a file, a topology or a shipped experiment; %s", quote.Short(source), suggest.Hint(source, names))
	}
	return nil, err
}

func (f *drawFlags) drawExperiment(source string, notes io.Writer) (*figure.Figure, error) {
	exp, err := experiment.Load(source, f.sets, f.registry)
	if err != nil {
		return nil, err
	}
	builder := plan.New(f.registry)
	first, err := builder.Build(exp.Cells[0].Config, 1)
	if err != nil {
		return nil, err
	}
	drawing, title := report.DrawPlan(first.Plan), exp.Name
	var chosen []string
	for _, k := range reshapingKeys(exp, builder, drawing) {
		chosen = append(chosen, exp.Keys[k]+" = "+exp.Cells[0].Values[k])
	}
	if chosen != nil {
		tell(notes, notice.List{notice.New(notice.Note, "the sweep has other networks; this is the one where %s. Choose another with --set",
			strings.Join(chosen, ", "))})
	}
	if exp.Repeats > 1 { // hosts and attackers may sit elsewhere in another
		chosen = append(chosen, "repeat 1")
	}
	if chosen != nil {
		title += " (" + strings.Join(chosen, ", ") + ")"
	}
	return drawing.Figure(title), nil
}

// reshapingKeys lists the swept keys, by index, of which another value would change
// the first cell's drawing. A value that cannot be planned counts as a change.
func reshapingKeys(exp *experiment.Experiment, builder *plan.Builder, first report.Drawing) (keys []int) {
	base := exp.Cells[0].Values
	for k, key := range exp.Keys {
		reshapes := func(c experiment.Cell) bool {
			if c.Values[k] == base[k] || !slices.Equal(c.Values[:k], base[:k]) || !slices.Equal(c.Values[k+1:], base[k+1:]) {
				return false
			}
			if key == "topology" { // planning it might download a map
				return true
			}
			run, err := builder.Build(c.Config, 1)
			return err != nil || !first.Equal(report.DrawPlan(run.Plan))
		}
		if slices.ContainsFunc(exp.Cells, reshapes) {
			keys = append(keys, k)
		}
	}
	return keys
}
