// Package replacement owns the built-in policies that decide what leaves a cache.
//
// They do not read Request.Hit. A request for a stale entry misses, but its Data
// renews the entry in place, so it counts as a use like any other.
package replacement

import (
	"math"

	"ndnlab/policy"
)

// Definitions returns the policies in the order in which they are listed.
func Definitions() []policy.Definition {
	return []policy.Definition{
		defineLRU(), defineFIFO(), defineRandom(), defineLFU(), defineLFUDA(), definePFP(), definePFPDA(),
		defineSLRU(), defineARC(), defineSIEVE(), defineS3FIFO(), defineWTinyLFU(),
	}
}

// plain defines a policy that has no options.
func plain(name, summary string, build func(policy.Router) policy.Replacement) policy.Definition {
	return policy.Definition{
		Name: name, Summary: summary,
		Replacement: func(policy.Options) func(policy.Router) policy.Replacement { return build },
	}
}

// portion returns a share or multiple of a capacity, to the nearest entry.
func portion(capacity int, share float64) int {
	return int(math.Round(float64(capacity) * share))
}
