package histogram_test

import (
	"math"
	"testing"
	"time"

	"ndnlab/internal/histogram"
)

func TestEveryValueSinceTheResetIsEncoded(t *testing.T) {
	var h histogram.Histogram
	for count := range 50 {
		h.Add(time.Hour)
		h.Reset()
		for i := range count {
			h.Add(time.Duration(i+1) * time.Millisecond)
		}
		var merged histogram.Histogram
		if err := merged.Merge(h.Encode()); err != nil {
			t.Fatal(err)
		}
		for q, want := range map[float64]int{0: min(1, count), 0.5: (count + 1) / 2, 1: count} {
			got, ok := merged.Quantile(q)
			if ms := got.Seconds() * 1000; ok != (count > 0) || math.Abs(ms-float64(want)) > 0.003*float64(want) {
				t.Errorf("quantile %g of 1 to %d ms is %v, %t", q, count, got, ok)
			}
		}
	}
}

func TestTheOnlyValueIsEncoded(t *testing.T) {
	var h histogram.Histogram
	if h.Encode() != nil {
		t.Error("an empty histogram has an encoding")
	}
	if h.Add(time.Second); h.Encode() == nil {
		t.Error("a histogram of one value has none")
	}
}
