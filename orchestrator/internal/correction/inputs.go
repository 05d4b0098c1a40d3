package correction

import (
	"maps"
	"slices"
	"strings"
	"time"
	"unicode"

	"google.golang.org/protobuf/proto"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/plan"
)

// networkDiffers reports whether a topology from a file, or with names beyond ASCII, now gives other nodes, links or routes.
func networkDiffers(f *facts) bool {
	accented := slices.ContainsFunc(f.plan.Nodes, func(n *pb.Node) bool {
		return strings.ContainsFunc(n.Name, func(r rune) bool { return r > unicode.MaxASCII })
	})
	return !f.cellSeen && (accented || f.Planner.readsTopology(f.Cell)) &&
		f.plannedOtherwise(func(today *plan.Run) bool { return !sameNetwork(f.plan, today.Plan) })
}

func sameNetwork(a, b *pb.Plan) bool {
	return slices.EqualFunc(a.Nodes, b.Nodes, func(x, y *pb.Node) bool {
		return x.Name == y.Name && x.Role == y.Role && x.Cache.GetSize() == y.Cache.GetSize() && sameMessages(x.Routes, y.Routes)
	}) && sameMessages(a.Links, b.Links)
}

func sameMessages[M proto.Message](a, b []M) bool {
	return slices.EqualFunc(a, b, func(x, y M) bool { return proto.Equal(x, y) })
}

// traceDiffers reports whether a trace now gives other names, hosts or numbers of requests than the run had.
func traceDiffers(f *facts) bool {
	return !f.cellSeen && f.plan.HasTrace() && f.plannedOtherwise(func(today *plan.Run) bool {
		if !sameNetwork(f.plan, today.Plan) || f.plan.Catalog.GetSize() != today.Plan.Catalog.GetSize() || f.plan.DurationNs != today.Plan.DurationNs {
			return true
		}
		if f.Emulated && f.plan.WarmupNs > 0 { // a late request may have fallen on the other side of the warm-up
			return false
		}
		made := map[uint32]uint64{}
		for _, h := range f.totals.Hosts {
			if h.Requests > 0 && int(h.Node) < len(f.plan.Nodes) && f.plan.Replays(f.plan.Nodes[h.Node]) {
				made[h.Node] = h.Requests
			}
		}
		played, err := play(today.Trace, f.plan.WarmupNs)
		return err != nil || !maps.Equal(made, played.requests)
	})
}

// spreadsTimes reports whether a trace's requests are sent at other times than its lines give.
func spreadsTimes(f *facts) bool {
	if f.cellSeen || !f.plan.GetDemand().GetReplay() {
		return false
	}
	today, err := f.today()
	if err != nil {
		return true
	}
	bursts, err := f.Planner.build(f.Run, func(c *experiment.Config) { c.Consumers.Trace.Resolution = new(time.Duration) })
	if err != nil {
		return false // a trace without times takes no resolution
	}
	spread, errSpread := play(today.Trace, 0)
	written, errWritten := play(bursts.Trace, 0)
	return errSpread != nil || errWritten != nil || spread.timeSum != written.timeSum
}

// playback sums up the requests of a trace.
type playback struct {
	requests map[uint32]uint64 // by node
	timeSum  int64             // in nanoseconds; it may wrap around
}

func play(trace backend.Trace, fromNs int64) (playback, error) {
	p := playback{requests: map[uint32]uint64{}}
	if trace == nil {
		return p, nil
	}
	for r, err := range trace {
		if err != nil {
			return p, err
		}
		if r.AtNs >= fromNs {
			p.requests[r.Node]++
			p.timeSum += r.AtNs
		}
	}
	return p, nil
}
