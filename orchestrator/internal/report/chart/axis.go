package chart

import (
	"math"
	"slices"
	"strconv"

	"ndnlab/orchestrator/internal/report/figure"
)

// Axis says how values are placed and labelled. Its range follows from the data.
type Axis struct {
	Label string
	Log   bool
	Zero  bool    // a linear axis starts at 0
	Limit float64 // if not 0, no value can exceed it, and intervals are cut there
	Tight bool    // it ends with the data rather than at a round number
	Ticks []Tick  // in order; round numbers if empty
}

// Tick is a labelled value.
type Tick struct {
	Value float64
	Label string // empty for a minor tick
}

// extent is the range of some values. The zero value has none.
type extent struct {
	low, high float64
	filled    bool
}

func (e *extent) cover(values ...float64) {
	for _, x := range values {
		switch {
		case !exists(x):
		case e.filled:
			e.low, e.high = min(e.low, x), max(e.high, x)
		default:
			*e = extent{x, x, true}
		}
	}
}

// coverPoint takes in a point's Y and its interval.
func (e *extent) coverPoint(p Point) {
	if e.cover(p.Y); p.hasInterval() {
		e.cover(p.Low, p.High)
	}
}

// scale is an axis fitted to data.
type scale struct {
	Axis
	low, high float64
}

// fit chooses the range, and about as many ticks as wanted.
func (a Axis) fit(data extent, wanted int) scale {
	given := len(a.Ticks) > 0
	for _, t := range a.Ticks {
		data.cover(t.Value)
	}
	s := scale{a, data.low, data.high}
	s.Log = a.Log && s.low > 0 && s.low < s.high
	if a.Zero && !s.Log {
		s.low, s.high = 0, max(s.high, 0)
	}
	if a.Limit > 0 {
		s.high = min(s.high, a.Limit)
	}
	if !(s.high-s.low > 1e-9*math.Abs(s.high)) {
		s.high = s.low + max(1, math.Abs(s.low)/10)
	}
	switch {
	case given:
		const air = 0.05 // keeps the outermost markers off the frame
		s.low, s.high = s.value(-air), s.value(1+air)
	case s.Log:
		if next := math.Pow10(int(math.Ceil(math.Log10(s.high)))); next < 1.5*s.high {
			s.high = next
		}
		s.Ticks = decades(s.low, s.high)
	default:
		step := RoundStep((s.high - s.low) / float64(wanted))
		if !a.Tight {
			s.low, s.high = math.Floor(s.low/step+1e-9)*step, math.Ceil(s.high/step-1e-9)*step
		}
		s.Ticks = multiples(step, s.low, s.high)
	}
	return s
}

// share is how far along the axis x lies, from 0 to 1.
func (s scale) share(x float64) float64 {
	x = min(max(x, s.low), s.high)
	if s.Log {
		return math.Log(x/s.low) / math.Log(s.high/s.low)
	}
	return (x - s.low) / (s.high - s.low)
}

func (s scale) value(share float64) float64 {
	if s.Log {
		return s.low * math.Pow(s.high/s.low, share)
	}
	return s.low + share*(s.high-s.low)
}

// RoundStep is the least of 1, 2 and 5 times a power of ten that is at least x.
func RoundStep(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, m := range []float64{1, 2, 5} {
		if m*power >= x*(1-1e-9) {
			return m * power
		}
	}
	return 10 * power
}

func multiples(step, low, high float64) []Tick {
	const most = 50 // reached only by values too extreme for the arithmetic
	decimals := max(0, -int(math.Floor(math.Log10(step)+1e-9)))
	var ticks []Tick
	for i := math.Ceil(low/step - 1e-9); i <= high/step+1e-9 && len(ticks) < most; i++ {
		x := i*step + 0 // adding 0 turns -0 into 0
		ticks = append(ticks, Tick{x, strconv.FormatFloat(x, 'f', min(decimals, 12), 64)})
	}
	return ticks
}

func decades(low, high float64) []Tick {
	var ticks []Tick
	for exponent := int(math.Floor(math.Log10(low))); math.Pow10(exponent) <= high; exponent++ {
		for m := 1; m <= 9; m++ {
			t := Tick{Value: float64(m) * math.Pow10(exponent)}
			if m == 1 || high/low < 300 && (m == 2 || m == 5) {
				t.Label = abbreviate(t.Value, exponent)
			}
			if low <= t.Value && t.Value <= high {
				ticks = append(ticks, t)
			}
		}
	}
	return ticks
}

func abbreviate(x float64, exponent int) string {
	if thousands := min(exponent/3, 3); thousands > 0 {
		return strconv.FormatFloat(x/math.Pow10(3*thousands), 'f', 0, 64) + "kMG"[thousands-1:thousands]
	}
	return strconv.FormatFloat(x, 'f', max(0, -exponent), 64)
}

func (s scale) labelWidth() (widest float64) {
	for _, t := range s.Ticks {
		widest = max(widest, figure.TextWidth(t.Label, tickSize))
	}
	return widest
}

// spaced returns the ticks without the labels that would collide along a
// horizontal axis of that length. It keeps every n-th label where that is enough,
// as even steps read better.
func (s scale) spaced(length float64) []Tick {
	const air = 4
	var best []Tick
	most := -1
	for stride := 1; stride <= max(1, len(s.Ticks)/2); stride++ {
		ticks, kept, clean, edge, n := slices.Clone(s.Ticks), 0, true, math.Inf(-1), 0
		for i, t := range ticks {
			if t.Label == "" {
				continue
			}
			centre, half := s.share(t.Value)*length, figure.TextWidth(t.Label, tickSize)/2
			if n%stride == 0 && centre-half >= edge+air {
				kept, edge = kept+1, centre+half
			} else {
				ticks[i].Label, clean = "", clean && n%stride != 0
			}
			n++
		}
		if clean && 3*kept >= 2*most {
			return ticks
		}
		if kept > most {
			best, most = ticks, kept
		}
		if stride >= 64 {
			break
		}
	}
	return best
}
