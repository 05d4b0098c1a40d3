package report

import (
	"math"

	"ndnlab/orchestrator/internal/csvfile"
	"ndnlab/orchestrator/internal/store"
)

// maxSlots bounds the points of a curve, and with them the memory for a long run.
const maxSlots = 240

// timeline is the network's rows of timeseries.csv, pooled over a cell's repeats into slots of equal length.
type timeline struct {
	width float64 // seconds in a slot; it doubles whenever the run outgrows the slots
	slots []slot
}

type slot struct {
	end                 float64
	hitRatio, rtt       mean // weighted by requests and by answers
	pollution, pit      mean
	satisfied, timeouts mean // by the second
}

// mean is a weighted mean that can be merged.
type mean struct{ sum, weight float64 }

func (m *mean) add(x, weight float64) {
	if !math.IsNaN(x) {
		m.sum, m.weight = m.sum+x*weight, m.weight+weight
	}
}

func (m mean) plus(other mean) mean { return mean{m.sum + other.sum, m.weight + other.weight} }

// value is NaN without any weight.
func (m mean) value() float64 { return m.sum / m.weight }

func (s slot) plus(o slot) slot {
	return slot{
		max(s.end, o.end), s.hitRatio.plus(o.hitRatio), s.rtt.plus(o.rtt), s.pollution.plus(o.pollution),
		s.pit.plus(o.pit), s.satisfied.plus(o.satisfied), s.timeouts.plus(o.timeouts),
	}
}

func (t *timeline) add(r *csvfile.Row) {
	if r.Text("node") != store.Network {
		return
	}
	end := r.Number("time_s")
	if !(end > 0) {
		r.Fail("time_s must be above 0")
		return
	}
	t.width = max(t.width, 1)
	for end > t.width*maxSlots {
		t.coarsen()
	}
	i := max(0, int(math.Ceil(end/t.width))-1)
	for len(t.slots) <= i {
		t.slots = append(t.slots, slot{})
	}
	s := &t.slots[i]
	s.end = max(s.end, end)
	s.hitRatio.add(r.Number("hit_ratio"), r.Count("interests"))
	s.rtt.add(r.Number("rtt_mean_ms"), r.Count("satisfied"))
	s.pollution.add(r.Number("pollution"), 1)
	s.pit.add(r.Number("pit_entries"), 1)
	length := end - (math.Ceil(end) - 1) // the last sample may cover less than a second
	s.satisfied.add(r.Number("satisfied")/length, length)
	s.timeouts.add(r.Number("timeouts")/length, length)
}

func (t *timeline) coarsen() {
	merged := make([]slot, (len(t.slots)+1)/2)
	for i, s := range t.slots {
		merged[i/2] = merged[i/2].plus(s)
	}
	t.width, t.slots = 2*t.width, merged
}
