package metric

import (
	"math"
	"time"
)

// Measurements are float64, which holds any count that a run can reach exactly.
// NaN is a value that does not exist.

// Absent is the value that does not exist.
func Absent() float64 { return math.NaN() }

type number interface {
	~int64 | ~uint64 | ~uint32 | ~int | ~float64
}

// Ratio does not exist where the whole is 0.
func Ratio[A, B number](part A, whole B) float64 {
	if whole == 0 {
		return Absent()
	}
	return float64(part) / float64(whole)
}

// Millis converts nanoseconds.
func Millis[N number](nanos N) float64 { return float64(nanos) / float64(time.Millisecond) }

// Seconds converts nanoseconds.
func Seconds[N number](nanos N) float64 { return float64(nanos) / float64(time.Second) }

// Optional does not exist unless ok.
func Optional[N number](n N, ok bool) float64 {
	if !ok {
		return Absent()
	}
	return float64(n)
}

// Sum adds up in N, so that counts stay exact.
func Sum[R any, N number](rows []R, get func(R) N) float64 {
	var total N
	for _, r := range rows {
		total += get(r)
	}
	return float64(total)
}

func per[Of any](part, whole func(Of) float64) func(Of) float64 {
	return func(of Of) float64 { return Ratio(part(of), whole(of)) }
}
