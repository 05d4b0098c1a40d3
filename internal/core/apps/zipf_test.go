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
		z, r := newZipf(uint64(c.n), c.s, c.q), rand.New(rand.NewPCG(1, 2))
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
	if rank := newZipf(1, 0.8, 0).draw(rand.New(rand.NewPCG(1, 2))); rank != 1 {
		t.Errorf("a catalogue of one gave rank %d", rank)
	}
}
