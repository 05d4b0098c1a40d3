package netns

import (
	"errors"
	"fmt"
	"net"
	"os"
	"slices"
	"strings"

	"golang.org/x/sys/unix"
)

// Each run has a socket through which Exec reaches its worker. Its name is
// abstract, so it vanishes with the worker. Such a socket has no permissions:
// each side asks the kernel who the other is.

func execSocketPrefix() string { return fmt.Sprintf("@ndnlab/%d/", os.Geteuid()) }

// listenForExec names a run PID.N: the controller's process, and the first free number.
func listenForExec() (*os.File, error) {
	for n := 1; ; n++ {
		listener, err := net.ListenUnix("unix", &net.UnixAddr{Name: fmt.Sprintf("%s%d.%d", execSocketPrefix(), os.Getpid(), n)})
		if errors.Is(err, unix.EADDRINUSE) {
			continue
		}
		if err != nil {
			return nil, fmt.Errorf("listening for ndnlab exec: %w", err)
		}
		file, err := listener.File()
		return file, errors.Join(err, listener.Close())
	}
}

// liveRuns picks this user's runs out of the kernel's table of Unix sockets.
func liveRuns(table string) []string {
	var runs []string
	for line := range strings.Lines(table) {
		if _, run, ok := strings.Cut(line, " "+execSocketPrefix()); ok {
			runs = append(runs, strings.TrimSpace(run))
		}
	}
	slices.Sort(runs)
	return slices.Compact(runs)
}

// chooseRun accepts a run's name, its controller's PID, or nothing, if that leaves one.
func chooseRun(live []string, asked string) (string, error) {
	matches := slices.DeleteFunc(slices.Clone(live), func(run string) bool {
		return asked != "" && run != asked && !strings.HasPrefix(run, asked+".")
	})
	switch {
	case len(matches) == 1:
		return matches[0], nil
	case len(live) == 0:
		return "", errors.New("you have no live run on the netns backend: start one with `ndnlab run --hold`")
	case len(matches) == 0:
		return "", fmt.Errorf("there is no live run %q: choose from %s", asked, strings.Join(live, ", "))
	}
	return "", fmt.Errorf("several runs are live: choose from %s with --run", strings.Join(matches, ", "))
}

func dialRun(asked string) (*net.UnixConn, error) {
	table, err := os.ReadFile("/proc/net/unix")
	if err != nil {
		return nil, fmt.Errorf("looking for live runs: %w", err)
	}
	run, err := chooseRun(liveRuns(string(table)), asked)
	if err != nil {
		return nil, err
	}
	conn, err := net.DialUnix("unix", nil, &net.UnixAddr{Name: execSocketPrefix() + run})
	if err != nil {
		return nil, fmt.Errorf("reaching run %s: %w", run, err)
	}
	if !sameUser(conn) {
		return nil, errors.Join(fmt.Errorf("run %s belongs to another user", run), conn.Close())
	}
	return conn, nil
}

// sameUser holds in a user namespace too, where the owner is 0 and others are nobody.
func sameUser(conn *net.UnixConn) (same bool) {
	raw, err := conn.SyscallConn()
	return err == nil && raw.Control(func(fd uintptr) {
		peer, err := unix.GetsockoptUcred(int(fd), unix.SOL_SOCKET, unix.SO_PEERCRED)
		same = err == nil && int(peer.Uid) == os.Geteuid()
	}) == nil && same
}
