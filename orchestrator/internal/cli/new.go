package cli

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/starter"
)

func newNew(source fs.FS) *cobra.Command {
	var kind string
	kinds := starter.Kinds()
	cmd := &cobra.Command{
		Use:     "new DIR",
		Short:   "Write a working policy or controller of your own, with its test and an experiment",
		Long:    "Write a working policy or controller of your own, with its test and an experiment.\nDIR must be new or empty, and gives the policy its name.",
		Example: "  ndnlab new mine\n  ndnlab new gate --kind admission\n  ndnlab new quota --kind guard\n  ndnlab new detector --kind controller",
		Args:    arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			project, err := starter.New(args[0], kind, source)
			if err != nil {
				return err
			}
			if err := project.Write(); err != nil {
				return failure(err)
			}
			out := cmd.OutOrStdout()
			fmt.Fprintf(out, "Wrote %s. Its algorithm is in %s. Next:\n\n", project.Title, filepath.Join(args[0], project.Algorithm))
			if filepath.Clean(args[0]) != "." {
				fmt.Fprintln(out, "  cd", quote.Path(args[0]))
			}
			for _, command := range project.Commands {
				if args, ours := strings.CutPrefix(command, "ndnlab "); ours {
					command = ownCommand() + " " + args
				}
				fmt.Fprintln(out, " ", command)
			}
			warn(cmd, project.Warnings(cmd.Context())...)
			return nil
		},
	}
	cmd.Flags().StringVar(&kind, "kind", kinds[0], "what to write: "+strings.Join(kinds, ", "))
	completeFlag(cmd, "kind", kinds)
	return cmd
}

// ownCommand starts this very program from any folder, even if it is not on the PATH.
func ownCommand() string {
	self, err := os.Executable()
	if err != nil || strings.Contains(self, "/go-build") { // `go run` deletes its binary
		return "ndnlab"
	}
	found, _ := exec.LookPath("ndnlab")
	if target, _ := filepath.EvalSymlinks(found); target == self {
		return "ndnlab"
	}
	return quote.Path(self)
}
