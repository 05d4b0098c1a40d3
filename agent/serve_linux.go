package agent

import (
	"context"
	"errors"
	"net"
	"sync"
	"time"

	"google.golang.org/grpc"

	"ndnlab/internal/child"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

const (
	heartbeat = time.Second
	// exitTimeout bounds each step of shutting down.
	exitTimeout = 2 * time.Second
)

// serve runs the agent's gRPC service for one run. It returns when the orchestrator stops it
// or is lost, or when none has connected in time.
func serve(listener net.Listener, registry *policies.Registry, options child.AgentOptions, serverOptions ...grpc.ServerOption) error {
	raisePriority(!options.Crowded)
	ctx, exit := context.WithCancelCause(context.Background())
	defer exit(nil)
	s := &service{
		policies: registry, options: options, life: ctx, exit: exit,
		noOrchestrator: child.AwaitOrchestrator(exit),
		events:         make(chan *rpc.AgentEvent, 1024), chunks: make(chan *rpc.FileChunk, 16),
		trace: make(chan []*pb.TraceRequest, 16), stopped: make(chan struct{}),
	}
	defer s.noOrchestrator.Stop()
	server := grpc.NewServer(append(serverOptions, grpc.MaxRecvMsgSize(child.MaxMessage))...)
	rpc.RegisterAgentServer(server, s)

	var serving sync.WaitGroup
	serving.Go(func() { exit(server.Serve(listener)) })
	<-ctx.Done()
	impatient := time.AfterFunc(exitTimeout, server.Stop)
	server.GracefulStop() // lets the reply to the Stop call be sent
	impatient.Stop()
	serving.Wait()
	if h := s.hosted.Load(); h != nil {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), exitTimeout)
		defer cancel()
		h.close(ctx)
	}
	if cause := context.Cause(ctx); !errors.Is(cause, context.Canceled) && !errors.Is(cause, net.ErrClosed) &&
		!errors.Is(cause, grpc.ErrServerStopped) {
		return cause
	}
	return nil
}
