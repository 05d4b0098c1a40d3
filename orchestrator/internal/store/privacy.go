package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/sys/unix"
)

// The permission bits of a file's group, and of all other users.
const (
	groupBits fs.FileMode = 0o070
	otherBits fs.FileMode = 0o007
)

// withheld gives the permission bits that dir, or a file in it, must lack so that nobody can
// read there who cannot read source. The folders above both protect both alike, and do not count.
func withheld(source, dir string) (bits fs.FileMode, err error) {
	var ours unix.Stat_t
	source, errSource := realPath(source)
	dir, errDir := realPath(dir)
	if err := errors.Join(errSource, errDir, unix.Stat(dir, &ours)); err != nil {
		return 0, err
	}
	const read, enter = 4, 1
	for path, right := source, fs.FileMode(read); path != "/" && !strings.HasPrefix(dir+"/", path+"/"); path, right = filepath.Dir(path), enter {
		var theirs unix.Stat_t
		if err := unix.Stat(path, &theirs); err != nil {
			return 0, err
		}
		group, others := fs.FileMode(theirs.Mode)>>3&right != 0, fs.FileMode(theirs.Mode)&right != 0
		// With an access control list, the group's bits are only the most that any entry grants.
		_, noList := unix.Getxattr(path, "system.posix_acl_access", nil)
		if !group || !others && (theirs.Gid != ours.Gid || noList == nil) {
			return groupBits | otherBits, nil
		}
		if !others {
			bits = otherBits
		}
	}
	return bits, nil
}

func realPath(path string) (string, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(path)
}

// protect closes the set's folder to whoever cannot read one of the sources. Its logs repeat a
// trace request by request, and its CSVs and report a topology, so closing the copies is not enough.
// A source that is no file, such as a shipped experiment, is public.
func (s *Set) protect(sources ...string) error {
	info, err := os.Stat(s.dir)
	if err != nil {
		return err
	}
	mode := info.Mode()
	for _, source := range sources {
		if file, err := os.Stat(source); err != nil || !file.Mode().IsRegular() {
			continue
		}
		bits, err := withheld(source, s.dir)
		if err != nil {
			return fmt.Errorf("finding out who may read %s: %w", source, err)
		}
		if mode&bits == 0 {
			continue
		}
		mode &^= bits
		if err := os.Chmod(s.dir, mode); err != nil {
			return Refuse("%s is private, and the result folder cannot be made so: %v; choose a folder of your own", source, err)
		}
	}
	return nil
}
