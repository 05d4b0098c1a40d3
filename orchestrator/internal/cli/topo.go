package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"ndnlab/internal/topology"
	"ndnlab/orchestrator/internal/experiment"
)

func newTopo() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "topo",
		Short: "Describe or draw a topology",
		RunE: func(*cobra.Command, []string) error {
			return errors.New("usage: ndnlab topo info TOPOLOGY, or ndnlab topo draw TOPOLOGY -o FILE.svg")
		},
	}
	cmd.AddCommand(newTopoInfo(), newTopoDraw())
	return cmd
}

func newTopoInfo() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "info TOPOLOGY",
		Short: "Count a topology's nodes and links as read, and say what was dropped",
		Args:  arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			graph, err := experiment.LoadTopology(args[0])
			if err != nil {
				return err
			}
			if !asJSON {
				_, err = fmt.Fprint(cmd.OutOrStdout(), topology.Describe(graph))
				return failure(err)
			}
			encoder := json.NewEncoder(cmd.OutOrStdout())
			encoder.SetIndent("", "  ")
			return failure(encoder.Encode(topology.Describe(graph)))
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func newTopoDraw() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "draw TOPOLOGY -o FILE.svg",
		Short: "Draw a topology",
		Args:  arguments(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			if !strings.EqualFold(filepath.Ext(out), ".svg") {
				return errors.New("name the drawing with -o FILE.svg")
			}
			graph, err := experiment.LoadTopology(args[0])
			if err != nil {
				return err
			}
			var svg bytes.Buffer
			if err := topology.Draw(&svg, graph); err != nil {
				return failure(err)
			}
			return os.WriteFile(out, svg.Bytes(), 0o644)
		},
	}
	cmd.Flags().StringVarP(&out, "out", "o", "", "the SVG `FILE` to write")
	return cmd
}
