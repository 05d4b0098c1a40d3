package admission

import "gonum.org/v1/gonum/mat"

const (
	maxHistory   = 7    // cycles
	maxCondition = 1e10 // normal equations worse than this count as singular
)

// shares is a name's share of the requests in past cycles, the latest first.
// It reaches back as far as [fitOwnPast] reads.
type shares [2*maxHistory + 2]float64

func (s *shares) push(latest float64) {
	copy(s[1:], s[:])
	s[0] = latest
}

// regression holds the coefficients α of CPPC's equation 9, the intercept first.
type regression [maxHistory + 1]float64

func (r *regression) predict(s *shares) float64 {
	sum := r[0]
	for j, alpha := range r[1:] {
		sum += alpha * s[j]
	}
	return sum
}

// fit gathers the normal equations of CPPC's equation 7.
type fit struct {
	terms int // m + 1
	// unit stands for 1 in the intercept's column. It is the mean share, so that the
	// condition number does not grow as the shares get smaller.
	unit float64
	xtx  [(maxHistory + 1) * (maxHistory + 1)]float64 // terms by terms; upper triangle
	xty  [maxHistory + 1]float64
}

func newFit(history int, meanShare float64) fit { return fit{terms: history + 1, unit: meanShare} }

// ownRows is the number of rows in equation 8. The paper prints four for a history of
// two, which is one more than there are coefficients. The rule for other lengths is ours.
func ownRows(history int) int { return history + 2 }

// fitOwnPast is equation 8: each row is one of a single name's latest cycles.
func fitOwnPast(s *shares, history int) regression {
	past := s[:history+ownRows(history)]
	var sum float64
	for _, share := range past {
		sum += share
	}
	f := newFit(history, sum/float64(len(past)))
	for back := range ownRows(history) {
		f.add(past[back:])
	}
	return f.solve()
}

// add makes a row that explains the first share by the ones that follow it.
func (f *fit) add(s []float64) {
	var x [maxHistory + 1]float64
	copy(x[:], s)
	y := s[0]
	x[0] = f.unit
	for i := range f.terms {
		f.xty[i] += x[i] * y
		for j := i; j < f.terms; j++ {
			f.xtx[i*f.terms+j] += x[i] * x[j]
		}
	}
}

// solve returns the least-squares coefficients. Where they are not unique, as with
// few names or cycles that repeat exactly, it predicts the mean of the history.
func (f *fit) solve() regression {
	var r regression
	var cholesky mat.Cholesky
	if cholesky.Factorize(mat.NewSymDense(f.terms, f.xtx[:f.terms*f.terms])) && cholesky.Cond() < maxCondition {
		err := cholesky.SolveVecTo(mat.NewVecDense(f.terms, r[:f.terms]), mat.NewVecDense(f.terms, f.xty[:f.terms]))
		if err == nil {
			r[0] *= f.unit
			return r
		}
	}
	r = regression{}
	for j := 1; j < f.terms; j++ {
		r[j] = 1 / float64(f.terms-1)
	}
	return r
}
