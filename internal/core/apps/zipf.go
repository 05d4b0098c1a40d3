package apps

import (
	"math"
	"math/rand/v2"
)

// zipf draws ranks 1..n with P(k) proportional to (k+q)^-s, for any s, q >= 0,
// in constant time and memory. (rand.Zipf needs s > 1.) The method is Hörmann and
// Derflinger's rejection-inversion, ACM TOMACS 6(3), 1996: invert the integral of
// the continuous curve, round, and redraw in the sliver by which a rank's area
// under that curve exceeds its weight.
type zipf struct {
	n, s, q   float64
	low, high float64 // the range of the integral that is drawn from
	squeeze   float64 // a draw this near its rank is accepted without a test
}

func newZipf(n uint64, s, q float64) *zipf {
	z := &zipf{n: float64(n), s: s, q: q}
	z.low, z.high = z.integral(1.5)-1, z.integral(z.n+0.5)
	z.squeeze = 2 - z.inverse(z.integral(2.5)-z.weight(2))
	return z
}

func (z *zipf) draw(r *rand.Rand) uint64 {
	for {
		u := z.low + r.Float64()*(z.high-z.low)
		x := z.inverse(u)
		k := min(max(math.Floor(x+0.5), 1), z.n)
		if k-x <= z.squeeze || u >= z.integral(k+0.5)-z.weight(k) {
			return uint64(k)
		}
	}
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
