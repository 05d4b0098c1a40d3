package fairshare

import "math"

// A sudden change of taste shows as fewer requests for elected names. The test adds up how far
// they fall short of fallenShare times their usual share, and fires when that sum passes
// maxShortfall. This is Page's CUSUM test for a fall to a quarter, at odds of e^9 to 1.
const (
	fallenShare  = 0.54
	maxShortfall = 6.5
	usualWindow  = 1024 // requests over which the usual share is averaged
)

// taste watches one voter's requests for a sudden change.
type taste struct {
	usual     float64 // share of the requests that are for elected names
	averaged  int     // requests in usual
	shortfall float64
	short     int // requests since shortfall was last 0
}

// changed notes a request. After a change it returns the requests that have come since.
func (t *taste) changed(elected bool) (since int, changed bool) {
	hit := float64(oneIf(elected))
	t.shortfall, t.short = t.shortfall+fallenShare*t.usual-hit, t.short+1
	since, changed = t.short, t.shortfall > maxShortfall
	if changed {
		*t = taste{}
	} else if t.shortfall <= 0 {
		t.shortfall, t.short = 0, 0
	}
	t.averaged = min(t.averaged+1, usualWindow)
	t.usual += (hit - t.usual) / float64(t.averaged)
	return since, changed
}

// drift finds a slow change of taste, by a chi-square test. With a steady taste, each of a
// voter's requests for a name is as likely to be in one half of its log as in the other.
type drift struct {
	excess   float64 // over the statistic's mean
	variance float64
}

func (d *drift) add(v vote) {
	n, trend := float64(v.requests), float64(v.trend)
	d.excess += trend*trend/n - 1
	d.variance += 2 - 2/n
}

// significant asks for three standard deviations, and 5 more for the long tail that few names give.
func (d drift) significant() bool { return d.excess > 3*math.Sqrt(d.variance)+5 }
