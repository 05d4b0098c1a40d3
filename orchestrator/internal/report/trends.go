package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ndnlab/orchestrator/internal/metric"
	"ndnlab/orchestrator/internal/report/chart"
)

// trend is one figure over time.
type trend struct {
	metric scale
	read   func(slot) mean
}

func timeSection(s *sweep, v *view) (section, error) {
	timelines, err := gather(v.cells(), "timeseries.csv", []string{"time_s", "node", "interests", "satisfied"}, (*timeline).add)
	if err != nil {
		return section{}, err
	}
	trends := []trend{
		{scaleOf("hit_ratio"), func(s slot) mean { return s.hitRatio }},
		{scaleOf("pollution"), func(s slot) mean { return s.pollution }},
		{scaleOf("rtt_mean_ms"), func(s slot) mean { return s.rtt }},
	}
	if slices.ContainsFunc(v.cells(), func(c *cell) bool { return c.schedule.changes || c.AboutSatisfaction() }) {
		trends = append(trends,
			trend{newScale("satisfied", "Requests satisfied", metric.PerSecond), func(s slot) mean { return s.satisfied }},
			trend{newScale("timeouts", "Timeouts", metric.PerSecond), func(s slot) mean { return s.timeouts }},
			trend{newScale("pit_entries", "PIT entries", metric.Number), func(s slot) mean { return s.pit }})
	}
	widest := 1.0
	for _, t := range timelines {
		widest = max(widest, t.width)
	}
	step := "second by second"
	if v.crowded() {
		step = "in the steps shown"
	} else if widest > 1 {
		step = fmt.Sprintf("in steps of up to %g s", widest)
	}
	sec := section{Heading: "Over time", Note: sentences("The whole network, "+step+".", s.poolingNote(), v.omitted)}
	if s.repeated() && slices.ContainsFunc(v.cells(), func(c *cell) bool { return len(c.schedule.attacks) > 0 }) {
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
func (t trend) captionedFigure(v *view, timelines map[*cell]*timeline) *captionedFigure {
	if v = v.having(func(c *cell) bool { return anyExists(t.points(timelines[c])) }); v == nil {
		return nil
	}
	var end, width float64
	for _, c := range v.cells() {
		if line := timelines[c]; len(line.slots) > 0 {
			end, width = max(end, line.slots[len(line.slots)-1].end), max(width, line.width)
		}
	}
	fig := &captionedFigure{Name: t.metric.Name + "-over-time", Caption: t.metric.Title + " over time"}
	heading, events := v.heading(fig.Caption, t.metric), make([][]chart.Event, len(v.facets))
	for i, f := range v.facets {
		var doubt string
		if events[i], doubt = v.events(f, end); !strings.Contains(heading.Warning, doubt) {
			heading.Warning = sentences(heading.Warning, doubt)
		}
	}
	if v.crowded() {
		heatMap := t.heatMap(v, heading, timelines, end, width)
		for i := range events {
			heatMap.Panels[i].Events = events[i]
		}
		fig.figure = heatMap.Draw()
		return fig
	}
	plot := chart.Plot{Heading: heading, X: timeAxis(), Y: t.metric.axis(), Panels: v.curves(func(c *cell) []chart.Point { return t.points(timelines[c]) })}
	for i := range events {
		plot.Panels[i].Events = events[i]
	}
	plot.Y.Zero = t.metric.Unit != metric.Milliseconds
	fig.figure = plot.Draw()
	return fig
}

func timeAxis() chart.Axis { return chart.Axis{Label: "Time (s)", Zero: true, Tight: true} }

// heatMap pools the time up to end in at most ten columns, each of whole slots of that width.
func (t trend) heatMap(v *view, heading chart.Heading, timelines map[*cell]*timeline, end, width float64) chart.HeatMap {
	step := width * max(1, chart.RoundStep(end/width/10))
	columns := make([]string, int(math.Ceil(end/step)))
	for i := range columns {
		columns[i] = fmt.Sprintf("%g", min(float64(i+1)*step, end))
	}
	heatMap := v.heatMap(heading, t.metric, "End of the step (s)", columns, func(c *cell, column int) chart.Point {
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
