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
			if candidates > 0 && candidates < 1 {
				o.Reject("candidates", "fewer candidates than the cache holds leave nothing to choose; write 1 or more, or 0 for all names")
			}
			return func(r policy.Router) policy.Admission {
				return build(r, ifdd{float64(r.Faces), int(math.Round(candidates * float64(r.Capacity))), weight}.rank)
			}
		},
	}
}

// ifdd is the multi-attribute decision of Zhang, Liu, Chang and Chen (2017),
// section III-C. Its attributes are a name's requests, P, and their coefficient of
// variation over the router's faces, CV, which is highest when one face makes all.
type ifdd struct {
	faces      float64
	candidates int     // names; 0 for all
	cvWeight   float64 // 0 for entropy weights
}

func (f ifdd) rank(names []demand) []demand {
	if f.candidates > 0 && len(names) > f.candidates {
		names = mostRequestedFirst(names)[:f.candidates]
	}

	// Step 1: scale both attributes so that the best name has 1. The paper's
	// max CV / CV is unbounded and fails at 0; this is (1 + min CV) / (1 + CV).
	minCV, maxP := math.Inf(1), 0.0
	for _, n := range names {
		minCV, maxP = min(minCV, f.cv(n)), max(maxP, n.requests)
	}
	for i, n := range names {
		names[i].locality = (1 + minCV) / (1 + f.cv(n))
	}

	// Step 2: an attribute weighs more the more it tells the names apart.
	weight := f.cvWeight
	if weight == 0 {
		weight = entropyWeight(names)
	}

	// Step 3: simple additive weighting.
	for i, n := range names {
		names[i].score = weight*n.locality + (1-weight)*n.requests/maxP
	}
	slices.SortFunc(names, func(a, b demand) int {
		return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.arrival, b.arrival))
	})
	return names
}

func (f ifdd) cv(n demand) float64 {
	return math.Sqrt(max(0, f.faces*n.squares/(n.requests*n.requests)-1))
}

// entropyWeight returns the weight of CV, F1 / (F1 + F2).
func entropyWeight(names []demand) float64 {
	locality := divergence(names, func(n demand) float64 { return n.locality })
	popularity := divergence(names, func(n demand) float64 { return n.requests })
	if locality+popularity == 0 {
		return 0.5 // all names are alike, so any weight ranks them the same
	}
	return locality / (locality + popularity)
}

// divergence returns 1 - E, E being the entropy of a column of positive values
// once it is scaled to sum to 1, over the largest entropy possible.
func divergence(names []demand, column func(demand) float64) float64 {
	if len(names) < 2 {
		return 0
	}
	var sum, entropy float64
	for _, n := range names {
		sum += column(n)
	}
	for _, n := range names {
		share := column(n) / sum
		entropy -= share * math.Log(share)
	}
	return max(0, 1-entropy/math.Log(float64(len(names))))
}
