package agent

import (
	"context"
	"sync"
	"time"

	"google.golang.org/grpc"

	"ndnlab/internal/rpc"
)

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
			if len(s.chunks) > 0 { // they may hold the output of the program that failed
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

// sendHeartbeats sends an empty event every second. It first waits for the event loop to
// respond, so the orchestrator notices a loop that is stuck in a policy.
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
