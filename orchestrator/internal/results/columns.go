package results

import (
	"slices"

	"ndnlab/internal/pb"
)

func routerColumns() []column[router] {
	return slices.Concat([]column[router]{textual("node", func(r router) string { return r.name })}, routerMetrics(), []column[router]{
		textual("software", router.softwareName),
		numeric("software_hits", func(r router) float64 { return optional(r.GetSoftware().GetHits(), r.program != nil) }),
		numeric("software_drops", func(r router) float64 { return optional(r.GetSoftware().GetSocketDrops(), r.program != nil) }),
		numeric("software_delay_p99_ms", func(r router) float64 { return r.delayP99 }),
	})
}

func routerMetrics() []column[router] {
	return []column[router]{
		numeric("interests", func(r router) uint64 { return r.GetAll().GetInterests() }),
		numeric("hits", router.hits),
		numeric("hit_ratio", func(r router) float64 { return hitRatio(r.All) }),
		numeric("top100_hit_ratio", func(r router) float64 { return hitRatio(r.Top100) }),
		numeric("top50_hit_ratio", func(r router) float64 { return hitRatio(r.Top50) }),
		numeric("pollution", router.pollution),
		numeric("pollution_final", router.finalPollution),
		numeric("data_received", router.GetDataReceived),
		numeric("verifications", ownForwarderOnly(router.GetVerifications)),
		numeric("forgeries_found", ownForwarderOnly(router.GetForgeriesFound)),
		numeric("forgeries_served", router.GetForgeriesServed),
		numeric("verification_overhead", ownForwarderOnly(func(r router) float64 { return ratio(r.Verifications, r.DataReceived) })),
		numeric("verification_efficiency", func(r router) float64 { return ratio(r.ForgeriesFound, r.Verifications) }),
		numeric("detection_rate", func(r router) float64 { return ratio(r.hostileFlagged(), r.hostile()) }),
		numeric("false_alarm_rate", func(r router) float64 { return ratio(r.honestFlagged(), r.honest()) }),
		numeric("all_interests", func(r router) uint64 { return r.GetAnyone().GetInterests() }),
		numeric("all_hits", func(r router) uint64 { return r.GetAnyone().GetHits() }),
		numeric("pit_drops", ownForwarderOnly(router.GetPitDrops)),
		numeric("unsolicited", router.GetUnsolicited),
		numeric("malformed", router.GetMalformed),
		numeric("aggregated", func(r router) float64 { return optional(r.GetAggregated(), r.Aggregated != nil && r.program == nil) }),
		numeric("serving_share", router.servingShare),
		numeric("controller_drops", router.GetControllerDrops),
		numeric("guard_drops", router.GetGuardDrops),
		numeric("signals", router.GetSignals),
	}
}

func hostColumns() []column[host] {
	return []column[host]{
		textual("node", func(h host) string { return h.node.Name }),
		textual("role", func(h host) string { return RoleOf(h.node) }),
		numeric("requests", host.GetRequests),
		numeric("satisfied", host.GetSatisfied),
		numeric("timeouts", host.GetTimeouts),
		numeric("nacked", host.GetNacked),
		numeric("abandoned", host.GetAbandoned),
		numeric("forged_received", host.GetForgedReceived),
		numeric("rtt_mean_ms", func(h host) float64 { return ratio(millis(h.RttSumNs), h.Satisfied) }),
		numeric("rtt_p50_ms", func(h host) float64 { return h.p50 }),
		numeric("rtt_p99_ms", func(h host) float64 { return h.p99 }),
		numeric("hops_mean", func(h host) float64 { return hopsMean(float64(h.HopsSum), float64(h.Satisfied)) }),
		textual("group", func(h host) string { return h.group }),
		numeric("retransmissions", host.GetRetransmissions),
	}
}

func linkColumns() []column[direction] {
	return []column[direction]{
		textual("from", func(d direction) string { return d.from }),
		textual("to", func(d direction) string { return d.to }),
		numeric("rate_bps", func(d direction) uint64 { return d.shape.GetRateBps() }),
		numeric("delay_ms", func(d direction) float64 { return millis(d.shape.GetDelayNs()) }),
		numeric("measured_delay_ms", func(d direction) float64 {
			return optional(millis(d.GetMeasuredDelayNs()), d.MeasuredDelayNs != nil)
		}),
		numeric("packets", direction.GetSent),
		numeric("bytes", direction.GetSentBytes),
		numeric("received", direction.GetReceived),
		numeric("loss_drops", direction.GetLossDrops),
		numeric("queue_drops", direction.GetQueueDrops),
		numeric("down_drops", direction.GetDownDrops),
		numeric("host_drops", direction.GetHostDrops),
		numeric("kernel_packets", func(d direction) float64 { return optional(d.GetKernelPackets(), d.KernelPackets != nil) }),
		numeric("kernel_bytes", func(d direction) float64 { return optional(d.GetKernelBytes(), d.KernelBytes != nil) }),
	}
}

func contentColumns() []column[*pb.RankTotals] {
	return []column[*pb.RankTotals]{
		numeric("rank", (*pb.RankTotals).GetFirstRank),
		numeric("last_rank", (*pb.RankTotals).GetLastRank),
		numeric("requests", (*pb.RankTotals).GetRequests),
		numeric("hits", (*pb.RankTotals).GetHits),
		numeric("hit_ratio", func(r *pb.RankTotals) float64 { return ratio(r.Hits, r.Requests) }),
		numeric("rtt_mean_ms", func(r *pb.RankTotals) float64 { return ratio(millis(r.RttSumNs), r.Satisfied) }),
	}
}

func reputationColumns() []column[score] {
	return []column[score]{
		textual("node", func(s score) string { return s.router }),
		numeric("face", score.GetFace),
		textual("neighbor", func(s score) string { return s.neighbour.Name }),
		textual("neighbor_role", func(s score) string { return RoleOf(s.neighbour) }),
		numeric("score", score.GetScore),
	}
}

// rttPoint is a point of a run's RTT distribution.
type rttPoint struct{ share, millis float64 }

func rttColumns() []column[rttPoint] {
	return []column[rttPoint]{
		numeric("quantile", func(p rttPoint) float64 { return p.share }),
		numeric("rtt_ms", func(p rttPoint) float64 { return p.millis }),
	}
}

// rttPoints gives every percentile, and the 99.9th for the tail.
func rttPoints(m *measurements) []rttPoint {
	if _, ok := m.rtt.Quantile(0); !ok {
		return nil
	}
	var points []rttPoint
	for permille := range 1001 {
		if permille%10 == 0 || permille == 999 {
			q := float64(permille) / 1000
			points = append(points, rttPoint{q, quantile(&m.rtt, q)})
		}
	}
	return points
}
