package netns

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/backend"
)

func TestCaptureHasEveryPacketForTshark(t *testing.T) {
	tshark := testenv.Program(t, "tshark")
	job := newJob(t, pair)
	job.Capture = []string{"C"}
	totals := emulate(t, Options{}, job)
	output, err := exec.Command(tshark, "-r", filepath.Join(job.Files, "C.pcap"), "-T", "fields", "-e", "udp.dstport", "-e", "frame.len").Output()
	if err != nil {
		t.Fatal(err)
	}
	var packets, size uint64
	for line := range strings.Lines(string(output)) {
		var length uint64
		if _, err := fmt.Sscanf(line, "6363\t%d\n", &length); err != nil {
			t.Fatalf("frame %q: %v", line, err)
		}
		packets, size = packets+1, size+length
	}
	up, down := between(t, job.Plan, totals, "C", "R"), between(t, job.Plan, totals, "R", "C")
	if packets == 0 || packets != up.Sent+down.Sent || size != up.GetKernelBytes()+down.GetKernelBytes() {
		t.Errorf("captured %d packets and %d bytes of\n%v\n%v", packets, size, up, down)
	}
}

// execClient is `ndnlab exec` with a shell command.
func execClient() error {
	code, err := Exec(context.Background(), strconv.Itoa(os.Getppid()), os.Args[1], []string{"sh", "-c", os.Args[2]}, os.Stderr)
	fmt.Println("exit", code)
	return err
}

func execCommand(node, script string) *exec.Cmd {
	cmd := exec.Command("/proc/self/exe", node, script)
	cmd.Env = append(os.Environ(), "TEST_ROLE=exec")
	return cmd
}

func TestExec(t *testing.T) {
	job := newJob(t, pair, "duration=10ms")
	run := strconv.Itoa(os.Getpid())
	job.Hold = func(ctx context.Context) {
		cmd := execCommand("C", "cat; echo $NDNLAB_NODE $NDNLAB_ROUTER; grep -c : /proc/net/udp; exit 7")
		cmd.Stdin = strings.NewReader("input\n")
		var notices strings.Builder
		cmd.Stderr = &notices
		notice := "notice: entering run " + run + ".1 (" + job.Files + ")\n"
		if output, _ := cmd.Output(); string(output) != "input\nC R\n1\nexit 7\n" || notices.String() != notice {
			t.Errorf("got %q, and on standard error %q", output, &notices)
		}
		if _, err := Exec(ctx, run, "Q", []string{"true"}, io.Discard); err == nil || !strings.Contains(err.Error(), "C, P, R") && !strings.Contains(err.Error(), "C, R, P") {
			t.Errorf("got %v, want the nodes listed", err)
		}
		interrupted, cancel := context.WithCancel(ctx)
		defer cancel()
		started := filepath.Join(job.Files, "started")
		go func() { awaitFile(interrupted, started); cancel() }()
		if code, err := Exec(interrupted, run, "R", []string{"sh", "-c", `: >"$0"; exec sleep 3600`, started}, io.Discard); code < 128 || err != nil {
			t.Errorf("an interrupted command gave %d, %v", code, err)
		}
		checkExecOnTerminal(t, notice)
	}
	emulate(t, Options{}, job)
	if _, err := Exec(t.Context(), run, "R", []string{"true"}, io.Discard); err == nil {
		t.Error("Exec reached a run that has ended")
	}
}

// awaitFile returns once another process has made a file, or ctx has ended.
func awaitFile(ctx context.Context, path string) {
	for _, err := os.Stat(path); err != nil && ctx.Err() == nil; _, err = os.Stat(path) {
		time.Sleep(10 * time.Millisecond)
	}
}

func checkExecOnTerminal(t *testing.T, notice string) {
	outer, fd, err := openTerminal()
	if err != nil {
		t.Error(err)
		return
	}
	inner := os.NewFile(uintptr(fd), "terminal")
	cmd := execCommand("R", "echo controlling > /dev/tty")
	cmd.Stdin, cmd.Stdout, cmd.Stderr = inner, inner, inner
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	err = errors.Join(cmd.Run(), inner.Close())
	output, _ := io.ReadAll(outer)
	if err = errors.Join(err, outer.Close()); err != nil || string(output) != strings.TrimSpace(notice)+"\r\ncontrolling\r\nexit 0\r\n" {
		t.Errorf("on a terminal: %q, %v", output, err)
	}
}

// The packets of an external program, spelled out from the NDN specification.
const extName = "\x07\x08\x08\x03ext\x08\x01a"

func extInterest(nonce byte) []byte {
	return append([]byte("\x05\x10"+extName+"\x0a\x04\x02\x02\x02"), 2*nonce)
}

// extData has 8,700 bytes of content.
func extData() []byte {
	return []byte("\x06\xfd\x22\x11" + extName + "\x15\xfd\x21\xfc" + strings.Repeat("x", 8700) + "\x16\x03\x1b\x01\xc8\x17\x00")
}

func server() error {
	conn, err := net.ListenPacket("udp", os.Getenv("NDNLAB_ADDR")+":6363")
	if err == nil {
		err = os.WriteFile(os.Getenv("TEST_LISTENING"), nil, 0o600)
	}
	for buffer := make([]byte, 9000); err == nil; {
		var from net.Addr
		if _, from, err = conn.ReadFrom(buffer); err == nil {
			fmt.Println("asked")
			_, err = conn.WriteTo(extData(), from)
		}
	}
	return err
}

// fetcher asks twice, from a port of the kernel's choosing, after one malformed packet.
func fetcher() error {
	awaitFile(context.Background(), os.Getenv("TEST_LISTENING"))
	conn, err := net.Dial("udp", os.Getenv("NDNLAB_ROUTER_ADDR")+":6363")
	if err != nil {
		return err
	}
	if _, err := conn.Write([]byte("\x05\xffnonsense")); err != nil {
		return err
	}
	for nonce, least := range []time.Duration{200 * time.Millisecond, 100 * time.Millisecond} {
		asked, buffer := time.Now(), make([]byte, 9000)
		if _, err := conn.Write(extInterest(byte(nonce))); err != nil {
			return err
		}
		n, err := conn.Read(buffer)
		if err != nil {
			return err
		}
		fmt.Println("whole", bytes.Contains(buffer[:n], extData()), "delayed", time.Since(asked) >= least)
	}
	return os.WriteFile(filepath.Join(os.Getenv("NDNLAB_FILES"), "own"), []byte(os.Getenv("NDNLAB_NODE")), 0o600)
}

func fileOf(job backend.Job, name string) string {
	text, _ := os.ReadFile(filepath.Join(job.Files, name))
	return string(text)
}

func TestExternalProgramsTalkThroughARouterAndItsCache(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	for _, options := range []Options{{}, {PerNode: true}} {
		job := newJob(t, pair+fmt.Sprintf(`external:
  - {name: S, router: R, prefixes: [/ext], command: [env, TEST_ROLE=server, %[2]q, %[1]q]}
  - {name: F, router: R, command: [env, TEST_ROLE=fetcher, %[2]q, %[1]q]}`,
			self, "TEST_LISTENING="+filepath.Join(t.TempDir(), "listening")), "duration=4s", "consumers.rate=1")
		totals := emulate(t, options, job)
		for name, want := range map[string]string{
			"S.log": "asked\n[ndnlab: stopped at the end of the run]\n",
			"F.log": "whole true delayed true\nwhole true delayed true\n[ndnlab: exit status 0]\n",
			"own":   "F",
		} {
			if got := fileOf(job, name); got != want {
				t.Errorf("%s has %q, want %q", name, got, want)
			}
		}
		in, out := between(t, job.Plan, totals, "F", "R"), between(t, job.Plan, totals, "R", "F")
		if in.Received != 3 || out.Received != 2 || totals.Routers[0].Malformed != 1 || in.GetMeasuredDelayNs() < 49e6 {
			t.Errorf("F's link:\n%v\n%v\nits router: %v", in, out, totals.Routers[0])
		}
	}
}

func TestProgramThatCannotStartFailsTheRun(t *testing.T) {
	job := newJob(t, pair+"external: [{name: X, router: R, command: [sh]}]")
	job.Plan.Nodes[len(job.Plan.Nodes)-1].Program.Command = []string{"/no/such/program"}
	_, err := newBackend(t, Options{}).Run(t.Context(), job)
	if err == nil || !strings.Contains(err.Error(), "in X: ") || !strings.Contains(err.Error(), "/no/such/program") {
		t.Errorf("got %v, want the node and the program named", err)
	}
}
