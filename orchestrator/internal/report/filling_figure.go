package report

import (
	"cmp"
	"fmt"
	"slices"

	"ndnlab/internal/quote"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/page"
)

// maxFaceRows bounds the table of a router that has hundreds of faces.
const maxFaceRows = 30

// atMostGroups gives each of the first n-1 faces a group of its own, and puts the rest in one.
func atMostGroups(faces []face, n int) (groups [][]face) {
	for ; len(faces) > 1 && len(groups) < n-1; faces = faces[1:] {
		groups = append(groups, faces[:1])
	}
	return append(groups, faces)
}

func nameOf(faces ...face) string {
	if len(faces) > 1 {
		return quote.Count(len(faces), "other")
	}
	return cmp.Or(faces[0].neighbor, "face "+faces[0].number)
}

// hostileSources is a sentence that names the faces that brought in the hostile entries; "" if there are none.
func (h *history) hostileSources() string {
	faces, sums := h.totals()
	faces = slices.DeleteFunc(faces, func(f face) bool { return sums[f].hostile == 0 })
	if len(faces) == 0 {
		return ""
	}
	var names []string
	all := sumOf(faces, sums)
	for _, f := range faces {
		names = append(names, fmt.Sprintf("%s (%.0f%%)", nameOf(f), 100*sums[f].hostile/all.hostile))
	}
	return " Its hostile entries came in by " + quote.List(names, 3) + "."
}

// stack has the attackers' entries at the bottom, in full colour.
func (h *history) stack(size float64) chart.Stack {
	faces, sums := h.totals()
	stack := chart.Stack{X: timeAxis(), Y: chart.Axis{Label: "Share of the slots (%)", Zero: true, Limit: 100}}
	stack.Legend.Title = "Brought in by"
	var slots []func(*snapshot) float64 // of each layer
	for _, hostile := range []bool{true, false} {
		part := func(held holding) float64 {
			if hostile {
				return held.hostile
			}
			return held.slots - held.hostile
		}
		for i, members := range atMostGroups(faces, chart.Colors) {
			members = slices.DeleteFunc(slices.Clone(members), func(f face) bool { return part(sums[f]) == 0 })
			if len(members) == 0 {
				continue
			}
			layer := chart.Layer{Entry: chart.Entry{Label: nameOf(members...), Style: chart.Distinct(i)}, Pale: !hostile}
			if hostile {
				layer.Label += ", hostile"
			}
			stack.Layers = append(stack.Layers, layer)
			slots = append(slots, func(s *snapshot) float64 { return part(sumOf(members, s.faces)) })
		}
	}
	previous, longest := 0.0, h.longestStep()
	for _, s := range h.snapshots() {
		step := chart.Step{From: max(previous, s.time-longest), To: s.time}
		for _, in := range slots {
			step.Parts = append(step.Parts, 100*in(s)/size)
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
func (h *history) table(size float64) page.Table {
	t := page.Table{Head: []page.Entry{
		{Text: "Neighbor"}, page.Number("Face"), page.Number("Slots"), page.Number("Of those, hostile"), page.Number("Hits earned"),
		page.Number("Mean share (%)"), page.Number("Mean hostile share (%)"),
	}}
	snapshots := h.snapshots()
	faces, sums := h.totals()
	count := func(x float64) page.Entry { return page.Number(fmt.Sprintf("%.0f", x)) }
	share := func(sum float64) page.Entry {
		return page.Number(fmt.Sprintf("%.1f", 100*sum/size/float64(len(snapshots))))
	}
	for _, members := range atMostGroups(faces, maxFaceRows) {
		id := members[0].number
		if len(members) > 1 {
			id = ""
		}
		last, sum := sumOf(members, snapshots[len(snapshots)-1].faces), sumOf(members, sums)
		t.Add([]page.Entry{{Text: nameOf(members...)}, page.Number(id), count(last.slots), count(last.hostile), count(last.hits), share(sum.slots), share(sum.hostile)})
	}
	return t
}
