package agent

import (
	"context"
	"errors"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"google.golang.org/grpc"

	"ndnlab/internal/child"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// service turns the orchestrator's calls into calls on the hosted nodes.
type service struct {
	rpc.UnimplementedAgentServer
	policies       *policies.Registry
	options        child.AgentOptions
	life           context.Context
	exit           context.CancelCauseFunc // a cause reaches the orchestrator through Watch
	noOrchestrator *time.Timer

	events  chan *rpc.AgentEvent
	chunks  chan *rpc.FileChunk // apart from events: a flood of output must not stall the loop
	trace   chan []*pb.TraceRequest
	stopped chan struct{}

	hosted               atomic.Pointer[hostedNodes]
	endTrace, endOfWatch sync.Once
}

var errNotConfigured = errors.New("the agent is not configured")

func (s *service) emit(event *rpc.AgentEvent) {
	select {
	case s.events <- event:
	case <-s.life.Done():
	}
}

// withNodes runs a step that needs the hosted nodes.
func (s *service) withNodes(step func(*hostedNodes) error) error {
	if h := s.hosted.Load(); h != nil {
		return step(h)
	}
	return errNotConfigured
}

// Configure implements rpc.AgentServer.
func (s *service) Configure(_ context.Context, request *rpc.ConfigureRequest) (*rpc.ConfigureResponse, error) {
	if s.hosted.Load() != nil {
		return nil, errors.New("an agent serves one run")
	}
	h, err := newHostedNodes(s, request)
	if err != nil {
		return nil, err
	}
	s.hosted.Store(h)
	return &rpc.ConfigureResponse{}, nil
}

// Replay implements rpc.AgentServer.
func (s *service) Replay(stream grpc.ClientStreamingServer[rpc.ReplayRequest, rpc.ReplayResponse]) error {
	for {
		batch, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			s.endTrace.Do(func() { close(s.trace) })
			return stream.SendAndClose(&rpc.ReplayResponse{})
		}
		if err != nil {
			return err
		}
		select {
		case s.trace <- batch.GetRequests():
		case <-s.life.Done():
			return s.life.Err()
		}
	}
}

// requests returns the function from which the event loop reads the trace. If a batch has not
// arrived yet, the loop waits for it, and the wait counts as lateness.
func (s *service) requests() func() (*pb.TraceRequest, bool) {
	var batch []*pb.TraceRequest
	return func() (*pb.TraceRequest, bool) {
		for len(batch) == 0 {
			var open bool
			select {
			case batch, open = <-s.trace:
			case <-s.life.Done():
			}
			if !open {
				return nil, false
			}
		}
		request := batch[0]
		batch = batch[1:]
		return request, true
	}
}

// CheckLinks implements rpc.AgentServer.
func (s *service) CheckLinks(ctx context.Context, _ *rpc.CheckLinksRequest) (*rpc.CheckLinksResponse, error) {
	response := &rpc.CheckLinksResponse{}
	return response, s.withNodes(func(h *hostedNodes) (err error) {
		response.Links, err = h.loop.CheckLinks(ctx)
		return err
	})
}

// Arm implements rpc.AgentServer.
func (s *service) Arm(ctx context.Context, _ *rpc.ArmRequest) (*rpc.ArmResponse, error) {
	return &rpc.ArmResponse{}, s.withNodes(func(h *hostedNodes) error { return h.arm(ctx) })
}

// Start implements rpc.AgentServer.
func (s *service) Start(ctx context.Context, request *rpc.StartRequest) (*rpc.StartResponse, error) {
	now := time.Now()
	at := now.Add(time.Duration(request.GetUnixNs() - now.UnixNano())) // on the monotonic clock from here on
	return &rpc.StartResponse{}, s.withNodes(func(h *hostedNodes) error { return h.start(ctx, at) })
}

// Steer implements rpc.AgentServer.
func (s *service) Steer(ctx context.Context, answer *pb.Answer) (*rpc.SteerResponse, error) {
	return &rpc.SteerResponse{}, s.withNodes(func(h *hostedNodes) error { return h.loop.Steer(ctx, answer) })
}

// Count implements rpc.AgentServer.
func (s *service) Count(ctx context.Context, _ *rpc.CountRequest) (*pb.Totals, error) {
	if h := s.hosted.Load(); h != nil {
		return h.count(ctx)
	}
	return nil, errNotConfigured
}

// Survey implements rpc.AgentServer.
func (s *service) Survey(ctx context.Context, _ *rpc.SurveyRequest) (*rpc.SurveyResponse, error) {
	return &rpc.SurveyResponse{}, s.withNodes(func(h *hostedNodes) error { return h.survey(ctx) })
}

// Hold implements rpc.AgentServer.
func (s *service) Hold(ctx context.Context, _ *rpc.HoldRequest) (*rpc.HoldResponse, error) {
	return &rpc.HoldResponse{}, s.withNodes(func(h *hostedNodes) error {
		if err := h.loop.Hold(ctx); err != nil {
			return err
		}
		s.emit(&rpc.AgentEvent{Event: &rpc.AgentEvent_Idle{Idle: true}}) // a second time, to mark the end of the logs
		return nil
	})
}

// Stop implements rpc.AgentServer.
func (s *service) Stop(ctx context.Context, _ *rpc.StopRequest) (*rpc.StopResponse, error) {
	return &rpc.StopResponse{}, s.withNodes(func(h *hostedNodes) error {
		if err := h.loop.Finish(ctx); err != nil {
			return err
		}
		h.endTasks()
		s.endOfWatch.Do(func() { close(s.stopped) })
		return nil
	})
}
