package emulation

import (
	"context"
	"errors"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"pgregory.net/rapid"

	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend"
)

func TestSplitIsEvenToWithinOneNode(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		loads := rapid.SliceOfN(rapid.Float64Range(0, 1e5), 1, 60).Draw(t, "loads")
		n := rapid.IntRange(1, 70).Draw(t, "teams")
		plan := &pb.Plan{}
		var nodes, all []uint32
		for i, load := range loads {
			plan.Nodes, nodes = append(plan.Nodes, &pb.Node{Load: load}), append(nodes, uint32(i))
		}
		teams := Split(plan, nodes, n)
		sums := make([]float64, len(teams))
		for i, team := range teams {
			all = append(all, team.Nodes...)
			for _, node := range team.Nodes {
				sums[i] += loads[node]
			}
		}
		slices.Sort(all)
		if !slices.Equal(all, nodes) || len(teams) != min(n, len(nodes)) || slices.Max(sums)-slices.Min(sums) > slices.Max(loads)+10 {
			t.Fatalf("teams %v with loads %v", teams, sums)
		}
	})
}

func TestLinkCheckRefusesWhatWasNotAskedFor(t *testing.T) {
	plan := &pb.Plan{
		Nodes: []*pb.Node{{Name: "A"}, {Name: "B"}},
		Links: []*pb.Link{{A: 0, B: 1, Shape: &pb.Shape{DelayNs: int64(10 * time.Millisecond)}}},
	}
	for want, measured := range map[string]*int64{
		"link A-B carried no probe":                    nil,
		"link A-B has a delay of 20µs instead of 10ms": new(int64(20e3)),
		"link A-B has a delay of 12ms instead of 10ms": new(int64(12e6)),
	} {
		if err := judgeLinks(plan, []*int64{measured}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		} else if _, retried := errors.AsType[*backend.OverloadError](err); retried != (measured != nil) {
			t.Errorf("%q counts as overload: %v", want, retried)
		}
	}
	if err := judgeLinks(plan, []*int64{new(int64(10.2e6))}); err != nil {
		t.Error(err)
	}
	plan.Links[0].Back = &pb.Shape{DelayNs: int64(30 * time.Millisecond)}
	if judgeLinks(plan, []*int64{new(int64(20e6))}) != nil || judgeLinks(plan, []*int64{new(int64(10e6))}) == nil {
		t.Error("with 10ms one way and 30ms back, half a round trip must be 20ms")
	}
}

func TestNetemHasOnlyTheDelayThatNeverVaries(t *testing.T) {
	plan := &pb.Plan{
		Links:   []*pb.Link{{Shape: &pb.Shape{DelayNs: 50}, Back: &pb.Shape{DelayNs: 30, JitterNs: 12}}},
		Changes: []*pb.Change{{Links: []*pb.Reshape{{Shape: &pb.Shape{DelayNs: 20}}}}},
	}
	if got := NewShaping(plan, 1, true).NetemDelayNs; !maps.Equal(got, map[uint32]int64{0: 20, 1: 18}) {
		t.Errorf("netem's delays are %v", got)
	}
}

func TestSamplesWaitForTheSlowestAgent(t *testing.T) {
	var merged []uint64
	in := newInbox(backend.Job{OnSample: func(s *pb.Sample) error { merged = append(merged, s.Requests); return nil }}, 2)
	for _, e := range [][2]int{{0, 1}, {0, 2}, {0, 3}, {1, 10}, {1, 20}} {
		if err := in.take(e[0], &rpc.AgentEvent{Event: &rpc.AgentEvent_Sample{Sample: &pb.Sample{Requests: uint64(e[1])}}}); err != nil {
			t.Fatal(err)
		}
	}
	if !slices.Equal(merged, []uint64{11, 22}) {
		t.Errorf("got %v, want [11 22]", merged)
	}
}

func TestAReviewCanEndTheWaitAndNeverBlocksAnAgent(t *testing.T) {
	enough := errors.New("enough")
	job := backend.Job{Review: func(*pb.Sample, func() (*pb.Totals, error)) error { return enough }}
	r := &run{job: job, inbox: newInbox(job, 1)}
	for range 5 { // nobody is reviewing yet
		if err := r.inbox.take(0, &rpc.AgentEvent{Event: &rpc.AgentEvent_Sample{Sample: &pb.Sample{}}}); err != nil {
			t.Fatal(err)
		}
	}
	if err := r.awaitIdle(t.Context()); !errors.Is(err, enough) {
		t.Errorf("got %v", err)
	}
}

// goneAgent answers every call as gRPC does for a process that has ended.
type goneAgent struct{}

func (goneAgent) Invoke(context.Context, string, any, any, ...grpc.CallOption) error {
	return status.Error(codes.Unavailable, "")
}

func (goneAgent) NewStream(context.Context, *grpc.StreamDesc, string, ...grpc.CallOption) (grpc.ClientStream, error) {
	return nil, status.Error(codes.Unavailable, "")
}

func TestAnInterruptIsNotBlamedOnTheAgentsThatItEnded(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	run := func() error {
		_, err := Run(ctx, backend.Job{Plan: &pb.Plan{}}, &rpc.Shaping{}, []Agent{{Conn: goneAgent{}}})
		return err
	}
	if err := run(); err == nil || !strings.Contains(err.Error(), "died") {
		t.Errorf("without an interrupt, got %v", err)
	}
	cancel()
	for range 1000 { // the two race
		if err := run(); !errors.Is(err, context.Canceled) {
			t.Fatalf("got %v", err)
		}
	}
}

func TestFilesStayInTheirFolder(t *testing.T) {
	dir := t.TempDir()
	if err := os.Mkdir(dir+"/files", 0o700); err != nil {
		t.Fatal(err)
	}
	in := newInbox(backend.Job{Files: dir + "/files"}, 1)
	for _, name := range []string{"../out", dir + "/out", "..", ""} {
		if err := in.write(&rpc.FileChunk{Name: name}); err == nil {
			t.Errorf("%q was written", name)
		}
	}
}
