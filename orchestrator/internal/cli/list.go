package cli

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/software"
	"ndnlab/internal/topology"
	"ndnlab/orchestrator/internal/experiment"
)

func newList(registry *policies.Registry) *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "List the shipped experiments, topologies, policies and attacks, with their options",
		Args:  arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			table := newTable(cmd.OutOrStdout())
			fmt.Fprintln(table, "Experiments")
			for _, name := range experiment.Shipped() {
				fmt.Fprintf(table, "  %s\t%s\n", name, experiment.DescriptionOf(name))
			}
			listTopologies(table)
			for _, kind := range policies.Kinds() {
				listPolicies(table, kind, registry.List(kind))
			}
			fmt.Fprintln(table, "\nAttacks (attackers.kind); all take count, at, rate, arrivals, start, stop, pulse and lifetime")
			for _, a := range experiment.Attacks() {
				fmt.Fprintf(table, "  %s\t%s", a.Name, a.Description)
				if len(a.Keys) > 0 {
					fmt.Fprintf(table, " (also takes %s)", strings.Join(a.Keys, ", "))
				}
				fmt.Fprintln(table)
			}
			return failure(table.Flush())
		},
	}
}

func listTopologies(table io.Writer) {
	fmt.Fprintln(table, "\nTopologies (topology); or the path of a file")
	for _, t := range topology.Catalog() {
		fmt.Fprintf(table, "  %s\t%s\n", t.Name, t.Summary)
		for _, o := range t.Options {
			fmt.Fprintf(table, "    %s: %d\t  %s (%d to %d)\n", o.Name, o.Default, o.Doc, o.Min, o.Max)
		}
	}
}

func listPolicies(table io.Writer, kind policies.Kind, infos []policies.Info) {
	fmt.Fprintf(table, "\nPolicies (%s)\n", kind.Key())
	for _, p := range infos {
		fmt.Fprintf(table, "  %s\t%s\n", p.Name, p.Summary)
		for _, o := range p.Options {
			def, allowed := o.Default, ""
			switch o.Type {
			case policies.Bool:
			case policies.Text:
				def, allowed = strconv.Quote(def), " (any text)"
			case policies.Choice:
				allowed = " (" + strings.Join(o.Words, " or ") + ")"
			default:
				allowed = " (" + o.Low + " to " + o.High + ")"
			}
			fmt.Fprintf(table, "    %s: %s\t  %s%s\n", o.Name, def, o.Doc, allowed)
		}
	}
	for _, name := range software.OnlyInNFD(kind) {
		fmt.Fprintf(table, "  %s\tis NFD's own, for routers with software: nfd\n", name)
	}
}
