package engine

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"
)

// The labels on everything that a run creates.
const (
	RunLabel   = "ndnlab.run"
	ownerLabel = "ndnlab.owner"
)

// Run is the name under which containers, services, networks and secrets are
// created and removed together.
type Run string

// NewRun returns a name that no other run has.
func NewRun() Run {
	return Run("ndnlab-" + strings.ToLower(rand.Text()[:10]))
}

// Labels mark a resource as this run's, and the run as this process's.
func (r Run) Labels() map[string]string {
	pid := strconv.Itoa(os.Getpid())
	started, _ := startTime(pid) // without /proc there is no scope, and nobody compares it
	return map[string]string{RunLabel: string(r), ownerLabel: scope() + " " + pid + " " + started}
}

// scope names the set of processes that this one can see for certain: those of the
// same boot, PID namespace and user. It is empty where there is no /proc.
func scope() string {
	boot, bootErr := os.ReadFile("/proc/sys/kernel/random/boot_id")
	pids, pidsErr := os.Readlink("/proc/self/ns/pid")
	if bootErr != nil || pidsErr != nil {
		return ""
	}
	return fmt.Sprintf("%s/%s/%d", strings.TrimSpace(string(boot)), pids, os.Getuid())
}

// startTime tells a process from a later one with the same number.
func startTime(pid string) (string, error) {
	stat, err := os.ReadFile("/proc/" + pid + "/stat")
	if err != nil {
		return "", err
	}
	// The command's name, in parentheses, may contain anything.
	fields := strings.Fields(string(stat[strings.LastIndexByte(string(stat), ')')+1:]))
	const state, started = 0, 19
	if len(fields) <= started {
		return "", fmt.Errorf("/proc/%s/stat is too short", pid)
	}
	if fields[state] == "Z" {
		return "", fs.ErrNotExist
	}
	return fields[started], nil
}

type liveness int

const (
	unknown liveness = iota
	alive
	dead
)

func ownerLiveness(owner string) liveness {
	fields := strings.Fields(owner)
	if len(fields) != 3 || fields[0] != scope() {
		return unknown
	}
	started, err := startTime(fields[1])
	switch {
	case errors.Is(err, fs.ErrNotExist), err == nil && started != fields[2]:
		return dead
	case err != nil:
		return unknown
	}
	return alive
}
