package store

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"

	"ndnlab/internal/atomicfile"
)

// maxCopy is the size in bytes past which an input is referred to, not copied.
const maxCopy = 64 << 20

// inputs have absolute paths, each once, in order of name and content.
type inputs []Input

func tidyInputs(given []Input) (inputs, error) {
	var all inputs
	for _, in := range given {
		abs, err := filepath.Abs(in.Path)
		if err != nil {
			return nil, err
		}
		all = append(all, Input{Path: abs, SHA256: in.SHA256})
	}
	slices.SortFunc(all, func(a, b Input) int {
		return cmp.Or(
			cmp.Compare(filepath.Base(a.Path), filepath.Base(b.Path)),
			cmp.Compare(a.SHA256, b.SHA256),
			cmp.Compare(a.Path, b.Path))
	})
	return slices.Compact(all), nil
}

func (all inputs) find(file string) *Input {
	abs, err := filepath.Abs(file)
	i := slices.IndexFunc(all, func(in Input) bool { return in.Path == abs })
	if err != nil || i < 0 {
		return nil
	}
	return &all[i]
}

func (all inputs) digestOf(file string) string {
	if in := all.find(file); in != nil {
		return in.SHA256
	}
	return file
}

func (all inputs) digests() []string {
	var digests []string
	for _, in := range all {
		digests = append(digests, in.SHA256)
	}
	slices.Sort(digests)
	return slices.Compact(digests)
}

// relocate marks a file for copying and returns its path as experiment.yaml gives
// it. Inputs from one folder stay together, because a reader may look beside a
// file for its companion (latencies.intra and weights.intra).
func (all inputs) relocate(file string) string {
	target := all.find(file)
	if target == nil {
		return file
	}
	var neighbours []*Input
	folder := sha256.New()
	for i, in := range all {
		info, err := os.Stat(in.Path)
		if err == nil && info.Size() <= maxCopy && filepath.Dir(in.Path) == filepath.Dir(target.Path) {
			neighbours = append(neighbours, &all[i])
			folder.Write([]byte(in.SHA256))
		}
	}
	for _, in := range neighbours {
		in.Copy = path.Join("inputs", hex.EncodeToString(folder.Sum(nil)[:4]), filepath.Base(in.Path))
	}
	return cmp.Or(target.Copy, target.Path)
}

// originals lists the files that a user gave the experiment, which a downloaded map is not.
func (d *storedDesign) originals() []string {
	files := []string{d.Source}
	for _, in := range d.Inputs {
		if info, err := os.Stat(in.Path); in.Copy != "" || err == nil && info.Size() > maxCopy {
			files = append(files, in.Path)
		}
	}
	return files
}

// copyFile copies source to target, making the target's folder if need be. Nobody can read
// the copy who cannot read the source.
func copyFile(target, source string) error {
	from, err := os.Open(source)
	if err != nil {
		return err
	}
	defer release(from)
	if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
		return err
	}
	info, errInfo := from.Stat()
	bits, err := withheld(source, filepath.Dir(target))
	if err = errors.Join(errInfo, err); err != nil {
		return err
	}
	return atomicfile.WriteAs(target, from, info.Mode()&0o666&^bits|0o400)
}

// release closes something that was only read, where an error can lose nothing.
func release(c io.Closer) { _ = c.Close() }
