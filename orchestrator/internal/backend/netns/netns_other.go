//go:build !linux

package netns

import (
	"context"
	"errors"
	"io"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
)

var errNotLinux = errors.New("network namespaces exist on Linux only: run ndnlab in a Linux machine or virtual machine")

// New needs Linux.
func New(Options) (backend.Backend, error) { return nil, errNotLinux }

// Probe needs Linux.
func Probe() (string, error) { return "", errNotLinux }

// Check needs Linux.
func Check(*pb.Plan, Options) error { return errNotLinux }

// Exec needs Linux.
func Exec(context.Context, string, string, []string, io.Writer) (int, error) {
	return 0, errNotLinux
}

// ServeWorker needs Linux.
func ServeWorker() error { return errNotLinux }
