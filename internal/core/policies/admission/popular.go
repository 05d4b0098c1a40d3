package admission

import (
	"cmp"
	"slices"

	"ndnlab/policy"
)

func definePopular() policy.Definition {
	return policy.Definition{
		Name:    "popular",
		Summary: "admits the names most requested in the last window",
		Admission: func(o policy.Options) func(policy.Router) policy.Admission {
			build := readShortlist(o)
			return func(r policy.Router) policy.Admission { return build(r, mostRequestedFirst) }
		},
	}
}

func mostRequestedFirst(names []nameCounts) []nameCounts {
	slices.SortFunc(names, func(a, b nameCounts) int {
		return cmp.Or(cmp.Compare(b.requests, a.requests), cmp.Compare(a.arrival, b.arrival))
	})
	return names
}
