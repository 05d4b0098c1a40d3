package results

// All lists every metric, in the order in which tables show them. To add one, add a row here and describe it
// in docs/results.md. Its column goes to the end of each file that it is in.
func All() []Metric {
	const (
		ofHosts   = Summary | PerHost | PerGroup
		ofRouters = Summary | PerRouter
		tables    = Terminal | Report
	)
	requests, satisfied := Hosts.requests, overHosts(host.GetSatisfied)
	verifications, found := overOwnRouters(router.GetVerifications), overOwnRouters(router.GetForgeriesFound)
	return []Metric{
		{
			Name: "hit_ratio", Title: "Hit ratio", Heading: "hit ratio", Unit: Share, In: ofRouters | PerTrial | tables | Headline,
			run: perRequest((*measurements).hits), routers: hitRatio(router.GetAll),
		},
		{
			Name: "pollution", Title: "Pollution", Heading: "pollution", Unit: Share, In: ofRouters | tables | Headline,
			routers: ifKnownEverywhere(router.pollution, meanOfRouters(router.pollution)),
		},
		{
			Name: "pollution_final", Title: "Final pollution", Heading: "final pollution", Unit: Share, In: ofRouters | tables | Detail,
			routers: ifKnownEverywhere(router.finalPollution, meanOfRouters(router.finalPollution)), show: ifOnlyFinalPollution,
		},
		{
			Name: "pollution_worst", Title: "Pollution at the worst router", Heading: "worst router", Unit: Share, In: Summary | tables,
			routers: ifKnownEverywhere(router.pollution, worstOfRouters(router.pollution)), show: ifAny,
		},
		{
			Name: "rtt_mean_ms", Title: "Mean RTT", Heading: "mean RTT", Unit: Millis, In: ofHosts | tables | Headline | GroupTable, Answered: true,
			hosts: per(overHosts(func(h host) float64 { return millis(h.RttSumNs) }), satisfied),
		},
		{Name: "hops_mean", Title: "Mean hops", Heading: "hops", Unit: Number, In: ofHosts | tables | GroupTable, Answered: true, hosts: Hosts.meanHops},
		{
			Name: "producer_load", Title: "Producer load", Heading: "producer load", Unit: Share, In: Summary | tables,
			run: perRequest(func(r *measurements) float64 { return r.producerInterests }),
		},

		// How the requests ended.
		{Name: "hosts", Title: "Hosts", Heading: "hosts", Unit: Size, In: PerGroup | GroupTable, hosts: func(h Hosts) float64 { return float64(h.size) }},
		{Name: "requests", Title: "Requests", Heading: "requests", Unit: Size, In: ofHosts | Terminal | GroupTable, hosts: requests},
		{
			Name: "satisfaction", Title: "Requests satisfied", Heading: "satisfied", Unit: Share, In: Summary | PerGroup | PerTrial | tables | Headline | GroupTable,
			hosts: per(satisfied, requests), show: ifSatisfactionMatters,
		},
		{Name: "satisfied", In: ofHosts, hosts: satisfied},
		{Name: "timeouts", Heading: "timeouts", In: ofHosts | Terminal, hosts: overHosts(host.GetTimeouts), show: ifAny},
		{Name: "nacked", Heading: "nacked", In: ofHosts | Terminal, hosts: overHosts(host.GetNacked), show: ifAny},
		{Name: "abandoned", In: ofHosts, hosts: overHosts(host.GetAbandoned)},

		// Attacks and defences.
		{
			Name: "detection_rate", Title: "Detection rate", Heading: "detection", Unit: Share, In: ofRouters | tables | Headline,
			routers: per(overRouters(router.hostileFlagged), overRouters(router.hostile)),
		},
		{
			Name: "false_alarm_rate", Title: "False alarm rate", Heading: "false alarms", Unit: Share, In: ofRouters | tables | Headline,
			routers: per(overRouters(router.honestFlagged), overRouters(router.honest)),
		},
		{
			// One arriving Data may be checked more than once.
			Name: "verification_overhead", Title: "Verification overhead", Heading: "checks per Data", Unit: Load, In: ofRouters | tables,
			routers: per(verifications, overRouters(router.GetDataReceived)), show: ifAny,
		},
		{Name: "verification_efficiency", Title: "Verification efficiency", Unit: Share, In: ofRouters | Report, routers: per(found, verifications), show: ifAny},
		{Name: "forged_received", Title: "Forgeries received", Heading: "forgeries", In: ofHosts | tables, hosts: overHosts(host.GetForgedReceived), show: ifAny},
		{Name: "forgeries_served", In: ofRouters, routers: overRouters(router.GetForgeriesServed)},
		{Name: "controller_drops", Title: "Interests dropped by the controller", In: ofRouters | Report, routers: overRouters(router.GetControllerDrops), show: ifAny},
		{Name: "guard_drops", Title: "Interests dropped by guards", Heading: "guard drops", In: ofRouters | tables, routers: overRouters(router.GetGuardDrops), show: ifAny},
		{Name: "retransmissions", Title: "Retransmissions", Heading: "retransmissions", In: Summary | PerHost | tables, hosts: overHosts(host.GetRetransmissions), show: ifAny},

		// Finer views of the above.
		{Name: "top100_hit_ratio", Title: "Top-100 hit ratio", Unit: Share, In: ofRouters | Detail, run: topHitRatio(100), routers: hitRatio(router.GetTop100)},
		{Name: "top50_hit_ratio", Title: "Top-50 hit ratio", Unit: Share, In: ofRouters | Detail, run: topHitRatio(50), routers: hitRatio(router.GetTop50)},
		{Name: "rtt_p50_ms", Title: "Median RTT", Unit: Millis, In: ofHosts | Detail, Answered: true, hosts: func(h Hosts) float64 { return h.p50 }},
		{Name: "rtt_p99_ms", Title: "99th percentile of RTT", Unit: Millis, In: ofHosts | Detail, Answered: true, hosts: func(h Hosts) float64 { return h.p99 }},
		{
			Name: "serving_share", Unit: Number, In: ofRouters,
			routers: ifKnownEverywhere(router.servingShare, per(overRouters(router.GetServing), overRouters(router.GetCached))),
		},

		// Packets.
		{Name: "packets", In: Summary, run: overLinks(direction.GetSent)},
		{Name: "queue_drops", In: Summary | PerTrial, run: overLinks(direction.GetQueueDrops)},
		{Name: "loss_drops", In: Summary, run: overLinks(direction.GetLossDrops)},
		{Name: "down_drops", In: Summary, run: overLinks(direction.GetDownDrops)},
		{Name: "pit_drops", In: ofRouters | PerTrial, routers: overOwnRouters(router.GetPitDrops)},
		{Name: "interests", In: PerRouter, routers: overRouters(func(r router) uint64 { return r.GetAll().GetInterests() })},
		{Name: "hits", In: PerRouter, routers: overRouters(router.hits)},
		{Name: "all_interests", In: PerRouter, routers: overRouters(func(r router) uint64 { return r.GetAnyone().GetInterests() })},
		{Name: "all_hits", In: PerRouter, routers: overRouters(func(r router) uint64 { return r.GetAnyone().GetHits() })},
		{Name: "aggregated", In: PerRouter, routers: overOwnRouters(func(r router) float64 { return optional(r.GetAggregated(), r.Aggregated != nil) })},
		{Name: "data_received", In: PerRouter, routers: overRouters(router.GetDataReceived)},
		{Name: "verifications", In: PerRouter, routers: verifications},
		{Name: "forgeries_found", In: PerRouter, routers: found},
		{Name: "unsolicited", In: PerRouter, routers: overRouters(router.GetUnsolicited)},
		{Name: "malformed", In: PerRouter, routers: overRouters(router.GetMalformed)},
		{Name: "signals", In: PerRouter, routers: overRouters(router.GetSignals)},
	}
}
