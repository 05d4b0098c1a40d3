package agent

import (
	"encoding/json"
	"fmt"
	"os"
	"runtime"

	"ndnlab/internal/child"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/quote"
	"ndnlab/policy"
)

func run(extra []policy.Definition) int {
	// One thread is for the event loop, and one for all other work, which then cannot delay
	// it.
	runtime.GOMAXPROCS(2)
	registry, err := policies.NewRegistry(extra...)
	if err != nil {
		return exitStatus(err)
	}
	if child.Current() == child.ContainerAgent {
		return exitStatus(serve(child.Stdio(), registry, child.AgentOptions{}, child.DropSilent()))
	}
	var options child.AgentOptions
	if err := json.NewDecoder(os.Stdin).Decode(&options); err != nil {
		return exitStatus(fmt.Errorf("reading its options: %w", err))
	}
	orchestrator, err := child.Inherited()
	if err != nil {
		return exitStatus(err)
	}
	if serve(orchestrator, registry, options) != nil {
		return 1 // the orchestrator has been told why, and shares our standard error
	}
	return 0
}

func exitStatus(err error) int {
	if err == nil {
		return 0
	}
	fmt.Fprintln(os.Stderr, "ndnlab agent:", quote.Printable(err.Error()))
	return 1
}
