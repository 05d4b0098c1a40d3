package metric

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Estimate is a mean over repeats with its 95% confidence interval by Student's t.
// Mean is NaN if N is 0; Low and High are NaN if N is below 2.
type Estimate struct {
	N               int
	Mean, Low, High float64
}

// Constant reports whether there were several repeats, and all gave the same value. Their interval
// then says nothing of its precision.
func (e Estimate) Constant() bool { return e.N > 1 && e.Low == e.High }

// Tally gathers values in constant memory (Welford's method). The zero value is empty.
type Tally struct {
	n             int
	mean, squares float64 // squares: the sum of squared deviations from the mean
}

// Add takes in x, unless it is NaN.
func (t *Tally) Add(x float64) {
	if math.IsNaN(x) {
		return
	}
	t.n++
	step := x - t.mean
	t.mean += step / float64(t.n)
	t.squares += step * (x - t.mean)
}

// N is the number of values taken in.
func (t Tally) N() int { return t.n }

// Mean is NaN if nothing was added.
func (t Tally) Mean() float64 { return Optional(t.mean, t.n > 0) }

// Estimate treats the values as independent repeats.
func (t Tally) Estimate() Estimate {
	half := Absent()
	if n := float64(t.n); n >= 2 {
		half = distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * math.Sqrt(t.squares/(n-1)/n)
	}
	return Estimate{N: t.n, Mean: t.Mean(), Low: t.mean - half, High: t.mean + half}
}

// Minus estimates the difference of two means from independent repeats, whose
// variances may differ (Welch). Its N is the smaller of the two.
func (t Tally) Minus(other Tally) Estimate {
	difference, half := t.Mean()-other.Mean(), Absent()
	if n, m := float64(t.n), float64(other.n); n >= 2 && m >= 2 {
		a, b := t.squares/(n-1)/n, other.squares/(m-1)/m // the variances of the means
		if half = 0; a+b > 0 {
			share := a / (a + b)
			freedom := 1 / (share*share/(n-1) + (1-share)*(1-share)/(m-1))
			half = distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(0.975) * math.Sqrt(a+b)
		}
	}
	return Estimate{N: min(t.n, other.n), Mean: difference, Low: difference - half, High: difference + half}
}
