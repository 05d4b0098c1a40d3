package control

import (
	"errors"
	"os"
	"os/exec"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"ndnlab/internal/pb"
)

// process is a running program, with whatever it has started in its process group.
type process struct {
	input, output *os.File // our ends of its standard input and output
	unread        *os.File // its end of the input, which we keep to see when it first reads
	pid           int
	exited        chan struct{}
	state         *os.ProcessState // once it has exited
}

func startProcess(program *pb.Program, stderr *errorLog) (p *process, err error) {
	p = &process{exited: make(chan struct{})}
	var theirOutput *os.File
	if p.unread, p.input, err = os.Pipe(); err == nil {
		p.output, theirOutput, err = os.Pipe()
	}
	if err == nil {
		cmd := exec.Command(program.Command[0], program.Command[1:]...)
		cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = string(program.Directory), p.unread, theirOutput, stderr
		// Python would hold its answers in a buffer, and order its sets anew in each run.
		cmd.Env = append([]string{"PYTHONUNBUFFERED=1", "PYTHONHASHSEED=0"}, cmd.Environ()...)
		cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // keeps Ctrl-C from it, and lets us end its children
		cmd.WaitDelay = 200 * time.Millisecond                // for a child of its own that keeps standard error open
		if err = cmd.Start(); err == nil {
			p.pid = cmd.Process.Pid
			go p.wait(cmd, startWatchdog(p.pid))
		}
		err = errors.Join(err, theirOutput.Close())
	}
	if err != nil {
		p.closePipes()
		return nil, err
	}
	return p, nil
}

// startWatchdog makes sure that a process group does not outlive ndnlab. It adds a shell to
// the group that reads a pipe from us. The pipe closes however we end, even by SIGKILL, and
// the shell then kills the group.
func startWatchdog(group int) *exec.Cmd {
	cmd := exec.Command("/bin/sh", "-c", "trap '' HUP INT TERM; read -r line; kill -s KILL 0")
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: group}
	if _, err := cmd.StdinPipe(); err == nil {
		_ = cmd.Start() // the group may be gone already
	}
	return cmd
}

func (p *process) wait(cmd, watchdog *exec.Cmd) {
	_ = cmd.Wait() // the state says how it ended
	_ = syscall.Kill(-p.pid, syscall.SIGKILL)
	_ = watchdog.Wait()
	p.state = cmd.ProcessState
	close(p.exited)
}

// hasRead reports whether the program has taken all that was written to it.
func (p *process) hasRead() bool {
	ready, err := unix.Poll([]unix.PollFd{{Fd: int32(p.unread.Fd()), Events: unix.POLLIN}}, 0)
	return err == nil && ready == 0
}

// exitsWithin reports whether the program ends by itself in that time.
func (p *process) exitsWithin(d time.Duration) bool {
	select {
	case <-p.exited:
		return true
	case <-time.After(d):
		return false
	}
}

// kill returns once the program is gone and its standard error has been read.
func (p *process) kill() {
	select {
	case <-p.exited: // its number may be another's by now
	default:
		_ = syscall.Kill(-p.pid, syscall.SIGKILL)
		_ = syscall.Kill(p.pid, syscall.SIGKILL) // in case it has left its group
		<-p.exited
	}
}

func (p *process) closePipes() {
	for _, pipe := range []*os.File{p.input, p.output, p.unread} {
		_ = pipe.Close() // it may be closed already, or nil
	}
}
