// Package correction owns the list of corrections that changed measured values, and which runs each
// touches. A run from before a correction must not be averaged with one from after it.
package correction

import (
	"slices"
	"time"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/histogram"
	"ndnlab/internal/pb"
)

// correction is a row of the table.
type correction struct {
	name string // as runs record it, so it never changes
	what string // for people, after "the correction to"
	// touches reports whether a run's values may differ with and without it. What is not known counts as touched.
	touches func(*facts) bool
	// unsearched is set if it changes none of the measures that a search keeps.
	unsearched bool
}

// table only grows, at its end. CHANGELOG.md describes each row.
func table() []correction {
	return []correction{
		{name: "renewal", what: "the renewal of stale entries", touches: renewsSelectively},
		{name: "path-of-caches", what: "the path that admission policies count", touches: countsOtherPath},
		{name: "equal-times", what: "a trace's requests with equal times", touches: spreadsTimes},
		{name: "trace-columns", what: "the columns and hosts of a trace", touches: traceDiffers},
		{name: "node-names", what: "the names of nodes", touches: networkDiffers},
		{name: "stall", what: "the trust check after a stall", touches: stalled},

		{name: "trace-reading", what: "the reading of traces", touches: traceDiffers},
		{name: "topology-reading", what: "the reading of topology files", touches: networkDiffers},
		{name: "lowered-delay", what: "an emulated link whose delay is lowered", touches: lowersDelay},
	}
}

// unrecorded is the number of rows that release 186b296 has. Neither it nor 1ce28b9, which has none, records them.
const unrecorded = 6

// All names the corrections of this build.
func All() (names []string) {
	for _, c := range table() {
		names = append(names, c.name)
	}
	return names
}

// Of gives the corrections of a stored run. Of the releases that recorded none, only 186b296 stored its binary's hash.
func Of(recorded []string, binarySHA256 string) []string {
	if recorded == nil && binarySHA256 != "" {
		return All()[:unrecorded]
	}
	return recorded
}

func renewsSelectively(f *facts) bool {
	return f.plan.GetCatalog().GetFreshnessNs() > 0 && f.anyRouter(func(n *pb.Node) bool {
		return n.Cache.GetSize() > 0 && (n.Cache.Admission.GetName() != "always" || n.Cache.Verification.GetName() != "none")
	})
}

func countsOtherPath(f *facts) bool {
	gaps := f.anyRouter(func(n *pb.Node) bool { return n.Cache.GetSize() == 0 })
	return f.anyRouter(func(n *pb.Node) bool {
		p := n.Cache.GetAdmission()
		_, builtin := policies.Builtin(policies.Admission, p.GetName())
		counts := !builtin || slices.Contains([]string{"lcd", "betweenness", "edge", "probcache"}, p.Name)
		return n.Cache.GetSize() > 0 && (gaps && counts || p.GetName() == "probcache" && p.Options["extended"] == "true")
	})
}

// stalled finds the runs that may have passed for ok. A stall degrades no run unless 0.01% of its packets were over 10 ms late.
func stalled(f *facts) bool {
	var lateness histogram.Histogram
	if f.corrected || lateness.Merge(f.totals.GetLateness()) != nil {
		return f.Emulated
	}
	late, _ := lateness.Quantile(0.9999)
	return late > 10*time.Millisecond
}

func lowersDelay(f *facts) bool {
	delays := map[int]int64{}
	for direction, shape := range f.plan.Shapes() {
		if f.Emulated && shape.GetDelayNs() < delays[direction] {
			return true
		}
		delays[direction] = shape.GetDelayNs()
	}
	return false
}
