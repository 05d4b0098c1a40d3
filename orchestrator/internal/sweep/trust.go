package sweep

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/store"
)

// lateShare is how many of a run's packets may be later than the limit.
const lateShare = 0.01

// judgement says how far a run can be trusted.
type judgement struct {
	status     store.Status
	reason     string // empty if ok
	overloaded bool   // running more slowly may help
	relaxed    bool   // it would have been on time with room to spare, even if run faster
}

// judge is the trust check. A run has failed if its counters do not add up, and
// is degraded if the host dropped packets or handled them too late, if a real forwarder
// did or disagrees about its hits, or if the controller program answered too late.
func judge(plan *pb.Plan, totals *pb.Totals) judgement {
	var lateness histogram.Histogram
	if err := lateness.Merge(totals.GetLateness()); err != nil {
		return judgement{status: store.Failed, reason: err.Error()}
	}
	var strain []string
	limit := latenessLimit(plan)
	if late := latePackets(&lateness, limit); late != "" {
		strain = append(strain, late)
	}
	if drops := hostDrops(totals); drops > 0 {
		strain = append(strain, fmt.Sprintf("the host dropped %d packets", drops))
	}
	inSoftware, err := softwareStrain(plan, totals)
	if err != nil {
		return judgement{status: store.Failed, reason: err.Error()}
	}
	strain = append(strain, inSoftware...)
	overloaded := len(strain) > 0
	if err := balance(plan, totals); err != nil {
		return judgement{status: store.Failed, reason: strings.Join(append(strain, "the counters do not add up: "+err.Error()), "; "), overloaded: overloaded}
	}
	if late := lateAnswers(plan, totals); late != "" {
		strain = append(strain, late)
	}
	if len(strain) > 0 {
		return judgement{status: store.Degraded, reason: strings.Join(strain, "; "), overloaded: overloaded}
	}
	return judgement{status: store.OK, relaxed: latePackets(&lateness, limit/(2*slowdown)) == ""}
}

// latePackets says how the packets were too late; "" if they were not. The rarer
// shares are for a stall of the host. It makes few packets late, but the requests that fell
// due in it then leave in one burst, which overflows queues and raises the mean RTT.
func latePackets(lateness *histogram.Histogram, limit time.Duration) string {
	return cmp.Or(lateBeyond(lateness, lateShare, limit), lateBeyond(lateness, 0.001, 10*limit), lateBeyond(lateness, 0.0001, 25*limit))
}

// lateBeyond says that a share of the packets were later than a limit; "" if they were not.
func lateBeyond(lateness *histogram.Histogram, share float64, limit time.Duration) string {
	if late, _ := lateness.Quantile(1 - share); late > limit {
		return fmt.Sprintf("%.2g%% of packets were over %v late, and the limit is %v", 100*share, late.Round(10*time.Microsecond), limit)
	}
	return ""
}

func hostDrops(totals *pb.Totals) (drops uint64) {
	for _, d := range totals.GetDirections() {
		drops += d.HostDrops
	}
	return drops
}

// latenessLimit is a fifth of the median link delay, and at least a millisecond.
func latenessLimit(plan *pb.Plan) time.Duration {
	delays := plan.Delays()
	if len(delays) == 0 {
		return time.Millisecond
	}
	slices.Sort(delays)
	median := (delays[(len(delays)-1)/2] + delays[len(delays)/2]) / 2
	return max(time.Millisecond, median/5)
}

// balance checks that every node and link was heard from, every request has one
// outcome, and every packet one fate.
func balance(plan *pb.Plan, totals *pb.Totals) error {
	roles := map[pb.Role]int{}
	for _, node := range plan.Nodes {
		roles[node.Role]++
	}
	if len(totals.GetRouters()) != roles[pb.Role_ROLE_ROUTER] ||
		len(totals.GetHosts()) != roles[pb.Role_ROLE_CONSUMER]+roles[pb.Role_ROLE_ATTACKER] ||
		len(totals.GetDirections()) != 2*len(plan.Links) {
		return errors.New("some nodes or links reported nothing")
	}
	for _, h := range totals.Hosts {
		if outcomes := h.Satisfied + h.Timeouts + h.Nacked + h.Abandoned; outcomes != h.Requests {
			return fmt.Errorf("%s made %d requests with %d outcomes", plan.Nodes[h.Node].Name, h.Requests, outcomes)
		}
	}
	for _, d := range totals.Directions {
		if dropped := d.LossDrops + d.QueueDrops + d.DownDrops + d.HostDrops; d.Sent != d.Received+dropped {
			link := plan.Links[d.Direction/2]
			ends := [2]string{plan.Nodes[link.A].Name, plan.Nodes[link.B].Name}
			return fmt.Errorf("%s sent %d packets to %s, of which %d arrived and %d were dropped",
				ends[d.Direction%2], d.Sent, ends[1-d.Direction%2], d.Received, dropped)
		}
	}
	return nil
}
