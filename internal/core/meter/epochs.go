package meter

import (
	"math/bits"
	"time"

	"ndnlab/internal/pb"
)

// MaxReshuffles bounds [Reshuffles]. More would leave too few random bits to tell Interests apart.
const MaxReshuffles = 1<<16 - 1

// Reshuffles is the most that a consumer's Interest can outlive. No link drops an Interest
// for its age, so it may reach a cache after its lifetime.
func Reshuffles(plan *pb.Plan) int64 {
	period := plan.GetCatalog().GetReshuffleNs()
	if period == 0 {
		return 0
	}
	lifetime, delay := plan.GetDemand().GetLifetimeNs(), int64(0)
	for _, group := range plan.Groups {
		lifetime = max(lifetime, group.GetDemand().GetLifetimeNs())
	}
	for _, shape := range plan.Shapes() {
		delay = max(delay, shape.GetDelayNs())
	}
	return (min(lifetime+delay, plan.DurationNs) + period - 1) / period
}

// epochs tells the ranking that a consumer's Interest was drawn from, which may have been
// reshuffled while it travelled. The low bits of its Nonce are those of that epoch.
type epochs struct {
	mask uint32
	last time.Duration // at which a request can be made
}

func epochsOf(plan *pb.Plan) epochs {
	return epochs{1<<bits.Len64(uint64(min(Reshuffles(plan), MaxReshuffles))) - 1, time.Duration(plan.DurationNs) - 1}
}

func (e epochs) stamp(random uint32, epoch int) uint32 { return random&^e.mask | uint32(epoch)&e.mask }

// sentIn gives the latest epoch up to the present one that fits an Interest's stamp.
func (e epochs) sentIn(present int, mark Mark) int {
	return present - int((uint32(present)-uint32(mark))&e.mask)
}
