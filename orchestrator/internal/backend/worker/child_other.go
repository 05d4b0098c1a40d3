//go:build !linux

package worker

import "ndnlab/internal/core/policies"

// Child is never one, away from Linux.
func Child(*policies.Registry) (exitCode int, wasChild bool) { return 0, false }
