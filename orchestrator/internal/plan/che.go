package plan

import "math"

// lruHitRatio is Che's approximation for an LRU cache of size slots, asked for
// contents with Zipf-Mandelbrot popularity (k+q)^-s.
func lruHitRatio(slots, contents uint64, s, q float64) float64 {
	if slots == 0 {
		return 0
	}
	if slots >= contents {
		return 1
	}
	// Ranks go in bins that widen by 5%, so a billion contents make some 400.
	type bin struct{ width, weight float64 }
	var bins []bin
	total := 0.0
	for first := uint64(1); first <= contents; {
		width := min(first/20+1, contents-first+1)
		middle := float64(first) + float64(width-1)/2
		b := bin{float64(width), math.Pow((middle+q)/(1+q), -s)}
		bins, total, first = append(bins, b), total+b.width*b.weight, first+width
	}
	// A content is cached if it was requested within a characteristic time, which
	// is the one that fills the cache. Its logarithm is found by bisection.
	low, high, hits := -20.0, 500.0, 0.0
	for range 30 {
		middle, cached := (low+high)/2, 0.0
		time := math.Exp(middle)
		hits = 0
		for _, b := range bins {
			present := -math.Expm1(-b.weight*time) * b.width
			cached, hits = cached+present, hits+present*b.weight/total
		}
		if cached < float64(slots) {
			low = middle
		} else {
			high = middle
		}
	}
	return hits
}
