//go:build !linux

package worker

import (
	"errors"

	"ndnlab/internal/child"
)

// ServeContainer needs Linux.
func ServeContainer(child.Role) error { return errors.ErrUnsupported }
