package agent

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"time"

	"ndnlab/internal/iface"
)

// programGrace is how long a program has between SIGTERM and SIGKILL.
const programGrace = time.Second

// runProgram runs an external member's program, with its output in NAME.log. One
// that cannot start fails the run. How it ends is its own business, and is noted
// in the log: a ping that loses packets may be just what the experiment is about.
func (h *hostedNodes) runProgram(ctx context.Context, member int, start time.Time) error {
	node := h.plan.GetNodes()[member]
	argv := node.GetProgram().GetCommand()
	if len(argv) == 0 {
		return fmt.Errorf("%s has no command", node.GetName())
	}
	if !h.sleep(ctx, start, node.GetProgram().GetStartNs()) {
		return nil
	}
	log := h.file(member, ".log")
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Dir = node.GetProgram().GetDirectory()
	cmd.Env = append(os.Environ(), iface.Environment(h.plan, member, h.request.GetFiles())...)
	// A pipe of our own lets a script leave a daemon behind that goes on writing.
	output, input, err := os.Pipe()
	if err != nil {
		return err
	}
	defer func() { _ = output.Close() }()
	cmd.Stdout, cmd.Stderr = input, input
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	err = h.within(member, func() error { return atNormalPriority(cmd.Start) })
	_ = input.Close()
	if err != nil {
		return fmt.Errorf("starting an external program %w", err)
	}

	copied, exited := make(chan struct{}), make(chan string, 1)
	go func() {
		defer close(copied)
		_, _ = output.WriteTo(log)
	}()
	go func() {
		_ = cmd.Wait()
		if ctx.Err() != nil {
			exited <- "stopped at the end of the run"
		} else {
			exited <- cmd.ProcessState.String()
		}
	}()
	<-ctx.Done()
	_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM)
	_ = output.SetReadDeadline(time.Now().Add(programGrace))
	<-copied
	_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
	_, err = fmt.Fprintf(log, "[ndnlab: %s]\n", <-exited)
	return err
}
