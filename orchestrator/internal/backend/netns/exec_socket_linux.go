package netns

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"net"
	"os"
	"slices"
	"strings"
	"time"

	"golang.org/x/sys/unix"
)

// Each run has a socket through which Exec reaches its worker. Its name is
// abstract, so it vanishes with the worker. Such a socket has no permissions:
// each side asks the kernel who the other is.

func execSocketPrefix() string { return fmt.Sprintf("@ndnlab/%d/", os.Geteuid()) }

// listenForExec names a run PID.N: the orchestrator's process, and the first free number.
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

// chooseRun accepts a run's name, its orchestrator's PID, or nothing, if that leaves one.
func chooseRun(live []string, asked string, describe func(run string) string) (string, error) {
	matches := slices.DeleteFunc(slices.Clone(live), func(run string) bool {
		return asked != "" && run != asked && !strings.HasPrefix(run, asked+".")
	})
	list := func(runs []string) (lines string) {
		for _, run := range runs {
			lines += "\n  " + describe(run)
		}
		return lines
	}
	switch {
	case len(matches) == 1:
		return matches[0], nil
	case len(live) == 0:
		return "", errors.New("you have no live run on the netns backend: start one with `ndnlab run --hold`")
	case len(matches) == 0:
		return "", fmt.Errorf("there is no live run %q: choose one with --run%s", asked, list(live))
	}
	return "", fmt.Errorf("several runs are live: choose one with --run%s", list(matches))
}

func findRun(ctx context.Context, asked string) (string, error) {
	table, err := os.ReadFile("/proc/net/unix")
	if err != nil {
		return "", fmt.Errorf("looking for live runs: %w", err)
	}
	return chooseRun(liveRuns(string(table)), asked, func(run string) string {
		// A run that is still being built, or is suspended, must not hold up the list.
		ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
		defer cancel()
		return describeRun(ctx, run)
	})
}

// describeRun gives a run's name and, if it answers, its folder, which shows the
// result set and the run's number there.
func describeRun(ctx context.Context, run string) string {
	conn, err := dialRun(run)
	if err != nil {
		return run
	}
	defer func() { _ = conn.Close() }()
	defer context.AfterFunc(ctx, func() { _ = conn.Close() })()
	var reply execReply
	if _, err := conn.Write([]byte{0}); err != nil || gob.NewDecoder(conn).Decode(&reply) != nil || reply.Files == "" {
		return run
	}
	return fmt.Sprintf("%s (%s)", run, reply.Files)
}

func dialRun(run string) (*net.UnixConn, error) {
	conn, err := net.DialUnix("unix", nil, &net.UnixAddr{Name: execSocketPrefix() + run})
	if err != nil {
		return nil, fmt.Errorf("reaching run %s: %w", run, err)
	}
	if !sameUser(conn) {
		return nil, errors.Join(fmt.Errorf("run %s belongs to another user", run), conn.Close())
	}
	return conn, nil
}

// sameUser reports whether the peer is this process's user. That works in a user namespace
// too, where the owner is 0 and everyone else is nobody.
func sameUser(conn *net.UnixConn) (same bool) {
	raw, err := conn.SyscallConn()
	return err == nil && raw.Control(func(fd uintptr) {
		peer, err := unix.GetsockoptUcred(int(fd), unix.SOL_SOCKET, unix.SO_PEERCRED)
		same = err == nil && int(peer.Uid) == os.Geteuid()
	}) == nil && same
}
