package chart

import (
	"encoding/xml"
	"math"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// drawing is what a reader sees of an SVG.
type drawing struct {
	Texts []struct {
		X    float64 `xml:"x,attr"`
		Y    float64 `xml:"y,attr"`
		Text string  `xml:",chardata"`
	} `xml:"text"`
	Circles []struct {
		X   float64 `xml:"cx,attr"`
		Y   float64 `xml:"cy,attr"`
		Tip string  `xml:"title"`
	} `xml:"circle"`
}

func TestPointsLieAtTheirTickLabels(t *testing.T) {
	plot := Plot{X: Axis{Log: true}, Y: Axis{Zero: true}, Panels: []Panel{{Series: []Series{{Style: Distinct(0), Points: []Point{
		{X: 1, Y: 0.6, Tip: "1 0.6"}, {X: 100, Y: 0.2, Tip: "100 0.2"}, {X: 300, Y: math.NaN()}, {X: 1000, Y: 0.4, Tip: "1k 0.4"},
	}}}}}}
	var d drawing
	if err := xml.Unmarshal(plot.Draw().SVG(), &d); err != nil || len(d.Circles) != 3 {
		t.Fatalf("got %d markers, %v", len(d.Circles), err)
	}
	for _, c := range d.Circles {
		x, y, _ := strings.Cut(c.Tip, " ")
		below, beside := false, false
		for _, label := range d.Texts {
			below = below || label.Text == x && math.Abs(label.X-c.X) < 0.1
			beside = beside || label.Text == y && math.Abs(label.Y-2.4-c.Y) < 0.1
		}
		if !below || !beside {
			t.Errorf("the point %s is not at its labels", c.Tip)
		}
	}
}

func TestLinesDoNotBridgeGaps(t *testing.T) {
	gap := Point{Y: math.NaN()}
	if got := stretches([]Point{gap, {}, {}, gap, gap, {}}); len(got) != 2 || len(got[0]) != 2 || len(got[1]) != 1 {
		t.Errorf("got %v", got)
	}
}

func TestAxesCoverTheDataWithTrueLabels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		unit := math.Pow10(rapid.IntRange(-6, 6).Draw(t, "exponent"))
		var data extent
		data.cover(unit*float64(rapid.IntRange(0, 9999).Draw(t, "a")), unit*float64(rapid.IntRange(0, 9999).Draw(t, "b")))
		s := Axis{Zero: rapid.Bool().Draw(t, "zero")}.fit(data, 6)
		slack := 1e-6 * (s.high - s.low)
		if s.low > data.low+slack || s.high < data.high-slack || len(s.Ticks) < 2 || len(s.Ticks) > 9 {
			t.Fatalf("%+v does not suit %+v", s, data)
		}
		for _, tick := range s.Ticks {
			if x, err := strconv.ParseFloat(tick.Label, 64); err != nil || math.Abs(x-tick.Value) > slack {
				t.Fatalf("%v is labelled %q", tick.Value, tick.Label)
			}
		}
	})
}
