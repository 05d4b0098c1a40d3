package apps

import (
	"math"
	"math/rand/v2"
)

// popularity gives ranks 1..n a chance proportional to (k+q)^-s, for any s, q >= 0.
type popularity struct {
	n    uint64
	s, q float64
}

// zipf draws ranks of a popularity in constant time and memory. (rand.Zipf needs s > 1.)
// The method is Hörmann and Derflinger's rejection-inversion, ACM TOMACS 6(3), 1996: invert
// the integral of the continuous curve, round, and redraw in the sliver by which a rank's
// area under that curve exceeds its weight.
type zipf struct {
	n, s, q   float64
	low, high float64 // the range of the integral that is drawn from
	squeeze   float64 // a draw this near its rank is accepted without a test

	// chords cover the range in equal steps. They settle most draws without a logarithm,
	// and settle each as the formula would.
	chords [1024]chord
}

// chord is a straight line over one step of the inverse. The inverse is convex, so it
// lies below the line, by at most sag.
type chord struct{ start, rise, sag float64 }

func newZipf(p popularity) *zipf {
	z := &zipf{n: float64(p.n), s: p.s, q: p.q}
	z.low, z.high = z.integral(1.5)-1, z.integral(z.n+0.5)
	z.squeeze = 2 - z.inverse(z.integral(2.5)-z.weight(2))
	at := func(step float64) float64 { return z.inverse(z.low + step/float64(len(z.chords))*(z.high-z.low)) }
	start := at(0)
	for i := range z.chords {
		middle, end := at(float64(i)+0.5), at(float64(i+1))
		// A convex curve sags by at most twice what it does in the middle. The margin is for rounding.
		margin := 1e-6 * end
		z.chords[i] = chord{start + margin, end - start, math.Abs(start+end-2*middle) + 2*margin}
		start = end
	}
	return z
}

func (z *zipf) draw(r *rand.Rand) uint64 {
	for {
		share := r.Float64()
		if k, ok := z.byChord(share); ok {
			return k
		}
		if k, ok := z.byFormula(share); ok {
			return k
		}
	}
}

// byFormula returns the rank at a share of the range, or false if that is to be drawn again.
func (z *zipf) byFormula(share float64) (rank uint64, ok bool) {
	u := z.low + share*(z.high-z.low)
	x := z.inverse(u)
	k := min(max(math.Floor(x+0.5), 1), z.n)
	return uint64(k), k-x <= z.squeeze || u >= z.integral(k+0.5)-z.weight(k)
}

// byChord returns the rank at a share of the range, if the chord leaves no doubt of it.
func (z *zipf) byChord(share float64) (rank uint64, ok bool) {
	position := share * float64(len(z.chords))
	step := int(position)
	c := &z.chords[step]
	above := c.start + (position-float64(step))*c.rise
	k := math.Floor(above + 0.5)
	short := k - (above - c.sag) // the most by which the inverse may fall short of k
	return uint64(k), short < 0.5 && short < z.squeeze && k >= 1 && k <= z.n
}

// logPosition is log((x+q) / (1+q)). Scaling rank 1 to a weight of 1 keeps a
// large s or q from underflowing.
func (z *zipf) logPosition(x float64) float64 { return math.Log1p((x - 1) / (1 + z.q)) }

func (z *zipf) weight(x float64) float64 { return math.Exp(-z.s * z.logPosition(x)) }

// integral is that of weight, from 1 to x.
func (z *zipf) integral(x float64) float64 {
	t := z.logPosition(x)
	if z.s != 1 {
		t = math.Expm1((1-z.s)*t) / (1 - z.s)
	}
	return (1 + z.q) * t
}

func (z *zipf) inverse(u float64) float64 {
	t := u / (1 + z.q)
	if z.s != 1 {
		t = math.Log1p(max((1-z.s)*t, -1)) / (1 - z.s)
	}
	return 1 + (1+z.q)*math.Expm1(t)
}
