package emulation

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"ndnlab/internal/iface"
	"ndnlab/internal/pb"
	"ndnlab/internal/rpc"
	"ndnlab/orchestrator/internal/backend"
)

// checkLinks returns half of each link's round trip, or refuses the run.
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
	var off time.Duration
	for i, link := range plan.GetLinks() {
		want := link.MeanDelay()
		fault := "carried no probe"
		if delays[i] != nil {
			got := time.Duration(*delays[i])
			if (got - want).Abs() <= iface.DelayTolerance(want) {
				continue
			}
			off = max(off, (got - want).Abs())
			fault = fmt.Sprintf("has a delay of %v instead of %v", got.Round(time.Microsecond), want)
		}
		if bad++; bad == 1 {
			first = fmt.Sprintf("link %s-%s %s", plan.GetNodes()[link.GetA()].GetName(), plan.GetNodes()[link.GetB()].GetName(), fault)
		}
	}
	if bad == 0 {
		return nil
	}
	failure := fmt.Sprintf("the link check failed on %d of %d links: %s", bad, len(delays), first)
	if slices.Contains(delays, nil) { // a broken link, which no time scale mends
		return errors.New(failure)
	}
	return &backend.OverloadError{Late: off, Reason: failure}
}
