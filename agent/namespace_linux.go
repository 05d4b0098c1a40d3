package agent

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"

	"ndnlab/internal/iface"
)

// inNamespaces runs work in the namespace of each of some members.
func (h *hostedNodes) inNamespaces(members []int, work func(member int) error) error {
	paths := h.service.options.Namespaces
	inTurn := func() error {
		for _, member := range members {
			var err error
			if len(paths) > 0 {
				err = enter(paths[member])
			}
			if err == nil {
				err = work(member)
			}
			if err != nil {
				return fmt.Errorf("in %s: %w", h.plan.GetNodes()[member].GetName(), err)
			}
		}
		return nil
	}
	if len(paths) == 0 {
		return inTurn() // in our own namespace, which we may lack the privilege to leave
	}
	return iface.AcrossNamespaces(inTurn)
}

func (h *hostedNodes) inNamespaceOf(member int, work func() error) error {
	return h.inNamespaces([]int{member}, func(int) error { return work() })
}

func enter(path string) error {
	fd, err := unix.Open(path, unix.O_RDONLY|unix.O_CLOEXEC, 0)
	if err != nil {
		return fmt.Errorf("opening its namespace: %w", err)
	}
	defer func() { _ = unix.Close(fd) }()
	return os.NewSyscallError("entering its namespace", unix.Setns(fd, unix.CLONE_NEWNET))
}
