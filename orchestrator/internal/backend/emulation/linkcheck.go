package emulation

import (
	"context"
	"fmt"
	"time"

	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
)

// checkLinks returns each link's measured delay, or refuses the run.
func (r *run) checkLinks(ctx context.Context) ([]*int64, error) {
	answers, err := callAll(ctx, r.agents, "could not check its links", rpc.AgentClient.CheckLinks, &rpc.CheckLinksRequest{})
	if err != nil {
		return nil, err
	}
	delays := make([]*int64, len(r.job.Plan.GetLinks()))
	for _, answer := range answers {
		for _, link := range answer.GetLinks() {
			if int(link.GetLink()) < len(delays) {
				delays[link.GetLink()] = link.DelayNs
			}
		}
	}
	return delays, judgeLinks(r.job.Plan, delays)
}

func judgeLinks(plan *pb.Plan, delays []*int64) error {
	var first string
	var bad int
	for i, link := range plan.GetLinks() {
		want := time.Duration(link.GetShape().GetDelayNs())
		fault := "carried no probe"
		if delays[i] != nil {
			got := time.Duration(*delays[i])
			if (got - want).Abs() <= iface.DelayTolerance(want) {
				continue
			}
			fault = fmt.Sprintf("has a delay of %v instead of %v", got.Round(time.Microsecond), want)
		}
		if bad++; bad == 1 {
			first = fmt.Sprintf("link %s-%s %s", plan.GetNodes()[link.GetA()].GetName(), plan.GetNodes()[link.GetB()].GetName(), fault)
		}
	}
	if bad == 0 {
		return nil
	}
	return fmt.Errorf("the link check failed on %d of %d links: %s; if the host is busy or slow, raise time_scale", bad, len(delays), first)
}
