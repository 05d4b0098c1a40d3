package emulation

import (
	"time"

	"ndnlab/internal/pb"
	"ndnlab/internal/software"
)

// What a packet costs in a run, as multiples of wiring.PacketCost, which is taken
// on one warm link with no waking and no NDN work.
const (
	sharedLoopCost = 2.5 // a loop that serves many nodes, and is busy enough to handle packets in batches
	frontCost      = 4   // such a loop among real forwarders, which take its core from it
	ownProcessCost = 16  // nearly every packet wakes a process twice
	crowdingCost   = 0.7 // more for each process per core: their runtimes wake too
)

// How much of the cores a run can use and still be on time. Loops that have the cores to
// themselves turn late at about 0.85. Processes that take turns do so sooner.
const (
	aloneShare   = 0.75
	inTurnsShare = 0.5
)

// Capacity estimates the packets per second that so many cores carry on time.
func Capacity(plan *pb.Plan, packetCost time.Duration, cores float64, perNode bool) float64 {
	own, busyShare := sharedLoopCost, aloneShare
	if perNode {
		own, busyShare = ownProcessCost+crowdingCost*float64(len(plan.GetNodes()))/max(1, cores), inTurnsShare
	} else if plan.FirstWithSoftware() != nil {
		own, busyShare = frontCost, inTurnsShare
	}
	var packets, work, busiest float64 // per second
	for _, node := range plan.GetNodes() {
		cost := own
		if node.GetSoftware() != nil {
			cost += software.Find(node.Software.Name).PacketCost
		}
		packets, work, busiest = packets+node.GetLoad(), work+node.GetLoad()*cost, max(busiest, node.GetLoad()*cost)
	}
	loops, cost := cores, own
	if busiest > 0 {
		loops, cost = min(loops, work/busiest), work/packets // one node is never split
	}
	return loops * busyShare / (cost * packetCost.Seconds())
}
