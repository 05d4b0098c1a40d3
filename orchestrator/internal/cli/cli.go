// Package cli owns the command line: flags, terminal output and exit statuses.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/notice"
	"ndnlab/internal/version"
	"ndnlab/orchestrator/internal/store"
	"ndnlab/policy"
)

const (
	exitFailed      = 1
	exitBadInput    = 2 // and nothing was started
	exitDegraded    = 3
	exitInterrupted = 130
)

// exitError ends the program with a status other than [exitBadInput], which every
// other error means. Without a cause it has been reported already.
type exitError struct {
	status int
	cause  error
}

func (e *exitError) Error() string { return fmt.Sprint(e.cause) }

// failure gives an error the exit status of a failed run, unless it is known to be a fault in
// the user's input.
func failure(err error) error {
	if _, input := errors.AsType[*store.InputError](err); err == nil || input {
		return err
	}
	return &exitError{exitFailed, err}
}

// Main runs the process's command line and returns its exit status.
func Main(source fs.FS, extra []policy.Definition) int {
	stderr := screen{os.Stderr}
	registry, err := policies.NewRegistry(extra...)
	if err != nil {
		fmt.Fprintln(stderr, "ndnlab:", err)
		return exitBadInput
	}
	// The first signal asks for an orderly stop, and a second kills.
	stops := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup, for our children too
		stops = append(stops, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), stops...)
	defer stop()
	context.AfterFunc(ctx, stop)

	root := NewRoot(registry, source)
	root.SetOut(screen{os.Stdout})
	root.SetErr(stderr)
	err = root.ExecuteContext(ctx)
	exit := &exitError{exitBadInput, err}
	switch {
	case err == nil:
		return 0
	case errors.As(err, &exit):
	case ctx.Err() != nil:
		return exitInterrupted
	}
	if exit.cause != nil {
		fmt.Fprintln(stderr, "ndnlab:", exit.cause)
	}
	return exit.status
}

// NewRoot returns the command ndnlab, with all its subcommands.
func NewRoot(registry *policies.Registry, source fs.FS) *cobra.Command {
	root := &cobra.Command{
		Use:           "ndnlab",
		Short:         "A testbed for Named Data Networking cache research",
		Example:       "  ndnlab run\n  ndnlab run advanced --backend sim --set attackers.count=3\n  ndnlab list",
		Version:       version.Current().String(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
	})
	root.AddCommand(
		newNew(source),
		newRun(registry), newWorstCase(registry), newValidate(registry), newList(registry), newTopo(registry),
		newReport(), newCompare(registry), newMerge(registry), newExec(), newDoctor(), newSchema(registry),
	)
	return root
}

// arguments accepts from least to most arguments, and otherwise shows the usage line.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("wrong number of arguments; usage: %s", cmd.UseLine())
		}
		return nil
	}
}

// tell prints the notes and then the warnings, each on a line.
func tell(w io.Writer, notices notice.List) {
	for _, level := range []notice.Level{notice.Note, notice.Warning} {
		for _, text := range notices.Texts(level) {
			fmt.Fprintf(w, "%s: %s\n", level, text)
		}
	}
}

// warn prints on standard error warnings that are already worded.
func warn(cmd *cobra.Command, warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", warning)
	}
}
