package netns

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"go.uber.org/goleak"

	"ndnlab/internal/child"
	"ndnlab/internal/pb"
)

func TestLostAgentFailsTheRunByName(t *testing.T) {
	for signal, want := range map[syscall.Signal]string{syscall.SIGKILL: "died", syscall.SIGSTOP: "stopped answering"} {
		t.Run(signal.String(), func(t *testing.T) {
			job := newJob(t, pair, "duration=1h")
			job.OnSample = func(s *pb.Sample) error {
				if s.TimeNs > 1e9 {
					return nil
				}
				return syscall.Kill(agents()[0], signal) // the first team has the busiest node
			}
			_, err := newBackend(t, Options{PerNode: true}).Run(t.Context(), job)
			if err == nil || !strings.Contains(err.Error(), "agent 1 (R) "+want) {
				t.Errorf("got %v, want that R's agent %s", err, want)
			}
			if left := descendants(os.Getpid()); len(left) > 0 {
				t.Errorf("processes %v are left", left)
			}
		})
	}
}

func TestKilledWorkerFailsTheRun(t *testing.T) {
	job := newJob(t, pair, "duration=1h")
	job.OnSample = func(s *pb.Sample) error {
		if s.TimeNs > 1e9 {
			return nil
		}
		return syscall.Kill(descendants(os.Getpid())[0], syscall.SIGKILL)
	}
	if _, err := newBackend(t, Options{}).Run(t.Context(), job); err == nil || !strings.Contains(err.Error(), "died") {
		t.Errorf("got %v, want that a process died", err)
	}
	if left := descendants(os.Getpid()); len(left) > 0 {
		t.Errorf("processes %v are left", left)
	}
}

// orchestrator holds a network until it is interrupted, and says how far it is.
func orchestrator() error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	job, err := planJob(pair)
	if err != nil {
		return err
	}
	b, err := New(Options{})
	if err != nil {
		return err
	}
	job.Hold = func(ctx context.Context) {
		code, err := Exec(ctx, strconv.Itoa(os.Getpid()), "R", []string{"grep", "-q", "ndn1:", "/proc/net/dev"}, io.Discard)
		fmt.Println("holding", code, err)
		<-ctx.Done()
	}
	outcome, err := b.Run(ctx, job)
	if err != nil {
		return err
	}
	host := outcome.Totals.Hosts[0]
	fmt.Println("answered", host.Requests > 0 && host.Satisfied == host.Requests)
	return nil
}

// startOrchestrator runs one as an ordinary user, in a process group like a shell's job.
func startOrchestrator(t *testing.T) (*exec.Cmd, *bufio.Scanner) {
	t.Helper()
	newBackend(t, Options{})
	cmd := exec.Command("/proc/self/exe")
	cmd.Dir, cmd.Stderr = "/", os.Stderr
	cmd.Env = append(os.Environ(), "TEST_ROLE=orchestrator", "TMPDIR=/tmp")
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if os.Geteuid() == 0 {
		cmd.SysProcAttr.Credential = &syscall.Credential{Uid: 54321, Gid: 54321}
	}
	output, err := cmd.StdoutPipe()
	if err = errors.Join(err, cmd.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = cmd.Process.Kill(), cmd.Wait() })
	lines := bufio.NewScanner(output)
	if lines.Scan(); lines.Text() != "holding 0 <nil>" {
		t.Fatalf("the orchestrator said %q", lines.Text())
	}
	return cmd, lines
}

func TestRootlessRunSurvivesCtrlZAndCtrlCInItsHold(t *testing.T) {
	cmd, lines := startOrchestrator(t)
	if err := cmd.Process.Signal(syscall.SIGSTOP); err != nil {
		t.Fatal(err)
	}
	time.Sleep(child.MaxSilence + 4*time.Second) // longer than a worker or an agent may be silent
	if err := cmd.Process.Signal(syscall.SIGCONT); err != nil {
		t.Fatal(err)
	}
	time.Sleep(time.Second) // for the orchestrator to give them up, if it were to
	if err := syscall.Kill(-cmd.Process.Pid, syscall.SIGINT); err != nil {
		t.Fatal(err)
	}
	if lines.Scan(); lines.Text() != "answered true" {
		t.Errorf("the orchestrator said %q", lines.Text())
	}
}

func TestKilledOrchestratorLeavesNothing(t *testing.T) {
	cmd, _ := startOrchestrator(t)
	processes := descendants(cmd.Process.Pid)
	if len(processes) < 2 {
		t.Fatalf("want a worker and agents, got %v", processes)
	}
	hasExecSocket := func() bool {
		table, _ := os.ReadFile("/proc/net/unix")
		return strings.Contains(string(table), fmt.Sprintf("/%d.1\n", cmd.Process.Pid))
	}
	// Namespaces last only while something refers to them, and the host must not.
	mounts, _ := os.ReadFile("/proc/self/mountinfo")
	links, _ := net.Interfaces()
	if !hasExecSocket() || strings.Count(string(mounts), " /proc ") != 1 ||
		slices.ContainsFunc(links, func(i net.Interface) bool { return strings.HasPrefix(i.Name, "ndn0") }) {
		t.Errorf("the run has no socket for exec, or shows among the host's mounts or interfaces %v", links)
	}
	if err := cmd.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	eventually(t, "the run's processes and socket are gone", func() bool {
		return !hasExecSocket() && !slices.ContainsFunc(processes, func(pid int) bool { _, alive := parentOf(pid); return alive })
	})
}

func TestTwoRunsAtOnceDoNotMix(t *testing.T) {
	b := newBackend(t, Options{})
	var both, runs sync.WaitGroup
	both.Add(2)
	for _, rate := range []uint64{100, 300} {
		job := newJob(t, pair, fmt.Sprint("consumers.rate=", rate), "consumers.arrivals=constant")
		arrive := sync.OnceFunc(both.Done)
		job.Hold = func(context.Context) { arrive(); both.Wait() }
		runs.Go(func() {
			defer arrive()
			outcome, err := b.Run(t.Context(), job)
			if err != nil {
				t.Error(err)
				return
			}
			checkKernel(t, outcome.Totals)
			if got := between(t, job.Plan, outcome.Totals, "C", "R").Received; got != rate {
				t.Errorf("R received %d Interests, want %d", got, rate)
			}
		})
	}
	runs.Wait()
}

func descriptors() []string {
	paths, _ := filepath.Glob("/proc/self/fd/*")
	var targets []string
	for _, path := range paths {
		if target, err := os.Readlink(path); err == nil {
			targets = append(targets, target)
		}
	}
	slices.Sort(targets)
	return targets
}

func TestRunsLeakNothingHoweverTheyEnd(t *testing.T) {
	b, job := newBackend(t, Options{}), newJob(t, pair, "duration=20ms", "links.delay=20ms")
	before, goroutines := descriptors(), goleak.IgnoreCurrent()
	full := errors.New("the disk is full")
	ended := map[error]bool{}
	for i := range 200 {
		ctx, cancel := context.WithCancel(t.Context())
		job, want := job, error(nil)
		switch i % 3 {
		case 1:
			job.OnSample, want = func(*pb.Sample) error { return full }, full
		case 2: // at a different stage of the set-up each time
			job, want = newJob(t, pair, "duration=1h", "links.delay=20ms"), context.Canceled
			time.AfterFunc(time.Duration(i*i)*3*time.Microsecond, cancel)
		}
		// Short links keep the test brief. On a busy machine they may fail their check, which is one more way to end.
		if _, err := b.Run(ctx, job); errors.Is(err, want) {
			ended[want] = true
		} else if err == nil || !strings.Contains(err.Error(), "the link check failed") {
			t.Errorf("run %d: got %v, want %v", i, err, want)
		}
		cancel()
	}
	if len(ended) != 3 {
		t.Errorf("the runs ended only with %v", ended)
	}
	goleak.VerifyNone(t, goroutines)
	if diff := cmp.Diff(before, descriptors()); diff != "" {
		t.Errorf("descriptors (-before +after):\n%s", diff)
	}
	if left := descendants(os.Getpid()); len(left) > 0 {
		t.Errorf("processes %v are left", left)
	}
}
