package netns

import (
	"errors"
	"fmt"
	"net"
	"os"

	"golang.org/x/sys/unix"

	"ndnlab/internal/child"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend/site"
	"ndnlab/orchestrator/internal/backend/worker"
)

// ServeWorker is the process that this backend starts as a [child.Worker].
func ServeWorker() error {
	if os.Getpid() != 1 { // and so not in namespaces of its own
		return errors.New("only ndnlab itself can start a worker")
	}
	unix.CloseOnExec(child.ExtraFD) // no agent may keep the socket for Exec open
	setupErr := mountProc()
	orchestrator, err := child.Inherited()
	if err != nil {
		return err
	}
	return worker.Serve(orchestrator, worker.Options{SetupError: setupErr, Built: serveExec})
}

// mountProc lets namespaces be reached through /proc/PID, which must be this PID
// namespace's. The mounts are cut loose first, so that the new one never shows on the host.
func mountProc() error {
	err := unix.Mount("", "/", "", unix.MS_REC|unix.MS_SLAVE, "")
	if err == nil {
		err = unix.Mount("proc", "/proc", "proc", unix.MS_NOSUID|unix.MS_NODEV|unix.MS_NOEXEC, "")
	}
	if err != nil {
		return fmt.Errorf("mounting a private /proc: %w", err)
	}
	return nil
}

func serveExec(s *site.Site, request *rpc.HostRequest) error {
	socket := os.NewFile(child.ExtraFD, "exec")
	listener, err := net.FileListener(socket)
	if err = errors.Join(err, socket.Close()); err != nil {
		return fmt.Errorf("listening for ndnlab exec: %w", err)
	}
	go execServer{site: s, plan: request.GetPlan(), files: string(request.GetFiles())}.serve(listener)
	return nil
}
