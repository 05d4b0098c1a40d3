// Package agent is the process that runs nodes of an emulated network: its gRPC
// service, its sockets, its captures and its external programs. Programs call
// ndnlab.Main, which chooses between this package and the orchestrator.
package agent

import "ndnlab/policy"

// Main runs this process as an agent of the orchestrator that started it, with the built-in
// policies and the given ones. It returns the exit status.
func Main(policies ...policy.Definition) int { return run(policies) }
