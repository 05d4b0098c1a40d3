package metric

import (
	"math"
	"testing"
)

func TestIntervalsFollowTheTableOfT(t *testing.T) {
	for n, quantile := range map[int]float64{2: 12.706, 10: 2.262, 30: 2.045} {
		var tally Tally
		for i := range n {
			tally.Add(1e9 + float64(i%2*2-1)) // the offset would ruin a sum of squares
			tally.Add(math.NaN())
		}
		e := tally.Estimate()
		if got := (e.High - e.Mean) * math.Sqrt(float64(n-1)); e.N != n || math.Abs(got-quantile) > 0.001 {
			t.Errorf("%d values: n = %d and t = %f, want %f", n, e.N, got, quantile)
		}
	}
}

// With one side constant, Welch's interval is the other's own: 2 ± t(0.975, 2) / √3.
func TestWelchWithUnequalSides(t *testing.T) {
	var three, constant Tally
	for _, x := range []float64{6, 7, 8} {
		three.Add(x)
		constant.Add(5)
		constant.Add(5)
	}
	if d := three.Minus(constant); d.Mean != 2 || math.Abs(d.High-2-4.302653/math.Sqrt(3)) > 1e-6 {
		t.Errorf("got %+v", d)
	}
	if d := constant.Minus(constant); d.Low != 0 || d.High != 0 {
		t.Errorf("got %+v", d)
	}
}
