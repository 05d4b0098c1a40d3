package netns

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"

	"ndnlab/internal/cgroup"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
	"ndnlab/internal/software"
	"ndnlab/orchestrator/internal/backend/emulation"
)

// What a run takes, rounded up from measurements. Memory includes the kernel's.
const (
	spareDescriptors = 64
	threadsPerAgent  = 8
	bytesPerNode     = 200 << 10
	bytesPerLink     = 144 << 10
	bytesPerAgent    = 12 << 20
	bytesPerEntry    = 300 // of a cache, beyond the payload
)

const unlimited = math.MaxInt64

// limits are what this process may use.
type limits struct {
	cores                                    int
	descriptors, namespaces, threads, memory int64
}

// Check names the limit that is too low for a plan, before anything is built.
func Check(plan *pb.Plan, options Options) error {
	_, err := hostLimits().fit(plan, options)
	return err
}

// fit returns the agents' teams, if the plan fits.
func (l limits) fit(plan *pb.Plan, options Options) ([]*rpc.Team, error) {
	nodes := make([]uint32, len(plan.GetNodes()))
	memory := int64(len(nodes))*bytesPerNode + int64(len(plan.GetLinks()))*bytesPerLink
	widest, threads := 0, int64(0)
	for i, node := range plan.GetNodes() {
		nodes[i] = uint32(i)
		widest = max(widest, openFiles(plan, i))
		entries := min(uint64(node.GetCache().GetSize()), plan.GetCatalog().GetSize())
		memory += int64(entries) * int64(plan.GetCatalog().GetPayload()+bytesPerEntry)
		if node.GetSoftware() != nil {
			kind, lives := software.Find(node.Software.Name), int64(plan.Lives(i))
			memory, threads = memory+lives*kind.Bytes, threads+lives*kind.Threads
		}
	}
	agents := min(l.cores, len(nodes))
	if options.PerNode {
		agents = len(nodes)
	}
	// The worker holds every namespace, and for each agent a socket, a process handle and at first a pipe.
	if need := int64(max(len(nodes)+3*agents, widest) + spareDescriptors); need > l.descriptors {
		return nil, fmt.Errorf("%d nodes need %d open files in one process, but the hard limit is %d: "+
			"raise it (`ulimit -Hn`; nofile in /etc/security/limits.conf), or use the sim backend", len(nodes), need, l.descriptors)
	}
	if need := int64(len(nodes) + 1); need > l.namespaces {
		return nil, fmt.Errorf("%d nodes need %d network namespaces, but the limit is %d: "+
			"raise the sysctl user.max_net_namespaces, or use the sim backend", len(nodes), need, l.namespaces)
	}
	teams := emulation.Split(plan, nodes, agents)
	for int64(mostSockets(plan, teams)+spareDescriptors) > l.descriptors {
		teams = emulation.Split(plan, nodes, 2*len(teams))
	}
	forwarders := ""
	if threads > 0 {
		forwarders = ", with a real forwarder for each router and restart,"
	}
	if need := int64(len(teams))*threadsPerAgent + threads; need > l.threads {
		return nil, fmt.Errorf("%d agents%s need about %d threads, but the limit is %d: raise `ulimit -u`, or use an agent per core",
			len(teams), forwarders, need, l.threads)
	}
	if memory += int64(len(teams)) * bytesPerAgent; memory > l.memory {
		return nil, fmt.Errorf("%d nodes, their caches and %d agents%s need about %d MB of memory, but %d MB are available: "+
			"use a smaller network or smaller caches", len(nodes), len(teams), forwarders, memory/1e6, l.memory/1e6)
	}
	return teams, nil
}

// openFiles is what a node takes of its agent's. A real forwarder needs a second
// socket for each face, and a pipe, a connection and a handle for each process.
func openFiles(plan *pb.Plan, node int) int {
	faces := len(plan.GetNodes()[node].GetFaces())
	if plan.GetNodes()[node].GetSoftware() == nil {
		return faces
	}
	return 2*faces + 3*plan.Lives(node)
}

func mostSockets(plan *pb.Plan, teams []*rpc.Team) (most int) {
	for _, team := range teams {
		sockets := 0
		for _, node := range team.GetNodes() {
			sockets += openFiles(plan, int(node))
		}
		most = max(most, sockets)
	}
	return most
}

// hostLimits takes what it cannot read to be unlimited.
func hostLimits() limits {
	return limits{
		cores:       int(math.Ceil(cgroup.Cores())),
		descriptors: hardLimit(unix.RLIMIT_NOFILE),
		threads:     hardLimit(unix.RLIMIT_NPROC),
		namespaces:  numberAfter("/proc/sys/user/max_net_namespaces", ""),
		memory:      availableMemory(),
	}
}

func hardLimit(resource int) int64 {
	var limit unix.Rlimit
	if unix.Getrlimit(resource, &limit) != nil {
		return unlimited
	}
	return int64(min(limit.Max, unlimited))
}

func availableMemory() int64 {
	free := min(numberAfter("/proc/meminfo", "MemAvailable:"), unlimited>>11) << 10 // with room to be rounded up
	return int64(min(float64(free), cgroup.Memory()))
}

func numberAfter(file, label string) int64 {
	text, _ := os.ReadFile(file)
	_, rest, _ := strings.Cut(string(text), label)
	if fields := strings.Fields(rest); len(fields) > 0 {
		if number, err := strconv.ParseInt(fields[0], 10, 64); err == nil {
			return number
		}
	}
	return unlimited
}
