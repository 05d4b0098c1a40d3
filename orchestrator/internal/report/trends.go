package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/page"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/view"
	"ndnlab/orchestrator/internal/report/words"
)

// trend is one figure over time.
type trend struct {
	metric view.Scale
	read   func(slot) mean
}

func timeSection(s *resultset.Sweep, v *view.View) (page.Section, error) {
	timelines, err := resultset.Gather(v.Cells(), "timeseries.csv", []string{"time_s", "node", "interests", "satisfied"}, (*timeline).add)
	if err != nil {
		return page.Section{}, err
	}
	trends := []trend{
		{view.ScaleIn(v.Cells(), "hit_ratio"), func(s slot) mean { return s.hitRatio }},
		{view.ScaleOf("pollution"), func(s slot) mean { return s.pollution }},
		{view.ScaleOf("rtt_mean_ms"), func(s slot) mean { return s.rtt }},
	}
	if !s.AboutPollution() {
		trends = slices.DeleteFunc(trends, func(t trend) bool { return t.metric.Name == "pollution" })
	}
	if slices.ContainsFunc(v.Cells(), func(c *resultset.Cell) bool { return c.Schedule.Changes || c.AboutSatisfaction() }) {
		trends = append(trends,
			trend{view.NewScale("satisfied", "Requests satisfied", metric.PerSecond), func(s slot) mean { return s.satisfied }},
			trend{view.NewScale("timeouts", "Timeouts", metric.PerSecond), func(s slot) mean { return s.timeouts }},
			trend{view.NewScale("pit_entries", "PIT entries", metric.Number), func(s slot) mean { return s.pit }})
	}
	widest := 1.0
	for _, t := range timelines {
		widest = max(widest, t.width)
	}
	step := "second by second"
	if v.Crowded() {
		step = "in the steps shown"
	} else if widest > 1 {
		step = fmt.Sprintf("in steps of up to %g s", widest)
	}
	sec := page.Section{Heading: "Over time", Note: words.Sentences("The whole network, "+step+".", s.PoolingNote(), v.Omitted)}
	if s.Repeated() && slices.ContainsFunc(v.Cells(), func(c *resultset.Cell) bool { return len(c.Schedule.Attacks) > 0 }) {
		sec.Note += " Attacks are marked as they were in the first repeat."
	}
	for _, t := range trends {
		if fig := t.captionedFigure(v, timelines); fig != nil {
			sec.Figures = append(sec.Figures, fig)
		}
	}
	return sec, nil
}

func (t trend) points(line *timeline) (points []chart.Point) {
	for _, s := range line.slots {
		points = append(points, chart.Point{X: s.end, Y: t.metric.Unit.Shown(t.read(s).value())})
	}
	return points
}

// captionedFigure is nil if there is nothing to draw.
func (t trend) captionedFigure(v *view.View, timelines map[*resultset.Cell]*timeline) *page.Figure {
	if v = v.Having(func(c *resultset.Cell) bool { return view.AnyExists(t.points(timelines[c])) }); v == nil {
		return nil
	}
	var end, width float64
	for _, c := range v.Cells() {
		if line := timelines[c]; len(line.slots) > 0 {
			end, width = max(end, line.slots[len(line.slots)-1].end), max(width, line.width)
		}
	}
	fig := &page.Figure{Name: t.metric.Name + "-over-time", Caption: t.metric.Title + " over time"}
	heading, events := v.Heading(fig.Caption, t.metric), make([][]chart.Event, len(v.Facets))
	for i, f := range v.Facets {
		var doubt string
		if events[i], doubt = v.Events(f, end); !strings.Contains(heading.Warning, doubt) {
			heading.Warning = words.Sentences(heading.Warning, doubt)
		}
	}
	if v.Crowded() {
		heatMap := t.heatMap(v, heading, timelines, end, width)
		for i := range events {
			heatMap.Panels[i].Events = events[i]
		}
		fig.Drawing = heatMap.Draw()
		return fig
	}
	plot := chart.Plot{Heading: heading, X: timeAxis(), Y: t.metric.Axis(), Panels: v.Curves(func(c *resultset.Cell) []chart.Point { return t.points(timelines[c]) })}
	for i := range events {
		plot.Panels[i].Events = events[i]
	}
	plot.Y.Zero = t.metric.Unit != metric.Milliseconds
	fig.Drawing = plot.Draw()
	return fig
}

func timeAxis() chart.Axis { return chart.Axis{Label: "Time (s)", Zero: true, Tight: true} }

// heatMap pools the time up to end in at most ten columns, each of whole slots of that width.
func (t trend) heatMap(v *view.View, heading chart.Heading, timelines map[*resultset.Cell]*timeline, end, width float64) chart.HeatMap {
	step := width * max(1, chart.RoundStep(end/width/10))
	columns := make([]string, int(math.Ceil(end/step)))
	for i := range columns {
		columns[i] = fmt.Sprintf("%g", min(float64(i+1)*step, end))
	}
	heatMap := v.HeatMap(heading, t.metric, "End of the step (s)", columns, func(c *resultset.Cell, column int) chart.Point {
		var pooled mean
		for _, s := range timelines[c].slots {
			if int(math.Ceil(s.end/step)) == column+1 {
				pooled = pooled.plus(t.read(s))
			}
		}
		return chart.Point{Y: t.metric.Unit.Shown(pooled.value())}
	})
	heatMap.Span = step * float64(len(columns))
	return heatMap
}
