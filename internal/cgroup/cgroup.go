// Package cgroup owns the limits that Linux's control groups, of version 1 or 2, put on this
// process. What cannot be read is taken to be unlimited.
package cgroup

import (
	"io/fs"
	"math"
	"os"
	"path"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// Cores is the processor time that this process may use, in cores. GOMAXPROCS alone would not do:
// it rounds a quota up, and to at least 2.
func Cores() float64 { return min(float64(runtime.GOMAXPROCS(0)), quota(os.DirFS("/"))) }

// Memory is the limit in bytes, or +Inf.
func Memory() float64 { return memory(os.DirFS("/")) }

func quota(root fs.FS) float64 {
	cores := math.Inf(1)
	for _, dir := range folders(root, "cpu") {
		// Either version gives microseconds of processor time, and then the period that they are for.
		if n := numbers(root, dir, "cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us"); len(n) == 2 {
			cores = min(cores, n[0]/n[1])
		}
	}
	return cores
}

func memory(root fs.FS) float64 {
	limits := []float64{math.Inf(1)}
	for _, dir := range folders(root, "memory") {
		limits = append(limits, numbers(root, dir, "memory.max", "memory.limit_in_bytes")...)
	}
	return slices.Min(limits)
}

// folders lists those of this process's groups for a controller, and of all groups above them. In a
// container some do not exist, since its own group is mounted at the top.
func folders(root fs.FS, controller string) (dirs []string) {
	memberships, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(memberships)) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		mount := "sys/fs/cgroup" // version 2 names no controllers
		if slices.Contains(strings.Split(controllers, ","), controller) {
			mount = path.Join(mount, controller)
		} else if controllers != "" {
			continue
		}
		for group = path.Join("/", group); group != "/"; group = path.Dir(group) {
			dirs = append(dirs, mount+group)
		}
		dirs = append(dirs, mount)
	}
	return dirs
}

// numbers returns the positive numbers in some files. That leaves out max and -1, which mean no limit.
func numbers(root fs.FS, dir string, files ...string) (found []float64) {
	for _, file := range files {
		text, _ := fs.ReadFile(root, path.Join(dir, file))
		for word := range strings.FieldsSeq(string(text)) {
			if n, err := strconv.ParseInt(word, 10, 64); err == nil && n > 0 {
				found = append(found, float64(n))
			}
		}
	}
	return found
}
