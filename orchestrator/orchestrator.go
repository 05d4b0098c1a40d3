// Package orchestrator owns everything from the command line to the report, and the workers
// that build its networks. Programs call ndnlab.Main, which chooses between this package and
// the agent.
package orchestrator

import (
	"fmt"
	"io/fs"
	"os"

	"ndnlab/internal/child"
	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/backend/netns"
	"ndnlab/orchestrator/internal/backend/worker"
	"ndnlab/orchestrator/internal/cli"
	"ndnlab/policy"
)

// Main runs the process's command line with the built-in policies and the given
// ones, or else the worker that it was started as. It returns the exit status.
// source holds the files of the module ndnlab, which `ndnlab new` copies.
func Main(source fs.FS, policies ...policy.Definition) int {
	var err error
	switch role := child.Current(); role {
	case child.Worker:
		err = netns.ServeWorker()
	case child.ContainerWorker, child.SwarmWorker:
		err = worker.ServeContainer(role)
	default:
		return cli.Main(source, policies)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "ndnlab worker:", quote.Printable(err.Error()))
		return 1
	}
	return 0
}
