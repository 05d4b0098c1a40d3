package results

import (
	"maps"
	"math"
	"slices"
	"strings"

	"ndnlab/orchestrator/internal/metric"
)

// noEffectWarnings names the swept keys whose values all gave the very same numbers.
// That can happen only in a simulation, and means that the key played no part.
// It leaves out the known ones, of which a warning told before the runs.
func noEffectWarnings(keys []string, cells []Cell, known []string) (warnings []string) {
	for i, key := range keys {
		if !slices.Contains(known, key) && hasNoEffect(i, cells) {
			warnings = append(warnings, key+" had no effect: all its values gave exactly the same results")
		}
	}
	return warnings
}

// hasNoEffect compares the cells that differ in one key alone. All must be measured in full.
func hasNoEffect(key int, cells []Cell) bool {
	first, compared := map[string]Cell{}, false
	for _, c := range cells {
		if c.Runs.OK < c.Runs.Total() {
			return false
		}
		others := strings.Join(slices.Delete(slices.Clone(c.Values), key, key+1), "\x00")
		if twin, ok := first[others]; !ok {
			first[others] = c
		} else if compared = true; !maps.EqualFunc(twin.Tallies, c.Tallies, sameMean) {
			return false
		}
	}
	return compared
}

func sameMean(a, b metric.Tally) bool {
	return a.Mean() == b.Mean() || math.IsNaN(a.Mean()) && math.IsNaN(b.Mean())
}
