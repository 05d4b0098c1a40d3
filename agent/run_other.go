//go:build !linux

package agent

import (
	"fmt"
	"os"

	"ndnlab/policy"
)

func run([]policy.Definition) int {
	fmt.Fprintln(os.Stderr, "ndnlab agent: agents run on Linux only")
	return 1
}
