package store

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"ndnlab/internal/atomicfile"
)

// currentFormat is the version of the result set's layout. It goes up when an older
// program would misread a newer set; added columns and fields do not count.
const currentFormat = 1

// renumberingFormat marks a design whose runs are being renumbered. A program
// that knows nothing of that would take them for damaged, and overwrite them.
const renumberingFormat = currentFormat + 1

const (
	runsDir        = "runs"
	filesDir       = "files"
	retriesDir     = "files/retry" // for the files of a new try at a run, while the run's own must stay
	designFile     = "runs/design.json"
	experimentFile = "experiment.yaml"
)

// storedDesign is a design as stored: written before any run, and again when repeats are added.
type storedDesign struct {
	Format  int       `json:"format"`
	Created time.Time `json:"created"`
	// Fingerprint covers the experiment and the content of its inputs, but not
	// where they lie, so that shards from different machines agree.
	Fingerprint string `json:"fingerprint"`
	Design
	Experiment string `json:"experiment"` // YAML
	// Renumbering is set while some runs may still have their earlier numbers.
	Renumbering *numbering `json:"renumbering,omitempty"`
	// Merging is set until the merge that writes the set has ended.
	Merging bool `json:"merging,omitempty"`

	digest string // see identity
}

func newStoredDesign(d Design) (*storedDesign, error) {
	if err := d.Check(); err != nil {
		return nil, err
	}
	inputs, err := tidyInputs(d.Inputs)
	if err != nil {
		return nil, err
	}
	d.Inputs = inputs
	yaml, err := d.Resolved(inputs.relocate)
	if err != nil {
		return nil, err
	}
	portable, err := d.Resolved(inputs.digestOf)
	if err != nil {
		return nil, err
	}
	sum := sha256.Sum256(append(portable, strings.Join(inputs.digests(), "\n")...))
	return &storedDesign{
		Format:      currentFormat,
		Created:     time.Now().UTC().Truncate(time.Second),
		Fingerprint: hex.EncodeToString(sum[:]),
		Design:      d,
		Experiment:  string(yaml),
	}, nil
}

func readDesign(dir string) (*storedDesign, error) {
	path := filepath.Join(dir, designFile)
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, notASet(dir)
	} else if err != nil {
		return nil, Refuse("%v", err)
	}
	d := new(storedDesign)
	err = json.Unmarshal(data, d)
	if d.Format > currentFormat && (d.Format != renumberingFormat || d.Renumbering == nil) {
		return nil, tooNew(dir, d.Format)
	}
	if err == nil {
		err = d.Check()
	}
	if old := d.Renumbering; err == nil && old != nil && (old.Repeats < 1 || old.Repeats >= d.Repeats || old.Fingerprint == d.Fingerprint) {
		err = fmt.Errorf("its runs cannot be renumbered from %d repeats to %d", old.Repeats, d.Repeats)
	}
	if err != nil {
		return nil, Refuse("%s is damaged: %v", path, err)
	}
	for _, in := range d.Inputs {
		if in.Copy != "" && !filepath.IsLocal(in.Copy) {
			return nil, Refuse("%s is damaged: %q lies outside the result set", path, in.Copy)
		}
	}
	return d, nil
}

func notASet(dir string) error {
	return Refuse("%s is not a result set (it has no %s): give a folder that `ndnlab run --out` wrote", dir, designFile)
}

func tooNew(dir string, format int) error {
	return Refuse("%s is in result format %d, and this ndnlab reads up to %d: use a newer ndnlab", dir, format, currentFormat)
}

func writeJSON[T any](path string, content T) error {
	data, err := json.MarshalIndent(content, "", "  ")
	if err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return atomicfile.Write(path, bytes.NewReader(append(data, '\n')))
}
