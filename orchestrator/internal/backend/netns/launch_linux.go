package netns

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
	"google.golang.org/protobuf/proto"

	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend/site"
)

const workerRole = "ndnlab-worker"

// order is the worker's standard input. Without teams it asks for a probe. With
// them, descriptor 3 listens for Exec and the agents' sockets follow.
type order struct {
	Plan, Shaping []byte // protobuf
	Teams         [][]int
	Files         string
}

// report is the worker's standard output, written once it has done as ordered.
type report struct {
	Error      string
	Netem      bool
	PacketCost time.Duration
}

// worker is the controller's hold on a worker process.
type worker struct {
	cmd   *exec.Cmd
	input io.Closer
}

// build returns once the network is wired. It closes the sockets.
func build(ctx context.Context, o order, plan *pb.Plan, shaping *rpc.Shaping, sockets []*os.File) (*worker, error) {
	var errs [3]error
	var execSocket *os.File
	o.Plan, errs[0] = proto.Marshal(plan)
	o.Shaping, errs[1] = proto.Marshal(shaping)
	execSocket, errs[2] = listenForExec()
	files := append([]*os.File{execSocket}, sockets...)
	defer closeAll(files)
	if err := errors.Join(errs[:]...); err != nil {
		return nil, err
	}
	w, _, err := launch(ctx, o, files)
	return w, err
}

func launch(ctx context.Context, o order, files []*os.File) (*worker, report, error) {
	cmd := site.Self(workerRole)
	cmd.ExtraFiles, cmd.SysProcAttr = files, isolation()
	input, err := cmd.StdinPipe()
	if err != nil {
		return nil, report{}, err
	}
	output, err := cmd.StdoutPipe()
	if err != nil {
		return nil, report{}, errors.Join(err, input.Close())
	}
	if err := cmd.Start(); err != nil {
		return nil, report{}, fmt.Errorf("starting a process in new namespaces: %w", errors.Unwrap(err))
	}
	w := &worker{cmd, input}
	defer context.AfterFunc(ctx, func() { _ = cmd.Process.Kill() })()

	var r report
	if err = json.NewEncoder(input).Encode(o); err == nil {
		err = json.NewDecoder(output).Decode(&r)
	}
	if err == nil && r.Error == "" {
		return w, r, nil
	}
	w.stop()
	switch {
	case ctx.Err() != nil:
		return nil, r, context.Cause(ctx)
	case err != nil:
		return nil, r, fmt.Errorf("the worker died while building the network (%v)", cmd.ProcessState)
	}
	return nil, r, errors.New(r.Error)
}

// stop returns when every process of the run is gone: the kernel kills the rest of
// a PID namespace, and waits for them, before its first process counts as dead.
func (w *worker) stop() {
	_ = w.cmd.Process.Kill()
	_ = w.input.Close()
	_ = w.cmd.Wait()
}

// isolation also gives the worker a session, so that Ctrl-C reaches only the controller.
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
