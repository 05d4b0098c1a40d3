// Package correction owns the list of corrections that changed measured values, and which runs each
// touches. A run from before a correction must not be averaged with one from after it.
package correction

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
		{name: "normal-names", what: "the random streams of accented names", touches: hasUnnormalName},
		{name: "last-way", what: "the routes of a node that is cut off", touches: reroutesOtherwise},
		{name: "detection-once", what: "the counting of detection and false alarms", touches: detects, unsearched: true},
		{name: "harmless-apart", what: "the counting of attackers' harmless requests", touches: colludesInPart, unsearched: true},
		{name: "rank-epochs", what: "the ranks under fast reshuffles", touches: outlivesReshuffle, unsearched: true},
		{name: "management-room", what: "a real forwarder's cache after a change of routes", touches: reroutesFullSoftware},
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
