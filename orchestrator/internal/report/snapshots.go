package report

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"ndnlab/orchestrator/internal/csvfile"
)

// maxSnapshots bounds those that are kept of a cache, and so the memory for a long log.
const maxSnapshots = 120

// face is where entries of a cache came from.
type face struct{ number, neighbor string }

// holding is what one face has in a cache.
type holding struct{ slots, hostile, hits float64 }

func (h holding) plus(other holding) holding {
	return holding{h.slots + other.slots, h.hostile + other.hostile, h.hits + other.hits}
}

func sumOf(faces []face, held map[face]holding) (sum holding) {
	for _, f := range faces {
		sum = sum.plus(held[f])
	}
	return sum
}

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
func (h *history) add(r *csvfile.Row) {
	time, hostile := r.Number("time_s"), r.Number("label_hostile")
	if !(time > 0) || hostile != 0 && hostile != 1 {
		r.Fail("time_s must be above 0, and label_hostile 0 or 1")
		return
	}
	s := h.latest[math.Ceil(time/h.step)]
	if s == nil || s.time != time {
		s = &snapshot{time, make(map[face]holding)}
		h.keep(s)
	}
	from := face{r.Text("face"), r.Text("neighbor")}
	s.faces[from] = s.faces[from].plus(holding{1, hostile, r.Count("hits")})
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
			sums[f] = sums[f].plus(held)
		}
	}
	return slices.SortedFunc(maps.Keys(sums), func(a, b face) int {
		return cmp.Or(cmp.Compare(sums[b].hostile, sums[a].hostile), cmp.Compare(sums[b].slots, sums[a].slots),
			cmp.Compare(a.neighbor, b.neighbor), cmp.Compare(a.number, b.number))
	}), sums
}
