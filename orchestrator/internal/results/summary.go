package results

import (
	"math"
	"slices"
	"strings"
)

// runRow is a row of summary.csv. Its measurements are nil unless its status is
// ok or degraded: half a run's numbers would look like a whole one's.
type runRow struct {
	runRecord
	*measurements
	backend string
}

func summaryColumns() []column[runRow] {
	wall := func(name string, get func(runRow) float64) column[runRow] {
		return numeric(name, func(r runRow) float64 { return optional(get(r), r.Setup+r.Traffic+r.Teardown > 0) })
	}
	return slices.Concat([]column[runRow]{
		textual("status", func(r runRow) string { return string(r.Status) }),
		textual("backend", func(r runRow) string { return r.backend }),
	}, trafficMetrics(), []column[runRow]{
		metric("late_p99_ms", func(m *measurements) float64 { return quantile(&m.lateness, 0.99) }),
		metric("host_drops", overLinks(direction.GetHostDrops)),
		numeric("time_scale", func(r runRow) float64 { return optional(r.TimeScale, r.TimeScale > 0) }),
		numeric("attempts", func(r runRow) int { return max(1, r.Attempts) }),
		wall("setup_s", func(r runRow) float64 { return seconds(r.Setup) }),
		wall("run_s", func(r runRow) float64 { return seconds(r.Traffic) }),
		wall("teardown_s", func(r runRow) float64 { return seconds(r.Teardown) }),
		textual("error", func(r runRow) string { return r.Error }),
	}, cacheMetrics(), []column[runRow]{ // new columns go last, so that the others keep their places
		textual("warnings", func(r runRow) string { return strings.Join(r.warnings(), WarningSeparator) }),
	}, defenceMetrics())
}

// runMetrics are the columns that describe the experiment rather than the host
// that ran it. These are aggregated.
func runMetrics() []column[runRow] {
	return slices.Concat(trafficMetrics(), cacheMetrics(), defenceMetrics())
}

func trafficMetrics() []column[runRow] {
	requests, satisfied := overConsumers(host.GetRequests), overConsumers(host.GetSatisfied)
	verifications, found := overRouters(ownForwarderOnly(router.GetVerifications)), overRouters(ownForwarderOnly(router.GetForgeriesFound))
	return []column[runRow]{
		metric("requests", requests),
		metric("satisfied", satisfied),
		metric("timeouts", overConsumers(host.GetTimeouts)),
		metric("nacked", overConsumers(host.GetNacked)),
		metric("abandoned", overConsumers(host.GetAbandoned)),
		metric("satisfaction", per(satisfied, requests)),
		metric("hit_ratio", per((*measurements).hits, requests)),
		metric("top100_hit_ratio", topHitRatio(100)),
		metric("top50_hit_ratio", topHitRatio(50)),
		metric("pollution", ifKnownEverywhere(router.pollution, meanOfRouters(router.pollution))),
		metric("pollution_final", ifKnownEverywhere(router.finalPollution, meanOfRouters(router.finalPollution))),
		metric("rtt_mean_ms", per(overConsumers(func(h host) float64 { return millis(h.RttSumNs) }), satisfied)),
		metric("rtt_p50_ms", func(m *measurements) float64 { return quantile(&m.rtt, 0.5) }),
		metric("rtt_p99_ms", func(m *measurements) float64 { return quantile(&m.rtt, 0.99) }),
		metric("forged_received", overConsumers(host.GetForgedReceived)),
		metric("forgeries_served", overRouters(router.GetForgeriesServed)),
		metric("verification_overhead", per(verifications, overRouters(router.GetDataReceived))),
		metric("verification_efficiency", per(found, verifications)),
		metric("detection_rate", per(overRouters(router.hostileFlagged), overRouters(router.hostile))),
		metric("false_alarm_rate", per(overRouters(router.honestFlagged), overRouters(router.honest))),
		metric("packets", overLinks(direction.GetSent)),
		metric("queue_drops", overLinks(direction.GetQueueDrops)),
		metric("loss_drops", overLinks(direction.GetLossDrops)),
		metric("down_drops", overLinks(direction.GetDownDrops)),
		metric("pit_drops", overRouters(ownForwarderOnly(router.GetPitDrops))),
	}
}

func cacheMetrics() []column[runRow] {
	hops, satisfied := overConsumers(host.GetHopsSum), overConsumers(host.GetSatisfied)
	return []column[runRow]{
		metric("pollution_worst", ifKnownEverywhere(router.pollution, worstOfRouters(router.pollution))),
		metric("hops_mean", func(m *measurements) float64 { return hopsMean(hops(m), satisfied(m)) }),
		metric("producer_load", per(func(m *measurements) float64 { return m.producerInterests }, overConsumers(host.GetRequests))),
		metric("serving_share", ifKnownEverywhere(router.servingShare, per(overRouters(router.GetServing), overRouters(router.GetCached)))),
	}
}

func defenceMetrics() []column[runRow] {
	return []column[runRow]{
		metric("controller_drops", overRouters(router.GetControllerDrops)),
		metric("retransmissions", overConsumers(host.GetRetransmissions)),
		metric("guard_drops", overRouters(router.GetGuardDrops)),
	}
}

// gauge reads one number off a run.
type gauge func(*measurements) float64

func metric(name string, g gauge) column[runRow] {
	return numeric(name, func(r runRow) float64 {
		if r.measurements == nil {
			return absent()
		}
		return g(r.measurements)
	})
}

func per(part, whole gauge) gauge {
	return func(m *measurements) float64 { return ratio(part(m), whole(m)) }
}

func overConsumers[N number](get func(host) N) gauge {
	return func(m *measurements) float64 { return sum(m.consumers, get) }
}

func overRouters[N number](get func(router) N) gauge {
	return func(m *measurements) float64 { return sum(m.routers, get) }
}

func overLinks(get func(direction) uint64) gauge {
	return func(m *measurements) float64 { return sum(m.directions, get) }
}

// meanOfRouters leaves out the routers that have no such value.
func meanOfRouters(get func(router) float64) gauge {
	return func(m *measurements) float64 {
		total, n := 0.0, 0
		for _, r := range m.routers {
			if x := get(r); !math.IsNaN(x) {
				total, n = total+x, n+1
			}
		}
		return ratio(total, n)
	}
}

// worstOfRouters is the highest value that any router has.
func worstOfRouters(get func(router) float64) gauge {
	return func(m *measurements) float64 {
		worst := absent()
		for _, r := range m.routers {
			if x := get(r); math.IsNaN(worst) || x > worst {
				worst = x
			}
		}
		return worst
	}
}

func topHitRatio(ranks uint64) gauge {
	return func(m *measurements) float64 {
		var hits, requests uint64
		for _, r := range m.ranks {
			if r.LastRank <= ranks {
				hits, requests = hits+r.Hits, requests+r.Requests
			}
		}
		return ratio(hits, requests)
	}
}

// warnings lists those about lost requests and forged hits, and then those that were given before the run.
func (r runRow) warnings() (warnings []string) {
	if loss := r.loss(); loss != "" {
		warnings = append(warnings, loss)
	}
	if r.measurements != nil && sum(r.routers, router.GetForgeriesServed) > 0 {
		warnings = append(warnings, ForgedHits)
	}
	return append(warnings, r.Warnings...)
}
