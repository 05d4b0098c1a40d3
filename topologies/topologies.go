// Package topologies owns the topology files that ship inside the binary.
package topologies

import (
	"embed"
	"io/fs"
)

//go:embed *.yaml
var files embed.FS

// Files holds NAME.yaml for each built-in network. Its first line is a comment
// that describes it.
func Files() fs.FS { return files }
