package admission

import (
	"cmp"
	"math"
	"slices"

	"ndnlab/policy"
)

func defineIFDD() policy.Definition {
	return policy.Definition{
		Name:    "ifdd",
		Summary: "admits the names of the last window that were both popular and spread over faces",
		Admission: func(o policy.Options) func(policy.Router) policy.Admission {
			build := readShortlist(o)
			candidates := o.Number("candidates", 0, 0, 1000, "score only the most requested names, this many cache sizes of them; 0 scores all")
			weight := o.Number("cv_weight", 0, 0, 1, "fixed weight of the spread over faces, popularity having the rest; 0 uses entropy weights")
			const printed = "printed"
			printedLocality := o.Choice("locality", "bounded", []string{"bounded", printed},
				"how the spread over faces is scored: (1 + min CV) / (1 + CV), or the paper's max CV / CV") == printed
			printedEntropy := o.Choice("entropy", "scaled", []string{"scaled", printed},
				"whether a column is scaled to sum to 1 before its entropy is taken, or left as in the paper") == printed
			if printedEntropy && weight > 0 {
				o.Reject("entropy", "cv_weight fixes the weights, so no entropy is taken; remove one of the two")
			}
			if candidates > 0 && candidates < 1 {
				o.Reject("candidates", "fewer candidates than the cache holds leave nothing to choose; write 1 or more, or 0 for all names")
			}
			return func(r policy.Router) policy.Admission {
				return build(r, ifdd{
					faces: float64(r.Faces), candidates: int(math.Round(candidates * float64(r.Capacity))), cvWeight: weight,
					printedLocality: printedLocality, printedEntropy: printedEntropy,
				}.rank)
			}
		},
	}
}

// ifdd is the multi-attribute decision of Zhang, Liu, Chang and Chen (2017),
// section III-C. Its attributes are a name's requests, P, and their coefficient of
// variation over the router's faces, CV, which is highest when one face makes all.
//
// We read the paper's "unit time" as a window of 1 s, and its "γ = 0.7" as the offset q of the
// Zipf distribution. Its Algorithm 2 drops Data that is in the PIT and forwards only what it
// caches. We take that for a misprint: unsolicited Data is dropped, and the rest forwarded.
type ifdd struct {
	faces      float64
	candidates int     // names; 0 for all
	cvWeight   float64 // 0 for entropy weights

	printedLocality, printedEntropy bool // steps 1 and 2 to the letter
}

func (f ifdd) rank(names []nameCounts) []nameCounts {
	if f.candidates > 0 && len(names) > f.candidates {
		names = mostRequestedFirst(names)[:f.candidates]
	}

	// Step 1: score both attributes so that more is better.
	f.scoreLocality(names)
	var maxP float64
	for _, n := range names {
		maxP = max(maxP, n.requests)
	}

	// Step 2: an attribute weighs more the more it tells the names apart.
	weight := f.cvWeight
	if weight == 0 {
		weight = f.entropyWeight(names, maxP)
	}

	// Step 3: simple additive weighting.
	for i, n := range names {
		names[i].score = weight*n.locality + (1-weight)*n.requests/maxP
	}
	slices.SortFunc(names, func(a, b nameCounts) int {
		return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.arrival, b.arrival))
	})
	return names
}

// scoreLocality sets each name's locality. The bounded form gives the best name 1, as
// P / max P does. The printed form gives the worst name 1.
func (f ifdd) scoreLocality(names []nameCounts) {
	minCV, minPositiveCV, maxCV := math.Inf(1), math.Inf(1), 0.0
	for _, n := range names {
		cv := f.cv(n)
		minCV, maxCV = min(minCV, cv), max(maxCV, cv)
		if cv > 0 {
			minPositiveCV = min(minPositiveCV, cv)
		}
	}
	for i, n := range names {
		switch {
		case !f.printedLocality:
			names[i].locality = (1 + minCV) / (1 + f.cv(n))
		case maxCV == 0:
			names[i].locality = 1
		default:
			// A name's upstream face asks nothing, so its CV is 0 only if its route
			// changed within the window. It then ties with the next best.
			names[i].locality = maxCV / max(f.cv(n), minPositiveCV)
		}
	}
}

func (f ifdd) cv(n nameCounts) float64 {
	return math.Sqrt(max(0, f.faces*n.squares/(n.requests*n.requests)-1))
}

// entropyWeight returns the weight of CV, F1 / (F1 + F2). As printed, the columns are
// not distributions, so an F can be negative and the weight outside 0..1.
func (f ifdd) entropyWeight(names []nameCounts, maxP float64) float64 {
	var locality, popularity float64
	switch {
	case len(names) < 2:
	case f.printedEntropy:
		locality = divergence(names, func(n nameCounts) float64 { return n.locality })
		popularity = divergence(names, func(n nameCounts) float64 { return n.requests / maxP })
	default:
		locality = scaledDivergence(names, func(n nameCounts) float64 { return n.locality })
		popularity = scaledDivergence(names, func(n nameCounts) float64 { return n.requests })
	}
	if locality+popularity == 0 {
		return 0.5 // all names are alike, so any weight ranks them the same
	}
	return locality / (locality + popularity)
}

// divergence returns F = 1 - E, E being the entropy of a column of positive values
// over the logarithm of their number.
func divergence(names []nameCounts, column func(nameCounts) float64) float64 {
	var entropy float64
	for _, n := range names {
		entropy -= column(n) * math.Log(column(n))
	}
	return 1 - entropy/math.Log(float64(len(names)))
}

// scaledDivergence first scales the column to sum to 1, so that F is from 0 to 1.
func scaledDivergence(names []nameCounts, column func(nameCounts) float64) float64 {
	var sum float64
	for _, n := range names {
		sum += column(n)
	}
	return max(0, divergence(names, func(n nameCounts) float64 { return column(n) / sum }))
}
