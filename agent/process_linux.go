package agent

import (
	"io"
	"os"
	"os/exec"
	"syscall"
	"time"
)

// programGrace is how long a program has between SIGTERM and SIGKILL.
const programGrace = time.Second

// process is someone else's program, with whatever it has started in its process group.
type process struct {
	cmd            *exec.Cmd
	output         *os.File
	exited, copied chan struct{}
}

// startProcess runs a command in a member's namespace, with its output in log.
func (h *hostedNodes) startProcess(member int, cmd *exec.Cmd, log io.Writer) (*process, error) {
	// A pipe of our own lets a script leave a daemon behind that goes on writing.
	output, input, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	cmd.Stdout, cmd.Stderr = input, input
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	err = h.inNamespaceOf(member, func() error { return atNormalPriority(cmd.Start) })
	_ = input.Close()
	if err != nil {
		_ = output.Close()
		return nil, err
	}
	p := &process{cmd: cmd, output: output, exited: make(chan struct{}), copied: make(chan struct{})}
	go func() {
		defer close(p.copied)
		_, _ = output.WriteTo(log)
	}()
	go func() {
		defer close(p.exited)
		_ = cmd.Wait() // its state says how it ended
	}()
	return p, nil
}

// stop returns once the program is gone and its output has been copied.
func (p *process) stop() {
	_ = syscall.Kill(-p.cmd.Process.Pid, syscall.SIGTERM)
	_ = p.output.SetReadDeadline(time.Now().Add(programGrace))
	<-p.copied
	_ = syscall.Kill(-p.cmd.Process.Pid, syscall.SIGKILL)
	<-p.exited
	_ = p.output.Close()
}
