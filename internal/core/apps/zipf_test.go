package apps

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestZipfFollowsItsFormula(t *testing.T) {
	const draws = 200_000
	for _, c := range []struct {
		n    int
		s, q float64
	}{{50, 0, 0}, {50, 0.25, 0.7}, {10000, 0.8, 0.7}, {200, 1, 0}, {200, 1 + 1e-12, 5}, {4096, 1.2, 0}, {30, 4, 0}, {100, 20, 1e6}, {1000, 20, 3}} {
		z, r := newZipf(popularity{uint64(c.n), c.s, c.q}), rand.New(rand.NewPCG(1, 2))
		counts := make([]float64, c.n+1)
		for range draws {
			counts[z.draw(r)]++
		}
		total := 0.0
		for k := 1; k <= c.n; k++ {
			total += math.Pow(float64(k)+c.q, -c.s)
		}
		// Pearson's test, with rare ranks pooled.
		var chi, cells, seen, expected float64
		for k := c.n; k >= 1; k-- {
			seen += counts[k]
			expected += draws * math.Pow(float64(k)+c.q, -c.s) / total
			if expected >= 20 {
				chi += (seen - expected) * (seen - expected) / expected
				cells, seen, expected = cells+1, 0, 0
			}
		}
		if p := (distuv.ChiSquared{K: cells - 1}).Survival(chi); counts[0] > 0 || !(p > 0.001) {
			t.Errorf("%+v: chi-squared is %.0f over %.0f cells (p = %g)", c, chi, cells, p)
		}
	}
	if rank := newZipf(popularity{1, 0.8, 0}).draw(rand.New(rand.NewPCG(1, 2))); rank != 1 {
		t.Errorf("a catalogue of one gave rank %d", rank)
	}
}

func TestChordsSettleDrawsAsTheFormulaDoes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, n := range []uint64{1, 2, 50, 10_000, 1_000_000, 1_000_000_000} {
		for _, s := range []float64{0, 0.25, 0.8, 1, 1 + 1e-12, 1.2, 4, 20} {
			for _, q := range []float64{0, 0.7, 1e6} {
				z, settled := newZipf(popularity{n, s, q}), 0
				const draws = 10_000
				for i := range draws {
					share := r.Float64()
					if i%10 == 0 { // where one rank turns into the next
						edge := (z.integral(float64(r.Uint64N(n))+0.5) - z.low) / (z.high - z.low)
						share = min(max(edge+r.NormFloat64()*1e-15, 0), math.Nextafter(1, 0))
					}
					got, ok := z.byChord(share)
					if !ok {
						continue
					}
					settled++
					if want, accepted := z.byFormula(share); got != want || !accepted {
						t.Fatalf("n=%d s=%g q=%g: at %v the chord gives %d, and the formula %d (accepted: %t)", n, s, q, share, got, want, accepted)
					}
				}
				if n == 10_000 && s == 0.8 && settled < draws*3/4 {
					t.Errorf("q=%g: the chords settle only %d of %d draws", q, settled, draws)
				}
			}
		}
	}
}
