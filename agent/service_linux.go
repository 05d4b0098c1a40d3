package agent

import (
	"context"
	"errors"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"google.golang.org/grpc"

	"ndnlab/internal/pb"
)

// service turns the controller's calls into calls on a crew.
type service struct {
	pb.UnimplementedAgentServer
	options Options
	life    context.Context
	leave   context.CancelCauseFunc // a cause reaches the controller through Watch
	lonely  *time.Timer

	events  chan *pb.AgentEvent
	chunks  chan *pb.FileChunk // apart from events: a flood of output must not stall the loop
	trace   chan []*pb.TraceRequest
	stopped chan struct{}

	crew                 atomic.Pointer[crew]
	endTrace, endOfWatch sync.Once
}

var errNotConfigured = errors.New("the agent is not configured")

func (s *service) emit(event *pb.AgentEvent) {
	select {
	case s.events <- event:
	case <-s.life.Done():
	}
}

// with runs a step that needs the crew.
func (s *service) with(step func(*crew) error) error {
	if c := s.crew.Load(); c != nil {
		return step(c)
	}
	return errNotConfigured
}

// Configure implements pb.AgentServer.
func (s *service) Configure(_ context.Context, request *pb.ConfigureRequest) (*pb.ConfigureResponse, error) {
	if s.crew.Load() != nil {
		return nil, errors.New("an agent serves one run")
	}
	c, err := newCrew(s, request)
	if err != nil {
		return nil, err
	}
	s.crew.Store(c)
	return &pb.ConfigureResponse{}, nil
}

// Replay implements pb.AgentServer.
func (s *service) Replay(stream grpc.ClientStreamingServer[pb.ReplayRequest, pb.ReplayResponse]) error {
	for {
		batch, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			s.endTrace.Do(func() { close(s.trace) })
			return stream.SendAndClose(&pb.ReplayResponse{})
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

// requests returns the loop's view of the trace. Waiting for it shows as lateness.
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

// CheckLinks implements pb.AgentServer.
func (s *service) CheckLinks(ctx context.Context, _ *pb.CheckLinksRequest) (*pb.CheckLinksResponse, error) {
	response := &pb.CheckLinksResponse{}
	return response, s.with(func(c *crew) (err error) {
		response.Links, err = c.loop.CheckLinks(ctx)
		return err
	})
}

// Arm implements pb.AgentServer.
func (s *service) Arm(ctx context.Context, _ *pb.ArmRequest) (*pb.ArmResponse, error) {
	return &pb.ArmResponse{}, s.with(func(c *crew) error { return c.arm(ctx) })
}

// Start implements pb.AgentServer.
func (s *service) Start(ctx context.Context, request *pb.StartRequest) (*pb.StartResponse, error) {
	now := time.Now()
	at := now.Add(time.Duration(request.GetUnixNs() - now.UnixNano())) // on the monotonic clock from here on
	return &pb.StartResponse{}, s.with(func(c *crew) error { return c.start(ctx, at) })
}

// Count implements pb.AgentServer.
func (s *service) Count(ctx context.Context, _ *pb.CountRequest) (*pb.Totals, error) {
	if c := s.crew.Load(); c != nil {
		return c.count(ctx)
	}
	return nil, errNotConfigured
}

// Hold implements pb.AgentServer.
func (s *service) Hold(ctx context.Context, _ *pb.HoldRequest) (*pb.HoldResponse, error) {
	return &pb.HoldResponse{}, s.with(func(c *crew) error { return c.loop.Hold(ctx) })
}

// Stop implements pb.AgentServer.
func (s *service) Stop(context.Context, *pb.StopRequest) (*pb.StopResponse, error) {
	return &pb.StopResponse{}, s.with(func(c *crew) error {
		c.endTasks()
		s.endOfWatch.Do(func() { close(s.stopped) })
		return nil
	})
}
