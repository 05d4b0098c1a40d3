package emulation

import (
	"time"

	"ndnlab/internal/pb"
)

// What a packet costs in a run, as multiples of wiring.PacketCost, which is taken
// on one warm link with no waking and no NDN work.
const (
	sharedLoopCost = 4   // a loop serves many nodes
	ownProcessCost = 16  // nearly every packet wakes a process twice
	crowdingCost   = 0.7 // more for each process per core: their runtimes wake too
	// busyShare is how much of a core a loop can use and still be on time.
	busyShare = 0.5
)

// Capacity estimates the packets per second that so many cores carry on time.
func Capacity(plan *pb.Plan, packetCost time.Duration, cores int, perNode bool) float64 {
	var total, busiest float64
	for _, node := range plan.GetNodes() {
		total += node.GetLoad()
		busiest = max(busiest, node.GetLoad())
	}
	loops := float64(cores)
	if busiest > 0 {
		loops = min(loops, total/busiest) // one node is never split
	}
	cost := float64(sharedLoopCost)
	if perNode {
		cost = ownProcessCost + crowdingCost*float64(len(plan.GetNodes()))/float64(cores)
	}
	return loops * busyShare / (cost * packetCost.Seconds())
}
