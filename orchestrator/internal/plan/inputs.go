package plan

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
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
	f, err := os.Open(path)
	if err != nil {
		return Input{}, err
	}
	hash := sha256.New()
	_, err = io.Copy(hash, f)
	return Input{path, hex.EncodeToString(hash.Sum(nil))}, errors.Join(err, f.Close())
}
