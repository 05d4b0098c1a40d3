// Package orchestrator is the controller: the command line, and everything from an
// experiment file to its report. Programs call [ndnlab.Main], which calls this package.
package orchestrator

import (
	"ndnlab/orchestrator/internal/cli"
	"ndnlab/policy"
)

// Main runs the process's command line with the built-in policies and the given
// ones, and returns its exit status.
func Main(policies ...policy.Definition) int { return cli.Main(policies) }
