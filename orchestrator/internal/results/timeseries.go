package results

import (
	"slices"

	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/store"
)

// timeseriesRow is a row of timeseries.csv: one second at a router or in the network.
type timeseriesRow struct {
	time            float64 // seconds
	node            string
	interests, hits uint64
	pollution, pit  float64
	network         *pb.Sample // nil for a router
}

func timeseriesColumns() []csvfile.Column[timeseriesRow] {
	return []csvfile.Column[timeseriesRow]{
		csvfile.Numeric("time_s", func(r timeseriesRow) float64 { return r.time }),
		csvfile.Textual("node", func(r timeseriesRow) string { return r.node }),
		csvfile.Numeric("interests", func(r timeseriesRow) uint64 { return r.interests }),
		csvfile.Numeric("hits", func(r timeseriesRow) uint64 { return r.hits }),
		csvfile.Numeric("hit_ratio", func(r timeseriesRow) float64 {
			// The network's hits can be for requests of the second before.
			return min(1, metric.Ratio(r.hits, r.interests))
		}),
		csvfile.Numeric("pollution", func(r timeseriesRow) float64 { return r.pollution }),
		csvfile.Numeric("rtt_mean_ms", func(r timeseriesRow) float64 {
			return metric.Ratio(metric.Millis(r.network.GetRttSumNs()), r.network.GetSatisfied())
		}),
		csvfile.Numeric("pit_entries", func(r timeseriesRow) float64 { return r.pit }),
		csvfile.Numeric("satisfied", func(r timeseriesRow) float64 { return metric.Optional(r.network.GetSatisfied(), r.network != nil) }),
		csvfile.Numeric("timeouts", func(r timeseriesRow) float64 { return metric.Optional(r.network.GetTimeouts(), r.network != nil) }),
		csvfile.Numeric("late_p99_ms", func(r timeseriesRow) float64 {
			late := r.network.GetLateP99Ns()
			return metric.Optional(metric.Millis(late), late > 0)
		}),
	}
}

// timeseriesRows appends the network's row and then each router's.
func timeseriesRows(m *metric.Run, rows []timeseriesRow, s *pb.Sample) ([]timeseriesRow, error) {
	first := len(rows)
	rows = slices.Grow(rows, 1+len(s.Routers))
	whole := timeseriesRow{time: metric.Seconds(s.TimeNs), node: store.Network, interests: s.Requests, hits: metric.NetworkHits(s), network: s}
	rows = append(rows, whole)
	pollution, caches := 0.0, 0
	for _, r := range s.Routers {
		node, err := m.Node(r.Node)
		if err != nil {
			return nil, err
		}
		slots := node.GetCache().GetSize()
		row := timeseriesRow{
			time: whole.time, node: node.Name, interests: r.Interests, hits: r.Hits,
			pit: metric.Optional(r.PitEntries, node.Software == nil), pollution: metric.Optional(metric.Ratio(r.Polluted, slots), node.Software == nil),
		}
		rows = append(rows, row)
		whole.pit += row.pit
		if slots > 0 {
			pollution, caches = pollution+row.pollution, caches+1
		}
	}
	whole.pollution = metric.Ratio(pollution, caches)
	rows[first] = whole
	return rows, nil
}
