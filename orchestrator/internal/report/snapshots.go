package report

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"ndnlab/orchestrator/internal/report/chart"
)

// maxSnapshots bounds those that are kept of a cache, and so the memory for a long log.
const maxSnapshots = 120

// face is where entries of a cache came from.
type face struct{ number, neighbor string }

// holding is what one face has in a cache.
type holding struct{ slots, hostile, hits float64 }

type snapshot struct {
	time  float64
	faces map[face]holding
}

// history is the snapshots of one cache. Time is cut into steps, which double
// whenever there are too many, and only the latest snapshot of a step is kept.
// Rows may come in any order, since a snapshot that was dropped is never again
// the latest of its step.
type history struct {
	step    float64 // seconds
	latest  map[float64]*snapshot
	thinned bool
}

func newHistory() *history {
	return &history{step: 1.0 / (1 << 20), latest: make(map[float64]*snapshot)}
}

// add takes in a row of cache.csv.gz.
func (h *history) add(r *row) {
	time, hostile := r.number("time_s"), r.number("label_hostile")
	if !(time > 0) || hostile != 0 && hostile != 1 {
		r.fail("time_s must be above 0, and label_hostile 0 or 1")
		return
	}
	s := h.latest[math.Ceil(time/h.step)]
	if s == nil || s.time != time {
		s = &snapshot{time, make(map[face]holding)}
		h.keep(s)
	}
	from := face{r.text("face"), r.text("neighbor")}
	held := s.faces[from]
	s.faces[from] = holding{held.slots + 1, held.hostile + hostile, held.hits + r.count("hits")}
	for len(h.latest) > maxSnapshots {
		all := h.snapshots()
		h.step, h.latest = 2*h.step, make(map[float64]*snapshot)
		for _, s := range all {
			h.keep(s)
		}
	}
}

// keep stores a snapshot, unless its step has a later one.
func (h *history) keep(s *snapshot) {
	i := math.Ceil(s.time / h.step)
	other := h.latest[i]
	if h.thinned = h.thinned || other != nil; other == nil || other.time < s.time {
		h.latest[i] = s
	}
}

// snapshots are in order of time.
func (h *history) snapshots() []*snapshot {
	return slices.SortedFunc(maps.Values(h.latest), func(a, b *snapshot) int { return cmp.Compare(a.time, b.time) })
}

// totals sums each face's holdings over the snapshots. It lists first the faces
// that brought in most of the attackers' entries, and then those that brought in most.
func (h *history) totals() (faces []face, sums map[face]holding) {
	sums = make(map[face]holding)
	for _, s := range h.latest {
		for f, held := range s.faces {
			sums[f] = holding{slots: sums[f].slots + held.slots, hostile: sums[f].hostile + held.hostile}
		}
	}
	return slices.SortedFunc(maps.Keys(sums), func(a, b face) int {
		return cmp.Or(cmp.Compare(sums[b].hostile, sums[a].hostile), cmp.Compare(sums[b].slots, sums[a].slots),
			cmp.Compare(a.neighbor, b.neighbor), cmp.Compare(a.number, b.number))
	}), sums
}

// stack has the attackers' entries at the bottom, in full colour.
func (h *history) stack(size float64) chart.Stack {
	faces, sums := h.totals()
	names, parts := make([]string, min(len(faces), chart.Colors)), make([]holding, chart.Colors)
	colour := func(i int) int { return min(i, len(names)-1) }
	for i, f := range faces {
		if names[colour(i)] = cmp.Or(f.neighbor, "face "+f.number); i >= len(names) {
			names[colour(i)] = plural(len(faces)-len(names)+1, "other")
		}
		parts[colour(i)].slots += sums[f].slots
		parts[colour(i)].hostile += sums[f].hostile
	}
	stack := chart.Stack{X: timeAxis(), Y: chart.Axis{Label: "Share of the slots (%)", Zero: true, Limit: 100}}
	stack.Legend.Title = "Brought in by"
	hostile, honest := make([]int, len(names)), make([]int, len(names)) // the layers, where there are any
	for i, name := range names {
		if parts[i].hostile > 0 {
			hostile[i], stack.Layers = len(stack.Layers), append(stack.Layers, chart.Layer{Entry: chart.Entry{Label: name + ", hostile", Style: chart.Distinct(i)}})
		}
	}
	for i, name := range names {
		if parts[i].slots > parts[i].hostile {
			honest[i], stack.Layers = len(stack.Layers), append(stack.Layers, chart.Layer{Entry: chart.Entry{Label: name, Style: chart.Distinct(i)}, Pale: true})
		}
	}
	previous, longest := 0.0, h.longestStep()
	for _, s := range h.snapshots() {
		step := chart.Step{From: max(previous, s.time-longest), To: s.time, Parts: make([]float64, len(stack.Layers))}
		for i, f := range faces {
			held := s.faces[f]
			step.Parts[hostile[colour(i)]] += 100 * held.hostile / size
			step.Parts[honest[colour(i)]] += 100 * (held.slots - held.hostile) / size
		}
		previous, stack.Steps = s.time, append(stack.Steps, step)
	}
	return stack
}

// longestStep is the most time that one snapshot stands for. An empty cache leaves
// no rows, so a longer gap than is usual stays blank.
func (h *history) longestStep() float64 {
	var gaps []float64
	previous := 0.0
	for _, s := range h.snapshots() {
		gaps, previous = append(gaps, s.time-previous), s.time
	}
	if slices.Sort(gaps); h.thinned {
		return 2 * h.step
	}
	return 1.001 * gaps[len(gaps)/2] // the times are rounded
}

// table has a row for each face that brought anything in.
func (h *history) table(size float64) table {
	t := table{Head: []entry{
		{Text: "Neighbor"}, number("Face"), number("Slots"), number("Of those, hostile"), number("Hits earned"),
		number("Mean share (%)"), number("Mean hostile share (%)"),
	}}
	snapshots := h.snapshots()
	faces, sums := h.totals()
	count := func(x float64) entry { return number(fmt.Sprintf("%.0f", x)) }
	share := func(sum float64) entry { return number(fmt.Sprintf("%.1f", 100*sum/size/float64(len(snapshots)))) }
	for _, f := range faces {
		last := snapshots[len(snapshots)-1].faces[f]
		t.add([]entry{{Text: f.neighbor}, number(f.number), count(last.slots), count(last.hostile), count(last.hits), share(sums[f].slots), share(sums[f].hostile)})
	}
	return t
}
