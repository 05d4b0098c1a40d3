package plan

import (
	"fmt"
	"os"

	"ndnlab/internal/version"
)

// Input is a file that a plan was made from.
type Input struct {
	Path, SHA256 string
}

// input hashes a file as it is stored.
func input(path string) (Input, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return Input{}, fmt.Errorf("%s is not a regular file, so the run could not be repeated; save it as one", path)
	}
	hash, err := version.HashFile(path)
	return Input{path, hash}, err
}
