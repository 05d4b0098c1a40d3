package worker

import (
	"context"
	"net"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"google.golang.org/grpc"

	"ndnlab/internal/child"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// remote is a worker with a wrong clock, on a way that is mostly congested one way.
type remote struct {
	rpc.UnimplementedWorkerServer
	skew  time.Duration
	beats int
	asked atomic.Int32
}

func (r *remote) Attend(_ *rpc.AttendRequest, stream grpc.ServerStreamingServer[rpc.Beat]) error {
	for range r.beats {
		if err := stream.Send(&rpc.Beat{}); err != nil {
			return err
		}
		select {
		case <-time.After(time.Second):
		case <-stream.Context().Done():
		}
	}
	<-stream.Context().Done()
	return nil
}

func (r *remote) Clock(context.Context, *rpc.ClockRequest) (*rpc.ClockResponse, error) {
	time.Sleep(5 * time.Millisecond)
	if r.asked.Add(1) != 7 {
		time.Sleep(80 * time.Millisecond)
	}
	defer time.Sleep(5 * time.Millisecond)
	return &rpc.ClockResponse{UnixNs: time.Now().Add(r.skew).UnixNano()}, nil
}

func (*remote) Describe(context.Context, *rpc.DescribeRequest) (*rpc.Machine, error) {
	return &rpc.Machine{Build: "v0.0.0"}, nil
}

func attend(t *testing.T, r *remote) *Worker {
	t.Helper()
	ours, theirs := net.Pipe()
	server := grpc.NewServer()
	rpc.RegisterWorkerServer(server, r)
	go func() { _ = server.Serve(child.Listen(theirs)) }()
	t.Cleanup(server.Stop)
	conn, err := child.Connect(ours)
	if err != nil {
		t.Fatal(err)
	}
	w, err := Attend(t.Context(), "machine m7", conn)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(w.Close)
	return w
}

func TestClockOffsetTrustsTheQuickestExchange(t *testing.T) {
	for _, skew := range []time.Duration{0, 3 * time.Hour, -250 * time.Millisecond} {
		synctest.Test(t, func(t *testing.T) {
			if got, err := attend(t, &remote{skew: skew, beats: 5}).ClockOffset(t.Context()); err != nil || got != skew {
				t.Errorf("got %v, %v; want %v", got, err, skew)
			}
		})
	}
}

func TestASilentWorkerIsLost(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := attend(t, &remote{beats: 60})
		time.Sleep(time.Minute)
		if err := w.Lost(); err != nil {
			t.Fatalf("while it beats: %v", err)
		}
		time.Sleep(9 * time.Second)
		if _, err := w.ClockOffset(t.Context()); err == nil || !strings.Contains(err.Error(), "m7 died or was cut off") {
			t.Errorf("after it fell silent: %v", err)
		}
	})
}

func TestAnotherBuildIsRefused(t *testing.T) {
	if _, err := attend(t, &remote{beats: 5}).Describe(t.Context()); err == nil || !strings.Contains(err.Error(), "holds ndnlab v0.0.0") {
		t.Errorf("got %v", err)
	}
}

func TestExternalProgramsAreRefused(t *testing.T) {
	plan := &pb.Plan{Nodes: []*pb.Node{{Name: "R", Role: pb.Role_ROLE_ROUTER}, {Name: "ping", Role: pb.Role_ROLE_EXTERNAL}}}
	if err := Check(plan); err == nil || !strings.Contains(err.Error(), "ping") {
		t.Errorf("got %v", err)
	}
}
