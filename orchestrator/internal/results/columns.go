package results

import (
	"cmp"

	"ndnlab/internal/pb"
	"ndnlab/internal/software"
)

// withMetrics lays out a file that has a column for each of its metrics, and some others.
func withMetrics[R any](file Place, of func(Metric) column[R], columns ...column[R]) []column[R] {
	for _, m := range In(file) {
		columns = append(columns, of(m))
	}
	return Arrange(file, columns, func(c column[R]) string { return c.name })
}

// routerColumns is for rows of one router each.
func routerColumns() []column[Routers] {
	ofSoftware := func(name string, get func(*pb.SoftwareTotals) uint64) column[Routers] {
		return numeric(name, func(r Routers) float64 { return optional(get(r[0].GetSoftware()), r[0].program != nil) })
	}
	return withMetrics(PerRouter, func(m Metric) column[Routers] { return numeric(m.Name, m.OfRouters) },
		textual("node", func(r Routers) string { return r[0].name }),
		textual("software", func(r Routers) string { return cmp.Or(r[0].program.GetName(), software.Own) }),
		ofSoftware("software_hits", (*pb.SoftwareTotals).GetHits),
		ofSoftware("software_drops", (*pb.SoftwareTotals).GetSocketDrops),
		numeric("software_delay_p99_ms", func(r Routers) float64 { return r[0].delayP99 }))
}

// hostRow is a row of consumers.csv.
type hostRow struct {
	host
	alone Hosts
}

func hostColumns() []column[hostRow] {
	return withMetrics(PerHost, func(m Metric) column[hostRow] {
		return numeric(m.Name, func(h hostRow) float64 { return m.OfHosts(h.alone) })
	},
		textual("node", func(h hostRow) string { return h.node.Name }),
		textual("role", func(h hostRow) string { return RoleOf(h.node) }),
		textual("group", func(h hostRow) string { return h.group }))
}

func groupColumns() []column[*group] {
	return withMetrics(PerGroup, func(m Metric) column[*group] {
		return numeric(m.Name, func(g *group) float64 { return m.OfHosts(g.Hosts) })
	},
		textual("group", func(g *group) string { return g.name }),
		textual("role", func(g *group) string { return g.role }),
		textual("attack", func(g *group) string {
			if g.attack == nil {
				return ""
			}
			return g.attack.Kind.Label()
		}))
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
