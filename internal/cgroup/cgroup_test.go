package cgroup

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestTheLowestLimitHolds(t *testing.T) {
	const version1 = "5:cpuset:/other\n4:memory:/batch/job\n3:cpu,cpuacct:/batch/job\n0::/\n"
	none := math.Inf(1)
	for _, c := range []struct {
		name, groups  string
		files         map[string]string
		cores, memory float64
	}{
		{"no groups", "", nil, none, none},
		{"version 2", "0::/batch/job\n", map[string]string{
			"batch/job/cpu.max": "50000 100000\n", "batch/cpu.max": "300000 100000\n",
			"batch/job/memory.max": "max\n", "batch/memory.max": "4096\n", "other/memory.max": "1\n",
		}, 0.5, 4096},
		{"version 2 without limits", "0::/\n", map[string]string{"cpu.max": "max 100000\n", "memory.max": "max\n"}, none, none},
		{"version 1", version1, map[string]string{
			"cpu/batch/job/cpu.cfs_quota_us": "-1\n", "cpu/batch/job/cpu.cfs_period_us": "100000\n",
			"cpu/batch/cpu.cfs_quota_us": "30000\n", "cpu/batch/cpu.cfs_period_us": "20000\n",
			"cpu/other/cpu.cfs_quota_us": "1000\n", "cpu/other/cpu.cfs_period_us": "100000\n",
			"memory/batch/job/memory.limit_in_bytes": "8192\n", "memory/memory.limit_in_bytes": "9223372036854771712\n",
		}, 1.5, 8192},
		{"version 1 in a container", version1, map[string]string{
			"cpu/cpu.cfs_quota_us": "25000\n", "cpu/cpu.cfs_period_us": "100000\n", "memory/memory.limit_in_bytes": "4096\n",
		}, 0.25, 4096},
	} {
		root := fstest.MapFS{"proc/self/cgroup": {Data: []byte(c.groups)}}
		for file, text := range c.files {
			root["sys/fs/cgroup/"+file] = &fstest.MapFile{Data: []byte(text)}
		}
		if cores, bytes := quota(root), memory(root); cores != c.cores || bytes != c.memory {
			t.Errorf("%s: %g cores and %g bytes, want %g and %g", c.name, cores, bytes, c.cores, c.memory)
		}
	}
}
