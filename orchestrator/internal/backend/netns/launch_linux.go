package netns

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/unix"

	"ndnlab/internal/child"
	"ndnlab/orchestrator/internal/backend/worker"
)

// process is a worker in new namespaces on this machine.
type process struct {
	*worker.Worker
	cmd *exec.Cmd
}

// launch starts a worker. One that is to build a network needs a socket from listenForExec.
func launch(ctx context.Context, execSocket ...*os.File) (*process, error) {
	p := &process{cmd: &exec.Cmd{ExtraFiles: execSocket, SysProcAttr: isolation()}}
	socket, err := child.Start(child.Worker, p.cmd)
	if err != nil {
		return nil, fmt.Errorf("starting a process in new namespaces: %w", err)
	}
	conn, err := child.Connect(socket)
	if err == nil {
		p.Worker, err = worker.Attend(ctx, "this machine", conn)
	}
	if err != nil {
		p.kill()
		_ = socket.Close() // gRPC may not have taken it over yet
		return nil, err
	}
	return p, nil
}

// stop removes the worker, with all that it built.
func (p *process) stop() {
	p.kill()
	p.Close()
}

// kill returns when every process of the run is gone: the kernel kills the rest of
// a PID namespace, and waits for them, before its first process counts as dead.
func (p *process) kill() {
	_ = p.cmd.Process.Kill()
	_ = p.cmd.Wait()
}

// isolation also gives the worker a session, so that Ctrl-C reaches only the orchestrator.
func isolation() *syscall.SysProcAttr {
	attr := &syscall.SysProcAttr{Setsid: true, Cloneflags: unix.CLONE_NEWNET | unix.CLONE_NEWNS | unix.CLONE_NEWPID}
	if !privileged() {
		attr.Cloneflags |= unix.CLONE_NEWUSER
		attr.UidMappings = []syscall.SysProcIDMap{{ContainerID: 0, HostID: os.Geteuid(), Size: 1}}
		attr.GidMappings = []syscall.SysProcIDMap{{ContainerID: 0, HostID: os.Getegid(), Size: 1}}
	}
	return attr
}

// privileged is false for root in a container that lacks the capabilities.
func privileged() bool {
	const needed = 1<<unix.CAP_SYS_ADMIN | 1<<unix.CAP_NET_ADMIN
	var sets [2]unix.CapUserData
	err := unix.Capget(&unix.CapUserHeader{Version: unix.LINUX_CAPABILITY_VERSION_3}, &sets[0])
	return err == nil && os.Geteuid() == 0 && sets[0].Effective&needed == needed
}
