package netns

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"slices"
	"syscall"
	"time"

	"golang.org/x/sys/unix"

	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/suggest"
	"ndnlab/orchestrator/internal/backend/site"
)

// execServer is the worker's side of Exec.
type execServer struct {
	site  *site.Site
	plan  *pb.Plan
	files string
}

// serve lasts as long as the worker.
func (s execServer) serve(listener net.Listener) {
	for {
		conn, err := listener.Accept()
		if err != nil {
			time.Sleep(time.Second) // out of descriptors, for now
			continue
		}
		go func() {
			defer func() { _ = conn.Close() }()
			_ = gob.NewEncoder(conn).Encode(s.answer(conn.(*net.UnixConn)))
		}()
	}
}

func (s execServer) answer(conn *net.UnixConn) execReply {
	if !sameUser(conn) {
		return execReply{Error: "the run belongs to another user"}
	}
	exitCode, err := s.receive(conn)
	if err != nil {
		return execReply{Error: err.Error(), Files: s.files}
	}
	return execReply{ExitCode: exitCode, Files: s.files}
}

func (s execServer) receive(conn *net.UnixConn) (exitCode int, err error) {
	stdio, err := receiveFiles(conn)
	for _, file := range stdio {
		defer func() { _ = file.Close() }()
	}
	if err != nil {
		return 0, err
	}
	var request execRequest
	if err := gob.NewDecoder(conn).Decode(&request); err != nil {
		return 0, err
	}
	node, err := s.find(request.Node)
	if err != nil {
		return 0, err
	}
	cmd := &exec.Cmd{
		Path: request.Path, Args: request.Args, Dir: request.Dir, Env: append(request.Env, iface.Environment(s.plan, node, s.files)...),
		Stdin: stdio[0], Stdout: stdio[1], Stderr: stdio[2],
		SysProcAttr: &syscall.SysProcAttr{Setsid: true, Setctty: request.Terminal},
	}
	if err := s.site.Start(node, cmd); err != nil {
		return 0, err
	}
	running, exited := context.WithCancel(context.Background())
	defer exited()
	go func() {
		_, _ = io.Copy(io.Discard, conn) // until the caller is interrupted or gone
		for _, signal := range []syscall.Signal{unix.SIGINT, unix.SIGKILL} {
			if running.Err() == nil {
				_ = unix.Kill(-cmd.Process.Pid, signal)
				time.Sleep(time.Second)
			}
		}
	}()
	_ = cmd.Wait()
	if status, ok := cmd.ProcessState.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return 128 + int(status.Signal()), nil
	}
	return cmd.ProcessState.ExitCode(), nil
}

func (s execServer) find(name string) (int, error) {
	names := s.plan.NodeNames()
	if node := slices.Index(names, name); node >= 0 {
		return node, nil
	}
	return 0, fmt.Errorf("the run has no node %q: %s", name, suggest.Hint(name, names))
}

func receiveFiles(conn *net.UnixConn) (stdio []*os.File, err error) {
	control := make([]byte, unix.CmsgSpace(3*4))
	_, size, _, _, err := conn.ReadMsgUnix(make([]byte, 1), control)
	if err != nil {
		return nil, err
	}
	messages, _ := unix.ParseSocketControlMessage(control[:size])
	for _, message := range messages {
		fds, _ := unix.ParseUnixRights(&message)
		for _, fd := range fds {
			stdio = append(stdio, os.NewFile(uintptr(fd), "exec"))
		}
	}
	if len(stdio) != 3 {
		return stdio, errors.New("the command's input and output did not arrive")
	}
	return stdio, nil
}
