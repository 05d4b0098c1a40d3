package acceptance

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// waiting has a controller that holds the sweep up until the file proceed exists.
const waiting = `
duration: 3s
repeats: 2
controller:
  timeout: 2m
  command: [sh, -c, "touch started; until [ -e proceed ]; do sleep 0.02; done; while read -r line; do echo '{}'; done"]
`

func TestARunOutlivesItsReader(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	dir := workspace(t, waiting)
	cmd := command(dir, "run", "experiment.yaml", "--backend", "sim", "--out", "out")
	cmd.Stdout, cmd.Stderr = writer, writer
	checkOutlives(t, cmd, reader, writer)
}

func TestARunUnderNohupOutlivesItsTerminal(t *testing.T) {
	window, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	number, err := unix.IoctlGetInt(int(window.Fd()), unix.TIOCGPTN)
	if err = cmp.Or(err, unix.IoctlSetPointerInt(int(window.Fd()), unix.TIOCSPTLCK, 0)); err != nil {
		t.Fatal(err)
	}
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Fatal(err)
	}
	// This is nohup without its redirection, so the live line is on the terminal that goes.
	cmd := command(workspace(t, waiting), "run", "experiment.yaml", "--backend", "sim", "--out", "out")
	cmd.Path, cmd.Args = "/bin/sh", append([]string{"sh", "-c", `trap '' HUP; TERM=xterm exec "$@"`, "sh"}, cmd.Args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = terminal, terminal, terminal
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	checkOutlives(t, cmd, window, terminal)
}

// checkOutlives closes both ends of a command's output in the middle of the experiment waiting.
func checkOutlives(t *testing.T, cmd *exec.Cmd, ours, theirs *os.File) {
	t.Helper()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Process.Kill() })
	for deadline := time.Now().Add(2 * time.Minute); ; time.Sleep(20 * time.Millisecond) {
		if _, err := os.Stat(filepath.Join(cmd.Dir, "started")); err == nil {
			break
		} else if time.Now().After(deadline) {
			t.Fatal("the controller never started")
		}
	}
	if err := cmp.Or(theirs.Close(), ours.Close()); err != nil {
		t.Fatal(err)
	}
	time.Sleep(300 * time.Millisecond) // for the live line to be drawn again
	write(t, filepath.Join(cmd.Dir, "proceed"), "")
	if err := cmd.Wait(); err != nil {
		t.Errorf("it ended with %v", err)
	}
	out := resultSet(filepath.Join(cmd.Dir, "out"))
	if runs := out.rows(t, "summary.csv", "status", "ok"); len(runs) != 2 {
		t.Errorf("the runs are %v", runs)
	}
	out.files(t, "report.html")
}
