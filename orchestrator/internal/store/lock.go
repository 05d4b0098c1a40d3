package store

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
)

// lockName is a file among the runs. A lock on a folder would not do: NFS keeps that to one machine.
const lockName = "lock"

// folderLock is a lock that the kernel releases however the process ends. The zero value holds none.
type folderLock struct{ file *os.File }

// lockFolder goes without a lock in a folder that cannot be written, where it could do no harm. Some
// cluster file systems have no locks; there too, working without one beats not working.
func lockFolder(dir string) (folderLock, error) {
	path := filepath.Join(dir, runsDir, lockName)
	for {
		file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666) // NFS locks only what is open for writing
		if errors.Is(err, os.ErrPermission) || errors.Is(err, syscall.EROFS) {
			if file, err = os.Open(path); err != nil { // it may be another user's
				return folderLock{}, nil //nolint:nilerr // nobody holds one
			}
		} else if err != nil {
			return folderLock{}, err
		}
		if err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); errors.Is(err, syscall.EWOULDBLOCK) {
			release(file)
			return folderLock{}, Refuse("%s is in use by another ndnlab: wait for it to end, or choose another folder", dir)
		}
		locked, err := file.Stat()
		if err != nil {
			return folderLock{}, errors.Join(err, file.Close())
		}
		if named, err := os.Stat(path); err == nil && os.SameFile(locked, named) {
			return folderLock{file}, nil
		}
		release(file) // its last holder removed it after it was opened here
	}
}

func (l folderLock) unlock() error {
	if l.file == nil {
		return nil
	}
	_ = os.Remove(l.file.Name()) // one that stays is merely locked again
	// Closing alone would leave the lock with a child between its fork and exec.
	_ = syscall.Flock(int(l.file.Fd()), syscall.LOCK_UN)
	return l.file.Close()
}
