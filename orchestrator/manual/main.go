//go:build ignore

// Command manual writes a manual page for each of ndnlab's commands. It takes a folder and a
// version. Only scripts/package builds it, which keeps what cobra needs for this out of go.mod.
package main

import (
	"log"
	"os"

	"github.com/spf13/cobra/doc"

	"ndnlab/internal/core/policies"
	"ndnlab/orchestrator/internal/cli"
)

func main() {
	registry, err := policies.NewRegistry()
	if err != nil {
		log.Fatal(err)
	}
	root := cli.NewRoot(registry, nil)
	root.DisableAutoGenTag = true
	root.Long = root.Short + ". The full manual is in share/doc/ndnlab, under the folder in which ndnlab is installed."
	if err := doc.GenManTree(root, &doc.GenManHeader{Source: "ndnlab " + os.Args[2], Manual: "ndnlab"}, os.Args[1]); err != nil {
		log.Fatal(err)
	}
}
