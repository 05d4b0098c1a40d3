package view

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ndnlab/orchestrator/internal/report/chart"
	"ndnlab/orchestrator/internal/report/resultset"
	"ndnlab/orchestrator/internal/report/words"
)

const (
	maxLanes   = 8   // above one panel
	maxPeriods = 120 // of one attack; more would be thinner than a line
)

// lane is an attack that some of a panel's curves have at the same times.
type lane struct {
	group   string
	periods []resultset.Period
	curves  []string
}

func addLane(lanes []lane, group string, periods []resultset.Period, curve string) []lane {
	i := slices.IndexFunc(lanes, func(l lane) bool { return l.group == group && slices.Equal(l.periods, periods) })
	switch {
	case len(periods) == 0:
	case i >= 0:
		lanes[i].curves = append(lanes[i].curves, curve)
	case len(lanes) <= maxLanes: // one lane beyond the limit is enough to show that there are too many
		lanes = append(lanes, lane{group, periods, []string{curve}})
	}
	return lanes
}

// attackEvents marks the periods in a lane of that name, or over the whole panel if it is
// empty. Pulses that are too close to draw become one striped stretch, so that
// they do not pass for a steady attack. The time axis ends at end.
func attackEvents(periods []resultset.Period, name string, end float64) (events []chart.Event) {
	brief := func(from, to float64) bool { return to-from < end/maxPeriods }
	for i, p := range periods {
		if len(periods) > maxPeriods && i > 0 && brief(periods[i-1].From, periods[i-1].To) && brief(periods[i-1].To, p.From) && brief(p.From, p.To) {
			last := len(events) - 1
			events[last].To, events[last].Kind, events[last].Label = p.To, chart.Pulses, "attack in pulses too close to draw"
		} else {
			events = append(events, chart.Event{Kind: chart.Threat, From: p.From, To: p.To, Label: "attack", Lane: name})
		}
	}
	return events
}

// InLanes gives the events with each attack in a lane, for a figure whose panel cannot be shaded.
func InLanes(s *resultset.Schedule, end float64) []chart.Event {
	events, attacks := slices.Clone(s.Others), s.Attacks
	if len(attacks) > maxLanes {
		attacks = map[string][]resultset.Period{"": slices.Concat(slices.Collect(maps.Values(attacks))...)}
	}
	for _, group := range slices.Sorted(maps.Keys(attacks)) {
		events = append(events, attackEvents(resultset.Union(attacks[group]), cmp.Or(group, "attack"), end)...)
	}
	return events
}

// Events lists what to mark in a panel. The panel is shaded only if all its curves are
// attacked at the same times; attacks that differ get a lane each. The warning is for
// the figure, if the marks cannot show all that events.csv has.
func (v *View) Events(f Facet, end float64) (events []chart.Event, warning string) {
	var byGroup, byCurve []lane
	curves, users := 0, make(map[string]int)
	for _, series := range v.series {
		c := v.Cell(f, series, "")
		if !c.Measured() {
			continue
		}
		s := c.Schedule
		curves++
		var all []resultset.Period
		for _, group := range slices.Sorted(maps.Keys(s.Attacks)) {
			byGroup, all = addLane(byGroup, group, resultset.Union(s.Attacks[group]), series.Label), append(all, s.Attacks[group]...)
		}
		byCurve = addLane(byCurve, "", resultset.Union(all), series.Label)
		for _, e := range s.Others {
			if users[fmt.Sprint(e)]++; users[fmt.Sprint(e)] == 1 {
				events = append(events, e)
			}
		}
	}
	if slices.ContainsFunc(events, func(e chart.Event) bool { return users[fmt.Sprint(e)] < curves }) {
		warning = "A marked warm-up or change applies to only some curves."
	}
	lanes := byGroup
	if len(lanes) > maxLanes {
		lanes = byCurve
	}
	if len(lanes) > maxLanes {
		return events, words.Sentences(warning, "The attacks differ too much to be marked; events.csv has them.")
	}
	if len(byCurve) == 1 && len(byCurve[0].curves) == curves {
		if events = append(events, attackEvents(byCurve[0].periods, "", end)...); len(lanes) == 1 {
			return events, warning
		}
	}
	for _, l := range lanes {
		name := cmp.Or(l.group, "attack")
		if len(l.curves) < curves {
			name += " (" + strings.Join(l.curves, ", ") + ")"
		}
		events = append(events, attackEvents(l.periods, name, end)...)
	}
	return events, warning
}
