package swarm

import (
	"maps"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// ring has equal loads and, from each node to the next, a link of the given delay.
func ring(delays ...time.Duration) *pb.Plan {
	plan := &pb.Plan{}
	for i, delay := range delays {
		plan.Nodes = append(plan.Nodes, &pb.Node{Name: string(rune('A' + i)), Load: 100})
		plan.Links = append(plan.Links, &pb.Link{A: uint32(i), B: uint32((i + 1) % len(delays)), Shape: &pb.Shape{DelayNs: int64(delay)}})
	}
	return plan
}

func TestPlaceMindsTheUnderlay(t *testing.T) {
	const short, apart, long = time.Millisecond, 3 * time.Millisecond, 10 * time.Millisecond
	machines := []*machine{{name: "near", cores: 1}, {name: "far", cores: 1}}
	delays := underlay{{0, apart}, {apart, 0}}

	shaping := &rpc.Shaping{TimeScale: 1}
	if _, err := place(ring(short, long, short, short, long, short), shaping, machines, delays); err != nil {
		t.Fatal(err)
	}
	if want := map[uint32]int64{1: int64(apart), 4: int64(apart)}; !maps.Equal(shaping.GetUnderlayNs(), want) {
		t.Errorf("cut %v, want the long links: %v", shaping.GetUnderlayNs(), want)
	}

	shortened := ring(long, long)
	shortened.Changes = []*pb.Change{{Links: []*pb.Reshape{{Link: 1, Shape: &pb.Shape{DelayNs: int64(short)}}}}}
	for name, plan := range map[string]*pb.Plan{"from the start": ring(short, short), "after an event": shortened} {
		if _, err := place(plan, &rpc.Shaping{TimeScale: 1}, machines, delays); err == nil || !strings.Contains(err.Error(), "3ms apart") {
			t.Errorf("a link too short %s gave %v", name, err)
		}
		if _, err := place(plan, &rpc.Shaping{TimeScale: 4}, machines, delays); err != nil {
			t.Errorf("a link too short %s is long enough when slowed, but gave %v", name, err)
		}
	}
}

func TestLargerMachinesGetMoreNodes(t *testing.T) {
	machines := []*machine{{cores: 6}, {cores: 2}}
	homes, err := place(ring(make([]time.Duration, 16)...), &rpc.Shaping{TimeScale: 1}, machines, underlay{{0, 0}, {0, 0}})
	small := 0
	for _, home := range homes {
		small += home
	}
	if err != nil || small != 4 {
		t.Errorf("a quarter of the cores got %d of 16 nodes: %v", small, err)
	}
}
