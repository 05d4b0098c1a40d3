package results

import (
	"slices"

	"ndnlab/internal/pb"
)

// timeseriesRow is a row of timeseries.csv: one second at a router or in the network.
type timeseriesRow struct {
	time            float64 // seconds
	node            string
	interests, hits uint64
	pollution, pit  float64
	network         *pb.Sample // nil for a router
}

func timeseriesColumns() []column[timeseriesRow] {
	return []column[timeseriesRow]{
		numeric("time_s", func(r timeseriesRow) float64 { return r.time }),
		textual("node", func(r timeseriesRow) string { return r.node }),
		numeric("interests", func(r timeseriesRow) uint64 { return r.interests }),
		numeric("hits", func(r timeseriesRow) uint64 { return r.hits }),
		numeric("hit_ratio", func(r timeseriesRow) float64 {
			// The network's hits can be for requests of the second before.
			return min(1, ratio(r.hits, r.interests))
		}),
		numeric("pollution", func(r timeseriesRow) float64 { return r.pollution }),
		numeric("rtt_mean_ms", func(r timeseriesRow) float64 {
			return ratio(millis(r.network.GetRttSumNs()), r.network.GetSatisfied())
		}),
		numeric("pit_entries", func(r timeseriesRow) float64 { return r.pit }),
		numeric("satisfied", func(r timeseriesRow) float64 { return optional(r.network.GetSatisfied(), r.network != nil) }),
		numeric("timeouts", func(r timeseriesRow) float64 { return optional(r.network.GetTimeouts(), r.network != nil) }),
		numeric("late_p99_ms", func(r timeseriesRow) float64 {
			late := r.network.GetLateP99Ns()
			return optional(millis(late), late > 0)
		}),
	}
}

// timeseriesRows appends the network's row and then each router's.
func timeseriesRows(m *measurements, rows []timeseriesRow, s *pb.Sample) ([]timeseriesRow, error) {
	first := len(rows)
	rows = slices.Grow(rows, 1+len(s.Routers))
	whole := timeseriesRow{time: seconds(s.TimeNs), node: Network, interests: s.Requests, hits: NetworkHits(s), network: s}
	rows = append(rows, whole)
	pollution, caches := 0.0, 0
	for _, r := range s.Routers {
		node, err := m.node(r.Node)
		if err != nil {
			return nil, err
		}
		slots := node.GetCache().GetSize()
		row := timeseriesRow{
			time: whole.time, node: node.Name, interests: r.Interests, hits: r.Hits,
			pit: optional(r.PitEntries, node.Software == nil), pollution: optional(ratio(r.Polluted, slots), node.Software == nil),
		}
		rows = append(rows, row)
		whole.pit += row.pit
		if slots > 0 {
			pollution, caches = pollution+row.pollution, caches+1
		}
	}
	whole.pollution = ratio(pollution, caches)
	rows[first] = whole
	return rows, nil
}
