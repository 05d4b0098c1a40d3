package plan

import (
	"math"
	"slices"
	"strings"

	"ndnlab/internal/quote"
	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/experiment"
)

// fittingUse is how much of a link the advised rates take. The rest is for the bursts of random arrivals.
const fittingUse = 0.8

// warnOfSaturation takes each direction's highest bit rate, and reports whether it warned.
func (d *draft) warnOfSaturation(bits []float64) bool {
	worst, most, saturated := 0, 1.0, 0
	for direction, offered := range bits {
		use := offered / float64(d.plan.Shape(direction).RateBps)
		if use > 1 {
			saturated++
		}
		if use > most {
			worst, most = direction, use
		}
	}
	if saturated == 0 {
		return false
	}
	d.notices.Warn("%s may saturate, and queueing and timeouts would then shape the results: up to %.3g Mbps %s, which has %s; %s",
		quote.Count(saturated, "link"), bits[worst]/1e6, d.fromTo(worst),
		units.BitRate(d.plan.Shape(worst).RateBps), d.loadThatFits(fittingUse/most))
	return true
}

// loadThatFits says how to bring the traffic down to a share of itself. All hosts slow down
// alike, which keeps the strength of an attack.
func (d *draft) loadThatFits(share float64) string {
	const mostListed = 4
	faster := "raise links.rate"
	if slices.ContainsFunc(d.cfg.Links.Overrides, func(o experiment.LinkOverride) bool { return o.Rate != nil }) {
		faster += " and the rates in links.overrides"
	}
	var rates []string
	for _, p := range nonEmpty(slices.Concat(d.consumers, d.attackers)) {
		var played *replay
		var rate float64
		if p.demand != nil {
			played, rate = d.recorded, p.demand.Rate
		} else {
			played, rate = p.replay, p.attack.Rate
		}
		if played != nil && played.Timed {
			return "that is in the trace's busiest second; " + faster + ", or lower catalog.payload or the trace's speed"
		}
		if rate > 0 {
			rates = append(rates, p.Key+".rate="+units.FormatNumber(roundDown(rate*share)))
		}
	}
	if len(rates) > mostListed {
		return faster + ", or multiply every group's rate by " + units.FormatNumber(roundDown(share))
	}
	return strings.Join(rates, " with ") + " would fit, or " + faster
}

// roundDown keeps two significant digits of a positive number.
func roundDown(x float64) float64 {
	places := 1 - int(math.Floor(math.Log10(x)))
	if places < 0 {
		return math.Floor(x/math.Pow10(-places)) * math.Pow10(-places)
	}
	return math.Floor(x*math.Pow10(places)) / math.Pow10(places)
}
