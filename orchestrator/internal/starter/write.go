package starter

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// checkEmptyFolder returns the absolute path of a folder that is absent or empty.
func checkEmptyFolder(dir string) (string, error) {
	path, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	entries, err := os.ReadDir(path)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return "", fmt.Errorf("%w; name a new or an empty folder", err)
	case len(entries) > 0:
		return "", fmt.Errorf("%s is not empty (it has %s); name a new or an empty folder", dir, entries[0].Name())
	}
	return path, nil
}

// Write creates all of the project's files or none, and replaces nothing. It writes
// in place, since renaming a finished folder over an empty one would strand a shell
// that stands in it.
func (p *Project) Write() error {
	var made undoLog
	for _, name := range slices.Sorted(maps.Keys(p.files)) {
		if err := made.file(filepath.Join(p.dir, filepath.FromSlash(name)), p.files[name]); err != nil {
			return errors.Join(fmt.Errorf("writing %s: %w", p.Title, err), made.undo())
		}
	}
	return nil
}

// undoLog lists the files and folders made so far, each after its parent, so that a failed
// write can remove them.
type undoLog []string

func (c *undoLog) file(path string, content []byte) error {
	if err := c.folder(filepath.Dir(path)); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	*c = append(*c, path)
	_, err = file.Write(content)
	return errors.Join(err, file.Close())
}

func (c *undoLog) folder(path string) error {
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := c.folder(filepath.Dir(path)); err != nil {
		return err
	}
	if err := os.Mkdir(path, 0o777); err != nil {
		return err
	}
	*c = append(*c, path)
	return nil
}

func (c *undoLog) undo() (err error) {
	for _, path := range slices.Backward(*c) {
		err = errors.Join(err, os.Remove(path))
	}
	return err
}
