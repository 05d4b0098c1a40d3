//go:build !linux

package agent

import (
	"context"
	"errors"
	"net"

	"google.golang.org/grpc"
)

// Serve needs Linux.
func Serve(context.Context, net.Listener, Options, ...grpc.ServerOption) error {
	return errors.New("agents run on Linux only")
}
