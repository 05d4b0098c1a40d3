package child

import (
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"

	"golang.org/x/sys/unix"
)

// Start runs this very program again in a role, even if its file has been replaced
// since. It takes cmd's input, extra files and attributes, and fills in the rest.
// The connection that it returns ends when the child does.
func Start(role Role, cmd *exec.Cmd) (net.Conn, error) {
	fds, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_CLOEXEC, 0)
	if err != nil {
		return nil, fmt.Errorf("making its connection: %w", err)
	}
	theirs := os.NewFile(uintptr(fds[1]), string(role))
	defer func() { _ = theirs.Close() }()
	conn, err := fileConn(os.NewFile(uintptr(fds[0]), "orchestrator"))
	if err != nil {
		return nil, fmt.Errorf("making its connection: %w", err)
	}
	cmd.Path, cmd.Args, cmd.Stderr = "/proc/self/exe", []string{string(role)}, os.Stderr
	cmd.ExtraFiles = append([]*os.File{theirs}, cmd.ExtraFiles...)
	if err := cmd.Start(); err != nil {
		_ = conn.Close()
		if withPath, ok := errors.AsType[*os.PathError](err); ok {
			err = withPath.Err // "/proc/self/exe" would only confuse
		}
		return nil, err
	}
	return conn, nil
}

// The descriptors that a child inherits.
const (
	socketFD = 3
	// ExtraFD is the first of the extra files that [Start] was given.
	ExtraFD = 4
)

// Inherited is the child's side of [Start]: a listener whose only connection is the
// inherited one. The process also takes its role's name, where top would show "exe".
func Inherited() (net.Listener, error) {
	_ = os.WriteFile("/proc/self/comm", []byte(Current()), 0)
	conn, err := fileConn(os.NewFile(socketFD, "orchestrator"))
	if err != nil {
		return nil, err
	}
	return Listen(conn), nil
}

func fileConn(file *os.File) (net.Conn, error) {
	defer func() { _ = file.Close() }()
	return net.FileConn(file)
}
