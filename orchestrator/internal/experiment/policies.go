package experiment

import (
	"slices"
	"strings"

	"ndnlab/internal/core/policies"
)

// Policies lists the policies of a kind: that of every router, and then those of the overrides.
func (c Config) Policies(kind policies.Kind) []*Policy {
	cache, forwarding := c.Cache, c.Forwarding
	var all []*Policy
	everyCache := CacheOverride{Replacement: &cache.Replacement, Admission: &cache.Admission, Verification: &cache.Verification}
	for _, o := range append([]CacheOverride{everyCache}, cache.Overrides...) {
		all = append(all, map[policies.Kind]*Policy{
			policies.Replacement: o.Replacement, policies.Admission: o.Admission, policies.Verification: o.Verification,
		}[kind])
	}
	everyRouter := ForwardingOverride{Strategy: &forwarding.Strategy, Guard: &forwarding.Guard}
	for _, o := range append([]ForwardingOverride{everyRouter}, forwarding.Overrides...) {
		all = append(all, map[policies.Kind]*Policy{policies.Strategy: o.Strategy, policies.Guard: o.Guard}[kind])
	}
	return slices.DeleteFunc(all, func(p *Policy) bool { return p == nil })
}

// kindAt returns the kind of policy that stands at a dotted key, such as cache.overrides.0.admission.
func kindAt(key string) policies.Kind { return policies.Kind(key[strings.LastIndex(key, ".")+1:]) }
