package results

import (
	"cmp"

	"ndnlab/internal/pb"
	"ndnlab/internal/software"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/metric"
)

// withMetrics lays out a file that has a column for each of its metrics, and some others.
func withMetrics[R any](file metric.Place, of func(metric.Metric) csvfile.Column[R], columns ...csvfile.Column[R]) []csvfile.Column[R] {
	for _, m := range metric.In(file) {
		columns = append(columns, of(m))
	}
	return metric.Arrange(file, columns, func(c csvfile.Column[R]) string { return c.Name })
}

// routerColumns is for rows of one router each.
func routerColumns() []csvfile.Column[metric.Routers] {
	ofSoftware := func(name string, get func(*pb.SoftwareTotals) uint64) csvfile.Column[metric.Routers] {
		return csvfile.Numeric(name, func(r metric.Routers) float64 { return metric.Optional(get(r[0].GetSoftware()), r[0].Program != nil) })
	}
	return withMetrics(metric.PerRouter, func(m metric.Metric) csvfile.Column[metric.Routers] { return csvfile.Numeric(m.Name, m.OfRouters) },
		csvfile.Textual("node", func(r metric.Routers) string { return r[0].Name }),
		csvfile.Textual("software", func(r metric.Routers) string { return cmp.Or(r[0].Program.GetName(), software.Own) }),
		ofSoftware("software_hits", (*pb.SoftwareTotals).GetHits),
		ofSoftware("software_drops", (*pb.SoftwareTotals).GetSocketDrops),
		csvfile.Numeric("software_delay_p99_ms", func(r metric.Routers) float64 { return r[0].DelayP99 }))
}

// hostColumns is for rows of one host each.
func hostColumns() []csvfile.Column[metric.Hosts] {
	return withMetrics(metric.PerHost, func(m metric.Metric) csvfile.Column[metric.Hosts] { return csvfile.Numeric(m.Name, m.OfHosts) },
		csvfile.Textual("node", func(h metric.Hosts) string { return h.Members[0].Node.Name }),
		csvfile.Textual("role", func(h metric.Hosts) string { return metric.RoleOf(h.Members[0].Node) }),
		csvfile.Textual("group", func(h metric.Hosts) string { return h.Members[0].Group }))
}

func groupColumns() []csvfile.Column[*metric.Group] {
	return withMetrics(metric.PerGroup, func(m metric.Metric) csvfile.Column[*metric.Group] {
		return csvfile.Numeric(m.Name, func(g *metric.Group) float64 { return m.OfHosts(g.Hosts) })
	},
		csvfile.Textual("group", func(g *metric.Group) string { return g.Name }),
		csvfile.Textual("role", func(g *metric.Group) string { return g.Role }),
		csvfile.Textual("attack", func(g *metric.Group) string {
			if g.Attack == nil {
				return ""
			}
			return g.Attack.Kind.Label()
		}))
}

func linkColumns() []csvfile.Column[metric.Direction] {
	return []csvfile.Column[metric.Direction]{
		csvfile.Textual("from", func(d metric.Direction) string { return d.From }),
		csvfile.Textual("to", func(d metric.Direction) string { return d.To }),
		csvfile.Numeric("rate_bps", func(d metric.Direction) uint64 { return d.Shape.GetRateBps() }),
		csvfile.Numeric("delay_ms", func(d metric.Direction) float64 { return metric.Millis(d.Shape.GetDelayNs()) }),
		csvfile.Numeric("measured_delay_ms", func(d metric.Direction) float64 {
			return metric.Optional(metric.Millis(d.GetMeasuredDelayNs()), d.MeasuredDelayNs != nil)
		}),
		csvfile.Numeric("packets", metric.Direction.GetSent),
		csvfile.Numeric("bytes", metric.Direction.GetSentBytes),
		csvfile.Numeric("received", metric.Direction.GetReceived),
		csvfile.Numeric("loss_drops", metric.Direction.GetLossDrops),
		csvfile.Numeric("queue_drops", metric.Direction.GetQueueDrops),
		csvfile.Numeric("down_drops", metric.Direction.GetDownDrops),
		csvfile.Numeric("host_drops", metric.Direction.GetHostDrops),
		csvfile.Numeric("kernel_packets", func(d metric.Direction) float64 { return metric.Optional(d.GetKernelPackets(), d.KernelPackets != nil) }),
		csvfile.Numeric("kernel_bytes", func(d metric.Direction) float64 { return metric.Optional(d.GetKernelBytes(), d.KernelBytes != nil) }),
		csvfile.Numeric("jitter_ms", func(d metric.Direction) float64 { return metric.Millis(d.Shape.GetJitterNs()) }),
	}
}

func contentColumns() []csvfile.Column[*pb.RankTotals] {
	return []csvfile.Column[*pb.RankTotals]{
		csvfile.Numeric("rank", (*pb.RankTotals).GetFirstRank),
		csvfile.Numeric("last_rank", (*pb.RankTotals).GetLastRank),
		csvfile.Numeric("requests", (*pb.RankTotals).GetRequests),
		csvfile.Numeric("hits", (*pb.RankTotals).GetHits),
		csvfile.Numeric("hit_ratio", func(r *pb.RankTotals) float64 { return metric.Ratio(r.Hits, r.Requests) }),
		csvfile.Numeric("rtt_mean_ms", func(r *pb.RankTotals) float64 { return metric.Ratio(metric.Millis(r.RttSumNs), r.Satisfied) }),
	}
}

func reputationColumns() []csvfile.Column[metric.Score] {
	return []csvfile.Column[metric.Score]{
		csvfile.Textual("node", func(s metric.Score) string { return s.Router }),
		csvfile.Numeric("face", metric.Score.GetFace),
		csvfile.Textual("neighbor", func(s metric.Score) string { return s.Neighbour.Name }),
		csvfile.Textual("neighbor_role", func(s metric.Score) string { return metric.RoleOf(s.Neighbour) }),
		csvfile.Numeric("score", metric.Score.GetScore),
	}
}

// rttPoint is a point of a run's RTT distribution.
type rttPoint struct{ share, millis float64 }

func rttColumns() []csvfile.Column[rttPoint] {
	return []csvfile.Column[rttPoint]{
		csvfile.Numeric("quantile", func(p rttPoint) float64 { return p.share }),
		csvfile.Numeric("rtt_ms", func(p rttPoint) float64 { return p.millis }),
	}
}

// rttPoints gives every percentile, and the 99.9th for the tail.
func rttPoints(m runRow) []rttPoint {
	if _, ok := m.RTT.Quantile(0); !ok {
		return nil
	}
	var points []rttPoint
	for permille := range 1001 {
		if permille%10 == 0 || permille == 999 {
			q := float64(permille) / 1000
			points = append(points, rttPoint{q, metric.Quantile(&m.RTT, q)})
		}
	}
	return points
}
