package metric

// All lists every metric, in the order in which tables show them. To add one, add a row here and describe it
// in docs/results.md. Its column goes to the end of each file that it is in.
func All() []Metric {
	const (
		ofHosts   = Summary | PerHost | PerGroup
		ofRouters = Summary | PerRouter
		tables    = Terminal | Report
	)
	requests, satisfied := Hosts.requests, overHosts(Host.GetSatisfied)
	verifications, found := overOwnRouters(Router.GetVerifications), overOwnRouters(Router.GetForgeriesFound)
	return []Metric{
		{
			Name: "from_cache", Title: "Answered from a cache", Heading: "from cache", Unit: Share, In: ofHosts | tables | Headline,
			hosts: per(ifCounted(func(h Host) *uint64 { return h.FromCache }), requests), show: ifHitsMislead,
		},
		{
			Name: "hit_ratio", Title: "Hit ratio", Heading: "hit ratio", Unit: Share, In: ofRouters | PerTrial | tables | Headline,
			firstAttempts: true, run: perRequest((*Run).hits), routers: hitRatio(Router.GetAll),
		},
		{
			Name: "pollution", Title: "Pollution", Heading: "pollution", Unit: Share, In: ofRouters | tables | Headline,
			routers: ifKnownEverywhere(Router.pollution, meanOfRouters(Router.pollution)),
		},
		{
			Name: "pollution_final", Title: "Final pollution", Heading: "final pollution", Unit: Share, In: ofRouters | tables | Detail,
			routers: ifKnownEverywhere(Router.finalPollution, meanOfRouters(Router.finalPollution)), show: ifOnlyFinalPollution,
		},
		{
			Name: "pollution_worst", Title: "Pollution at the worst router", Heading: "worst router", Unit: Share, In: Summary | tables,
			routers: ifKnownEverywhere(Router.pollution, worstOfServing(Router.pollution)), show: ifAny,
		},
		{
			Name: "rtt_mean_ms", Title: "Mean RTT", Heading: "mean RTT", Unit: Milliseconds, In: ofHosts | tables | Headline | GroupTable, Answered: true,
			hosts: per(overHosts(func(h Host) float64 { return Millis(h.RttSumNs) }), satisfied),
		},
		{Name: "hops_mean", Title: "Mean hops", Heading: "hops", Unit: Number, In: ofHosts | tables | GroupTable, Answered: true, hosts: Hosts.meanHops},
		{
			// Several copies of a request may reach producers.
			Name: "producer_load", Title: "Producer load", Heading: "producer load", Unit: Load, In: Summary | tables,
			firstAttempts: true, run: perRequest(func(r *Run) float64 { return r.producerInterests }),
		},

		// How the requests ended.
		{Name: "hosts", Title: "Hosts", Heading: "hosts", Unit: Size, In: PerGroup | GroupTable, hosts: func(h Hosts) float64 { return float64(h.size) }},
		{Name: "requests", Title: "Requests", Heading: "requests", Unit: Size, In: ofHosts | Terminal | GroupTable, hosts: requests},
		{
			Name: "satisfaction", Title: "Requests satisfied", Heading: "satisfied", Unit: Share, In: Summary | PerGroup | PerTrial | tables | Headline | GroupTable,
			hosts: per(satisfied, requests), show: ifSatisfactionMatters,
		},
		{Name: "satisfied", In: ofHosts, hosts: satisfied},
		{Name: "satisfied_by_later", Title: "Satisfied by a later request", In: ofHosts | Report, hosts: Hosts.byLater, show: ifAny},
		{Name: "timeouts", Heading: "timeouts", In: ofHosts | Terminal, hosts: overHosts(Host.GetTimeouts), show: ifAny},
		{Name: "nacked", Heading: "nacked", In: ofHosts | Terminal, hosts: overHosts(Host.GetNacked), show: ifAny},
		{Name: "abandoned", In: ofHosts, hosts: overHosts(Host.GetAbandoned)},
		{Name: "harmless_requests", In: PerHost | PerGroup, hosts: ifCounted(func(h Host) *uint64 { return h.HarmlessRequests })},

		// Attacks and defences.
		{
			Name: "detection_rate", Title: "Detection rate", Heading: "detection", Unit: Share, In: ofRouters | tables | Headline,
			run: func(r *Run) float64 { return detectionRate(r.detection) }, routers: func(r Routers) float64 { return detectionRate(r.detection()) },
		},
		{
			Name: "false_alarm_rate", Title: "False alarm rate", Heading: "false alarms", Unit: Share, In: ofRouters | tables | Headline,
			run: func(r *Run) float64 { return falseAlarmRate(r.detection) }, routers: func(r Routers) float64 { return falseAlarmRate(r.detection()) },
		},
		{
			// One arriving Data may be checked more than once.
			Name: "verification_overhead", Title: "Verification overhead", Heading: "checks per Data", Unit: Load, In: ofRouters | tables | Headline,
			routers: per(verifications, overRouters(Router.GetDataReceived)), show: ifAny,
		},
		{Name: "verification_efficiency", Title: "Verification efficiency", Unit: Share, In: ofRouters | Report, routers: per(found, verifications), show: ifAny},
		{Name: "forged_received", Title: "Forgeries received", Heading: "forgeries", In: ofHosts | tables | Headline, hosts: overHosts(Host.GetForgedReceived), show: ifAny},
		{Name: "forgeries_served", In: ofRouters, routers: overRouters(Router.GetForgeriesServed)},
		{Name: "controller_drops", Title: "Interests dropped by the controller", In: ofRouters | Report, routers: overRouters(Router.GetControllerDrops), show: ifAny},
		{Name: "guard_drops", Title: "Interests dropped by guards", Heading: "guard drops", In: ofRouters | tables, routers: overRouters(Router.GetGuardDrops), show: ifAny},
		{Name: "retransmissions", Title: "Retransmissions", Heading: "retransmissions", In: Summary | PerHost | tables, hosts: overHosts(Host.GetRetransmissions), show: ifAny},

		// Finer views of the above.
		{Name: "top100_hit_ratio", Title: "Top-100 hit ratio", Unit: Share, In: ofRouters | Detail, run: topHitRatio(100), routers: hitRatio(Router.GetTop100)},
		{Name: "top50_hit_ratio", Title: "Top-50 hit ratio", Unit: Share, In: ofRouters | Detail, run: topHitRatio(50), routers: hitRatio(Router.GetTop50)},
		{Name: "rtt_p50_ms", Title: "Median RTT", Unit: Milliseconds, In: ofHosts | Detail, Answered: true, hosts: func(h Hosts) float64 { return h.p50 }},
		{Name: "rtt_p99_ms", Title: "99th percentile of RTT", Unit: Milliseconds, In: ofHosts | Detail, Answered: true, hosts: func(h Hosts) float64 { return h.p99 }},
		{
			Name: "serving_share", Unit: Number, In: ofRouters,
			routers: ifKnownEverywhere(Router.servingShare, per(overRouters(Router.GetServing), overRouters(Router.GetCached))),
		},

		// Packets.
		{Name: "packets", In: Summary, run: OverLinks(Direction.GetSent)},
		{Name: "queue_drops", In: Summary | PerTrial, run: OverLinks(Direction.GetQueueDrops)},
		{Name: "loss_drops", In: Summary, run: OverLinks(Direction.GetLossDrops)},
		{Name: "down_drops", In: Summary, run: OverLinks(Direction.GetDownDrops)},
		{Name: "pit_drops", In: ofRouters | PerTrial, routers: overOwnRouters(Router.GetPitDrops)},
		{Name: "interests", In: PerRouter, routers: overRouters(func(r Router) uint64 { return r.GetAll().GetInterests() })},
		{Name: "hits", In: PerRouter, routers: overRouters(Router.hits)},
		{Name: "all_interests", In: PerRouter, routers: overRouters(func(r Router) uint64 { return r.GetAnyone().GetInterests() })},
		{Name: "all_hits", In: PerRouter, routers: overRouters(func(r Router) uint64 { return r.GetAnyone().GetHits() })},
		{Name: "aggregated", In: PerRouter, routers: overOwnRouters(func(r Router) float64 { return Optional(r.GetAggregated(), r.Aggregated != nil) })},
		{Name: "data_received", In: PerRouter, routers: overRouters(Router.GetDataReceived)},
		{Name: "verifications", In: PerRouter, routers: verifications},
		{Name: "forgeries_found", In: PerRouter, routers: found},
		{Name: "unsolicited", In: PerRouter, routers: overRouters(Router.GetUnsolicited)},
		{Name: "malformed", In: PerRouter, routers: overRouters(Router.GetMalformed)},
		{Name: "signals", In: PerRouter, routers: overRouters(Router.GetSignals)},
	}
}
