package netns

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"ndnlab/agent"
	"ndnlab/internal/child"
	"ndnlab/internal/core/node"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/sim"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/plan"
)

// roles are what the test binary does when TEST_ROLE names one.
func roles() map[string]func() error {
	return map[string]func() error{"orchestrator": orchestrator, "exec": execClient, "fetcher": fetcher, "server": server, "polluter": polluter, "forger": forger}
}

func TestMain(m *testing.M) {
	switch child.Current() {
	case child.Agent:
		os.Exit(agent.Main())
	case child.Worker:
		if err := ServeWorker(); err != nil {
			fmt.Fprintln(os.Stderr, err)
		}
		return
	}
	if role := roles()[os.Getenv("TEST_ROLE")]; role != nil {
		if err := role(); err != nil {
			fmt.Println("error:", err)
			os.Exit(1)
		}
		return
	}
	m.Run()
}

func registry() *policies.Registry {
	r, err := policies.NewRegistry()
	if err != nil {
		panic(err)
	}
	return r
}

// pair is the consumer C and the producer P, with the router R between them. On a busy machine its
// long delays pass the link check, its queues take the burst after a stall, and no Interest expires.
const pair = `
duration: 1s
links: {delay: 50ms, queue: 10000}
consumers: {lifetime: 20s}
topology:
  nodes: [{name: C, role: consumer}, {name: R}, {name: P, role: producer}]
  links: [{link: [C, R]}, {link: [R, P]}]
`

func planJob(text string, sets ...string) (backend.Job, error) {
	file, err := os.CreateTemp("", "ndnlab-*.yaml")
	if err != nil {
		return backend.Job{}, err
	}
	defer func() { _, _ = file.Close(), os.Remove(file.Name()) }()
	if _, err := file.WriteString(text); err != nil {
		return backend.Job{}, err
	}
	e, err := experiment.Load(file.Name(), sets, registry())
	if err != nil {
		return backend.Job{}, err
	}
	run, err := plan.New(registry()).Build(e.Cells[0].Config, 1)
	if err != nil {
		return backend.Job{}, err
	}
	return backend.Job{Plan: run.Plan, Trace: run.Trace, TimeScale: max(1, float64(e.Cells[0].Config.TimeScale))}, nil
}

func newJob(t testing.TB, text string, sets ...string) backend.Job {
	t.Helper()
	job, err := planJob(text, sets...)
	if err != nil {
		t.Fatal(err)
	}
	job.Files = t.TempDir()
	return job
}

func newBackend(t testing.TB, options Options) backend.Backend {
	t.Helper()
	b, err := New(options)
	if err != nil {
		testenv.Skip(t, err.Error())
	}
	return b
}

// emulate runs a job, and checks what must hold of every run.
func emulate(t testing.TB, options Options, job backend.Job) *pb.Totals {
	t.Helper()
	outcome, err := newBackend(t, options).Run(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	checkBalance(t, job.Plan, outcome.Totals)
	return outcome.Totals
}

func checkBalance(t testing.TB, plan *pb.Plan, totals *pb.Totals) {
	t.Helper()
	if got, want := len(totals.GetDirections()), 2*len(plan.GetLinks()); got != want {
		t.Fatalf("%d directions reported, want %d", got, want)
	}
	for _, d := range totals.GetDirections() {
		if d.Sent != d.Received+d.LossDrops+d.QueueDrops+d.DownDrops+d.HostDrops {
			t.Errorf("packets are unaccounted for: %v", d)
		}
	}
}

// checkKernel compares our counts with the interfaces', on links that dropped nothing.
func checkKernel(t testing.TB, totals *pb.Totals) {
	t.Helper()
	for _, d := range totals.GetDirections() {
		if d.Sent == 0 || d.GetKernelPackets() != d.Sent || d.GetKernelBytes() != d.SentBytes+node.FrameOverhead*d.Sent {
			t.Errorf("the kernel's counters differ from ours, or nothing was sent: %v", d)
		}
	}
}

func simulate(t testing.TB, job backend.Job) *pb.Totals {
	t.Helper()
	outcome, err := sim.New(registry()).Run(context.Background(), job)
	if err != nil {
		t.Fatal(err)
	}
	return outcome.Totals
}

// between returns the totals of the direction from one node to another.
func between(t testing.TB, plan *pb.Plan, totals *pb.Totals, from, to string) *pb.DirectionTotals {
	t.Helper()
	for i, link := range plan.GetLinks() {
		switch [2]string{plan.Nodes[link.A].Name, plan.Nodes[link.B].Name} {
		case [2]string{from, to}:
			return totals.Directions[2*i]
		case [2]string{to, from}:
			return totals.Directions[2*i+1]
		}
	}
	t.Fatalf("no link from %s to %s", from, to)
	return nil
}

// descendants lists the live processes below one, parents first.
func descendants(root int) []int {
	children := map[int][]int{}
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		if pid, err := strconv.Atoi(entry.Name()); err == nil {
			if parent, alive := parentOf(pid); alive {
				children[parent] = append(children[parent], pid)
			}
		}
	}
	found := children[root]
	for i := 0; i < len(found); i++ {
		found = append(found, children[found[i]]...)
	}
	return found
}

func parentOf(pid int) (parent int, alive bool) {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	if err != nil {
		return 0, false
	}
	fields := strings.Fields(string(stat[strings.LastIndexByte(string(stat), ')')+1:]))
	parent, _ = strconv.Atoi(fields[1])
	return parent, fields[0] != "Z"
}

// agents lists this process's agents in the order of their teams.
func agents() []int {
	var found []int
	for _, pid := range descendants(os.Getpid()) {
		if name, _ := os.ReadFile(fmt.Sprintf("/proc/%d/cmdline", pid)); string(name) == "ndnlab-agent\x00" {
			found = append(found, pid)
		}
	}
	slices.Sort(found)
	return found
}

func eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}
