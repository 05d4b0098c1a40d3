// Package ndnlab is a testbed for Named Data Networking cache research. A program
// that calls [Main] is the whole ndnlab command, with any policies of its own.
package ndnlab

import (
	"os"
	"os/signal"
	"syscall"

	"ndnlab/agent"
	"ndnlab/internal/child"
	"ndnlab/orchestrator"
	"ndnlab/policy"
)

// Main runs the command line with the built-in policies and the given ones, and
// exits. Call it first thing in main: the agents of an emulated network are
// copies of the program, which is how a policy reaches every backend.
func Main(policies ...policy.Definition) {
	// A write to a closed pipe then fails, and no longer kills. Ignoring the signal would do the
	// same, but the programs that a run starts would inherit that.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	if role := child.Current(); role == child.Agent || role == child.ContainerAgent {
		os.Exit(agent.Main(policies...))
	}
	os.Exit(orchestrator.Main(source, policies...))
}
