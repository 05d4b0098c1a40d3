// Package atomicfile owns writing files that appear whole or not at all.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

const suffix = ".partial"

// File is a file under construction. A path may have one writer at a time.
type File struct {
	*bufio.Writer // keeps its first error, which Commit reports
	path          string
	file          *os.File
}

// Create starts a file that will replace whatever is at path.
func Create(path string) (*File, error) { return create(path, 0o666) }

func create(path string, perm os.FileMode) (*File, error) {
	file, err := os.OpenFile(path+suffix, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, perm)
	if err != nil {
		return nil, err
	}
	return &File{Writer: bufio.NewWriterSize(file, 32<<10), path: path, file: file}, nil
}

// Commit puts the file in place. On an error the old one, if any, stays.
func (f *File) Commit() error {
	defer f.Discard()
	if err := f.Flush(); err != nil {
		return err
	}
	// Without the sync, a power cut could leave the new name on an empty file.
	if err := f.file.Sync(); err != nil {
		return err
	}
	if err := f.file.Close(); err != nil {
		return err
	}
	if err := os.Rename(f.file.Name(), f.path); err != nil {
		return err
	}
	f.file = nil
	return nil
}

// Discard abandons the file. After Commit it does nothing.
func (f *File) Discard() {
	if f.file != nil {
		// What cannot be removed now is left for Sweep.
		_ = f.file.Close()
		_ = os.Remove(f.file.Name())
		f.file = nil
	}
}

// Write replaces the file at path with all that content gives.
func Write(path string, content io.Reader) error { return WriteAs(path, content, 0o666) }

// WriteAs is [Write] for a file with other permissions, less the umask.
func WriteAs(path string, content io.Reader, perm os.FileMode) error {
	f, err := create(path, perm)
	if err != nil {
		return err
	}
	defer f.Discard()
	if _, err := io.Copy(f, content); err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return f.Commit()
}

// SyncDir makes the renames and removals so far in dir outlast a power cut, where
// the file system can.
func SyncDir(dir string) error {
	d, err := os.Open(dir)
	if err != nil {
		return err
	}
	if err = d.Sync(); errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) {
		err = nil
	}
	return errors.Join(err, d.Close())
}

// Sweep removes the unfinished files that killed writers left in dir. Nobody may be writing
// there.
func Sweep(dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if IsPartial(entry.Name()) {
			if err := os.Remove(filepath.Join(dir, entry.Name())); err != nil {
				return err
			}
		}
	}
	return nil
}

// IsPartial reports whether name is that of a file under construction.
func IsPartial(name string) bool { return strings.HasSuffix(name, suffix) }
