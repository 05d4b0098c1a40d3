// Package admission owns the built-in policies that decide what enters a cache.
package admission

import (
	"ndnlab/internal/core/policies/keyed"
	"ndnlab/policy"
)

// Definitions returns the policies in the order in which they are listed.
func Definitions() []policy.Definition {
	return []policy.Definition{
		defineAlways(), defineNever(), defineProb(), defineLCD(), defineProbCache(), defineBetweenness(), defineEdge(),
		definePopular(), defineIFDD(), defineCacheShield(), defineCPPC(),
	}
}

// rule is a policy that decides from the arriving Data alone.
type rule func(policy.Arrival) bool

func (rule) Requested(policy.Request)      {}
func (r rule) Admit(a policy.Arrival) bool { return r(a) }

// fixed defines a rule that has neither options nor randomness.
func fixed(name, summary string, r rule) policy.Definition {
	return policy.Definition{
		Name: name, Summary: summary,
		Admission: func(policy.Options) func(policy.Router) policy.Admission {
			return func(policy.Router) policy.Admission { return r }
		},
	}
}

// maxNames reads the option that bounds a policy's table under endless new names.
func maxNames(o policy.Options, doc string) int {
	return o.Int("max_names", 100_000, 1, 100_000_000, doc)
}

// touchOrAdd makes a name the newest in a table of at most limit names, and returns its entry.
// A new name gets a zero entry, for which the least recently touched name makes room.
func touchOrAdd[V any](table *keyed.Queue[V], key policy.Key, limit int) *V {
	if entry := table.Touch(key); entry != nil {
		return entry
	}
	if table.Len() == limit {
		table.Pop()
	}
	return table.Push(key)
}
