package iface

import (
	"math"

	"github.com/vishvananda/netlink/nl"
	"golang.org/x/sys/unix"

	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// The disciplines are chained: netem (where used), then tbf, then pfifo. With tbf
// below netem, packets in flight take no room in the link's queue, and the two
// kinds of drop have separate counters.
const (
	rootParent  = 0xffff_ffff
	netemHandle = 1 << 16
	tbfHandle   = 2 << 16
	fifoHandle  = 3 << 16

	tcaNetemLatency64 = 10      // nanoseconds; Linux 4.15
	netemLimit        = 1 << 30 // packets in flight: never the cause of a drop
	// burstSeconds of traffic may pass tbf at once, beyond one frame, so that a
	// timer which fires late does not cost the link any of its rate.
	burstSeconds = 0.001
)

// Shape queues the requests that give a new interface its disciplines. It leaves
// out the loss, which would spoil the link check: Reshape adds that.
func (n *Netlink) Shape(shaping *rpc.Shaping, direction int, shape *pb.Shape) {
	if shaping.GetNetem() {
		n.netem(Create, shaping, direction, 0)
	}
	n.tbf(Create, shaping, direction, shape, 0) // a limit would make a child only to be replaced
	n.qdisc("pfifo", Create, direction, fifoHandle, tbfHandle|1, nl.NewRtAttr(nl.TCA_OPTIONS, nl.Uint32Attr(queue(shape))))
}

// Reshape queues the requests that change an interface's disciplines in place,
// keeping their packets and counters.
func (n *Netlink) Reshape(shaping *rpc.Shaping, direction int, shape *pb.Shape) {
	if shaping.GetNetem() {
		n.netem(0, shaping, direction, shape.GetLoss())
	}
	n.tbf(0, shaping, direction, shape, queue(shape)) // tbf hands its limit to the pfifo
}

// queue is at least 1 because every packet passes through it, waiting or not.
func queue(shape *pb.Shape) uint32 { return max(1, shape.GetQueue()) }

func (n *Netlink) netem(flags int, shaping *rpc.Shaping, direction int, loss float64) {
	parameters := nl.TcNetemQopt{Limit: netemLimit, Loss: uint32(math.Round(loss * math.MaxUint32))}
	options := nl.NewRtAttr(nl.TCA_OPTIONS, parameters.Serialize())
	options.AddRtAttr(tcaNetemLatency64, nl.Uint64Attr(uint64(NetemDelay(shaping, direction))))
	n.qdisc("netem", flags, direction, netemHandle, rootParent, options)
}

func (n *Netlink) tbf(flags int, shaping *rpc.Shaping, direction int, shape *pb.Shape, limit uint32) {
	rate := max(1, math.Round(float64(shape.GetRateBps())/8/shaping.GetTimeScale())) // bytes per second
	burst := min(float64(shaping.GetMaxFrame())+rate*burstSeconds, math.MaxInt32)
	parameters := nl.TcTbfQopt{
		Rate:  nl.TcRateSpec{Linklayer: nl.LINKLAYER_ETHERNET, Rate: uint32(min(rate, math.MaxUint32))},
		Limit: limit,
	}
	options := nl.NewRtAttr(nl.TCA_OPTIONS, nil)
	options.AddRtAttr(nl.TCA_TBF_PARMS, parameters.Serialize())
	options.AddRtAttr(nl.TCA_TBF_RATE64, nl.Uint64Attr(uint64(rate)))
	options.AddRtAttr(nl.TCA_TBF_BURST, nl.Uint32Attr(uint32(burst)))
	parent := uint32(rootParent)
	if shaping.GetNetem() {
		parent = netemHandle | 1
	}
	n.qdisc("tbf", flags, direction, tbfHandle, parent, options)
}

func (n *Netlink) qdisc(kind string, flags, direction int, handle, parent uint32, options *nl.RtAttr) {
	n.Add("setting "+kind+" on "+Name(direction/2), unix.RTM_NEWQDISC, flags,
		&nl.TcMsg{Ifindex: int32(Index(direction)), Handle: handle, Parent: parent},
		nl.NewRtAttr(nl.TCA_KIND, nl.ZeroTerminated(kind)), options)
}
