package agent

import (
	"context"
	"errors"
	"net"
	"sync"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/health"
	"google.golang.org/grpc/health/grpc_health_v1"

	"ndnlab/internal/child"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

const (
	heartbeat = time.Second
	// exitTimeout bounds each step of leaving.
	exitTimeout = 2 * time.Second
)

// serve runs one orchestrator's share of one run. It returns when that orchestrator
// stops it or is lost, or when none has come within two minutes.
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
	grpc_health_v1.RegisterHealthServer(server, health.NewServer())

	var serving sync.WaitGroup
	serving.Go(func() { exit(server.Serve(listener)) })
	<-ctx.Done()
	impatient := time.AfterFunc(exitTimeout, server.Stop)
	server.GracefulStop() // lets the answer to Stop leave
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

// Watch implements rpc.AgentServer.
func (s *service) Watch(_ *rpc.WatchRequest, stream grpc.ServerStreamingServer[rpc.AgentEvent]) error {
	s.noOrchestrator.Stop()
	var beating sync.WaitGroup
	defer beating.Wait()
	defer s.exit(nil)
	beating.Go(func() { s.sendHeartbeats(s.life) })
	ctx := stream.Context()
	for stopped := false; !stopped || len(s.chunks)+len(s.events) > 0; {
		var event *rpc.AgentEvent
		select {
		case event = <-s.events:
		case chunk := <-s.chunks:
			event = &rpc.AgentEvent{Event: &rpc.AgentEvent_File{File: chunk}}
		case <-s.stopped:
			stopped = true
			continue
		case <-ctx.Done():
			return ctx.Err()
		case <-s.life.Done():
			if len(s.chunks) > 0 { // they may hold the last words of what failed
				continue
			}
			return context.Cause(s.life)
		}
		if err := stream.Send(event); err != nil {
			return err
		}
	}
	return nil
}

// sendHeartbeats goes through the event loop, so that a loop stuck in a policy falls silent.
func (s *service) sendHeartbeats(ctx context.Context) {
	for {
		if h := s.hosted.Load(); h != nil && h.loop.Ping(ctx) != nil {
			return
		}
		s.emit(&rpc.AgentEvent{})
		select {
		case <-time.After(heartbeat):
		case <-ctx.Done():
			return
		}
	}
}
