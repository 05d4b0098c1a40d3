package swarm

import (
	"fmt"
	"math"
	"slices"
	"time"

	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend/swarm/partition"
)

// place returns each node's machine. For each link between two machines, it records in shaping
// the delay of the real network between them, which the link then need not add.
func place(plan *pb.Plan, shaping *rpc.Shaping, machines []*machine, delays underlay) ([]int, error) {
	var farthest time.Duration
	shares := make([]float64, len(machines))
	for i, m := range machines {
		shares[i], farthest = m.cores, max(farthest, slices.Max(delays[i]))
	}
	shortest := shortestDelays(plan, shaping.GetTimeScale())
	edges := make([]partition.Edge, len(plan.GetLinks()))
	for i, link := range plan.GetLinks() {
		edges[i] = partition.Edge{A: int(link.GetA()), B: int(link.GetB()), Cost: 1}
		if shortest[i] < farthest {
			edges[i].Cost = int64(len(edges)) // dearer than all the others together
		}
	}
	machineOf := partition.Split(weights(plan), edges, shares)

	shaping.UnderlayNs = map[uint32]int64{}
	for i, edge := range edges {
		a, b := machineOf[edge.A], machineOf[edge.B]
		if a == b {
			continue
		}
		if delays[a][b] > shortest[i] {
			return nil, fmt.Errorf("link %s-%s would join machines %s and %s, which are %v apart, but it may take only %v: "+
				"raise its delay or time_scale, or use --placement %s",
				plan.GetNodes()[edge.A].GetName(), plan.GetNodes()[edge.B].GetName(), machines[a].name, machines[b].name,
				delays[a][b].Round(time.Microsecond), shortest[i], Spread)
		}
		shaping.UnderlayNs[uint32(i)] = int64(delays[a][b])
	}
	return machineOf, nil
}

// weights are the expected loads, plus a little: an idle node takes memory too.
func weights(plan *pb.Plan) []float64 {
	var total float64
	for _, node := range plan.GetNodes() {
		total += node.GetLoad()
	}
	weights := make([]float64, len(plan.GetNodes()))
	for i, node := range plan.GetNodes() {
		weights[i] = node.GetLoad() + 1 + 0.05*total/float64(len(weights))
	}
	return weights
}

// shortestDelays is the least delay that each link has during the run, in wall time. Jitter counts
// only down to a tenth of the delay: cutting off the draws below that moves their mean by 0.25% at most.
func shortestDelays(plan *pb.Plan, timeScale float64) []time.Duration {
	shortest := slices.Repeat([]time.Duration{math.MaxInt64}, len(plan.GetLinks()))
	for direction, shape := range plan.Shapes() {
		least := max(shape.LeastDelay(), time.Duration(shape.GetDelayNs()/10))
		shortest[direction/2] = min(shortest[direction/2], time.Duration(float64(least)*timeScale))
	}
	return shortest
}
