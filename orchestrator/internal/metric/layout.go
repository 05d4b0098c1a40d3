package metric

import (
	"cmp"
	"slices"
	"strings"
)

// settled lists the columns whose places in a file scripts may rely on. A release adds its new columns at the end.
func settled(file Place) []string {
	return strings.Fields(map[Place]string{
		Summary: `status backend requests satisfied timeouts nacked abandoned satisfaction hit_ratio top100_hit_ratio top50_hit_ratio
			pollution pollution_final rtt_mean_ms rtt_p50_ms rtt_p99_ms forged_received forgeries_served verification_overhead
			verification_efficiency detection_rate false_alarm_rate packets queue_drops loss_drops down_drops pit_drops late_p99_ms
			host_drops time_scale attempts setup_s run_s teardown_s error pollution_worst hops_mean producer_load serving_share
			warnings controller_drops retransmissions guard_drops`,
		PerRouter: `node interests hits hit_ratio top100_hit_ratio top50_hit_ratio pollution pollution_final data_received verifications
			forgeries_found forgeries_served verification_overhead verification_efficiency detection_rate false_alarm_rate
			all_interests all_hits pit_drops unsolicited malformed aggregated serving_share controller_drops guard_drops signals
			software software_hits software_drops software_delay_p99_ms`,
		PerHost: `node role requests satisfied timeouts nacked abandoned forged_received rtt_mean_ms rtt_p50_ms rtt_p99_ms hops_mean
			group retransmissions`,
		PerGroup: `group role hosts requests satisfaction rtt_mean_ms rtt_p50_ms rtt_p99_ms hops_mean satisfied timeouts nacked
			abandoned forged_received attack`,
		PerTrial: `stage attack run_seed repeat status error hit_ratio satisfaction queue_drops pit_drops id`,
	}[file])
}

// Arrange sorts a file's columns, or some of them: the settled ones into their order, and any others after those.
func Arrange[C any](file Place, columns []C, name func(C) string) []C {
	order := settled(file)
	position := func(c C) uint { return uint(slices.Index(order, name(c))) } // -1 becomes the largest
	slices.SortStableFunc(columns, func(a, b C) int { return cmp.Compare(position(a), position(b)) })
	return columns
}

// Columns lists the metrics of one file, in its order.
func Columns(file Place) []Metric {
	return Arrange(file, In(file), func(m Metric) string { return m.Name })
}

// OfGroups lists those of [GroupTable], in the order of groups.csv.
func OfGroups() []Metric {
	return slices.DeleteFunc(Columns(PerGroup), func(m Metric) bool { return m.In&GroupTable == 0 })
}

// Compared lists those of differences.csv.
func Compared() []Metric {
	return append(slices.DeleteFunc(In(Report), func(m Metric) bool { return m.In&Detail != 0 }), In(Detail)...)
}
